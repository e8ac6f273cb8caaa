"""Faults of a bolt layout, whatever the kind of joint."""

from jointcheck.formula.quantity import Quantity
from jointcheck.model.section import Fault
from jointcheck.text import Text


def breaks_edge(key: str, distance: Quantity, hole: Quantity) -> Fault:
    return Fault(distance <= hole / 2, key, _BREAKS_EDGE.format(given=distance, least=hole / 2))


def overlaps(key: str, spacing: Quantity | None, hole: Quantity) -> Fault:
    """For a direction in which there are several holes."""
    if spacing is None:
        return Fault(True, key, _NO_SPACING)
    return Fault(spacing <= hole, key, _OVERLAP.format(given=spacing, hole=hole))


_BREAKS_EDGE = Text(
    "At {given} the hole breaks through the edge. Give more than half the hole, {least}.",
    ja="{given} では孔が縁を破ります。孔の半径 {least} より大きくしてください。",
)
_NO_SPACING = Text(
    "With this many bolts their spacing is needed. Add it.",
    ja="このボルト本数ではボルトの間隔が必要です。追加してください。",
)
_OVERLAP = Text(
    "At {given} the holes overlap. Give more than the hole diameter, {hole}.",
    ja="{given} では孔どうしが重なります。孔径 {hole} より大きくしてください。",
)
