"""Parts that the drawings of bolted joints share."""

from jointcheck.model.bolts import Bolts
from jointcheck.outline.drawing import Drawing, Point


def bolt_set(drawing: Drawing, bolts: Bolts, x: float, bottom: float, top: float) -> tuple[float, float]:
    """An upright bolt that grips from `bottom` to `top`, nut above. Returns how far it reaches."""
    washer = float(bolts.washer_thickness.value)
    head, nut = float(bolts.head_height.value), float(bolts.nut_height.value)
    above, below = top + washer, bottom - washer
    pieces = (
        (bolts.diameter, below - head, above + 1.25 * nut),
        (bolts.washer_diameter, top, above),
        (bolts.washer_diameter, below, bottom),
        (bolts.across_flats, above, above + nut),
        (bolts.across_flats, below - head, below),
    )
    for width, start, end in pieces:
        half = float(width.value) / 2
        drawing.rectangle((x - half, start), (x + half, end), pen="thin", fill="white")
    _, lowest, highest = pieces[0]
    drawing.line((x, lowest - drawing.paper(1)), (x, highest + drawing.paper(1)), pen="centre")
    return lowest, highest


def run_of_spacings(
    drawing: Drawing, start: Point, end: Point, offset: float, count: int, spacing: float
) -> None:
    """One dimension over `count` equal spacings."""
    drawing.dimension(start, end, offset, "{}" if count == 1 else f"{count}×{spacing:.5g}={{}}")
