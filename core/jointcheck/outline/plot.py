"""Charts as data. Series differ by line style and marker, never by colour alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Series:
    """Points to plot. NaN leaves a gap; an empty label keeps the series out of the legend.

    `guide` is a thin reference line. A `bars` series is one horizontal bar: its label stands
    at the left and `x[0]` is its length.
    """

    label: str
    x: Sequence[float]
    y: Sequence[float] = ()
    style: Literal["line", "points", "guide", "bars"] = "line"


@dataclass(frozen=True, slots=True)
class Plot:
    """Labels hold symbols, units and ids only. `$sigma_y$` marks a symbol, as in `Text`."""

    x_label: str
    y_label: str
    series: Sequence[Series]
    log_x: bool = False
    log_y: bool = False
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
