"""Where a joint passes, over two of its inputs. Hatching keeps it readable in black and white."""

from __future__ import annotations

import io
from typing import Any

import numpy as np

from jointcheck.rules.judgement import NG, NOT_CHECKED, OK
from jointcheck.study.axes import Axis
from jointcheck.study.sweeps import IMPOSSIBLE, Sweep, axis_title

_MOST_TICKS = 16
_MOST_CELLS_A_SIDE = 600
# Like other pictures it holds no words of either language: ? is incomplete, and × impossible.
_STYLES = (
    (OK, "OK", "white", ""),
    (NG, "NG", "0.55", ""),
    (NOT_CHECKED, "?", "0.9", "///"),
    (IMPOSSIBLE, "×", "0.2", ""),
)


def pass_map(sweep: Sweep, format: str) -> bytes:
    """The verdicts of a sweep over two inputs, the first along the bottom, as `png` or `svg`."""
    import matplotlib
    from matplotlib.colors import to_rgb
    from matplotlib.figure import Figure
    from matplotlib.patches import Patch, Rectangle

    across, up = sweep._grid.axes
    status = sweep._status.reshape(sweep._grid.shape)
    figure = Figure(figsize=(6.5, 4.6), layout="constrained")
    axes = figure.add_subplot()
    extent = (-0.5, len(across.values) - 0.5, -0.5, len(up.values) - 0.5)
    steps = [-(-side // _MOST_CELLS_A_SIDE) for side in status.shape]
    shown = status[:: steps[0], :: steps[1]].T
    shades = np.zeros((max(OK, NG, NOT_CHECKED) + 1, 4))
    for level, _, shade, hatch in _STYLES:
        shades[level] = (*to_rgb(shade), 0 if hatch else 1)
        if hatch:  # it lies behind the picture, and shows where that is clear
            axes.add_patch(
                Rectangle((0, 0), 1, 1, transform=axes.transAxes, fc=shade, hatch=hatch, zorder=-1)
            )
    axes.imshow(shades[shown], origin="lower", extent=extent, aspect="auto", interpolation="nearest")
    _label(axes.xaxis, across)
    _label(axes.yaxis, up)
    axes.grid(which="minor", color="0.75", linewidth=0.5)
    axes.tick_params(which="minor", length=0)
    axes.set_title(" + ".join(sweep._governing), fontsize=10, parse_math=False)
    keys = [
        Patch(fc=shade, ec="black", hatch=hatch, label=name)
        for level, name, shade, hatch in _STYLES
        if (status == level).any()
    ]
    figure.legend(handles=keys, loc="outside right upper", frameon=False)
    file = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "jointcheck"}):
        figure.savefig(file, format=format, dpi=200, metadata={"Date": None} if format == "svg" else None)
    return file.getvalue()


def _label(side: Any, axis: Axis) -> None:
    """Every value has a cell of the same size, evenly spaced or not."""
    count = len(axis.values)
    ticks = range(0, count, -(-count // _MOST_TICKS))
    names = [
        f"{value:.6g}" if isinstance(value, float) else str(value)
        for value in (axis.values[at] for at in ticks)
    ]
    crowded = side.axis_name == "x" and sum(map(len, names)) > 50
    side.set_ticks(ticks, names, rotation=45 if crowded else 0, parse_math=False)
    if count <= 3 * _MOST_TICKS:
        side.set_ticks(np.arange(count + 1) - 0.5, minor=True)
    side.set_label_text(axis_title(axis), parse_math=False)
