"""Runs a solver over any number of cases, a piece at a time."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from jointcheck.formula.values import Values


def in_pieces(solve: Callable[..., Sequence[Values]], size: int, *inputs: Values) -> list[Values]:
    """`solve` sees inputs whose last axis is the case, all equally long and at most `size`.

    Inputs and results follow the shapes of quantities: a number, (cases,), or (anchors, cases).
    """
    arrays = [np.atleast_1d(each) for each in inputs]
    (cases,) = np.broadcast_shapes(*(each.shape[-1:] for each in arrays))
    arrays = [np.broadcast_to(each, (*each.shape[:-1], cases)) for each in arrays]
    with np.errstate(all="ignore"):
        pieces = [
            solve(*(each[..., start : start + size] for each in arrays))
            for start in range(0, max(cases, 1), size)
        ]
    results = [np.concatenate(parts, axis=-1) for parts in zip(*pieces, strict=True)]
    return [each[0] if each.shape == (1,) else each for each in results]
