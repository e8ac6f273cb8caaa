"""Where a bracket's anchors may go: each alone, and all at once."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jointcheck.formula.values import Values
from jointcheck.rules.evaluation import Job
from jointcheck.study.anchor_map_layouts import PASSES, UNBUILDABLE, Layouts
from jointcheck.study.anchor_map_tolerance import RESOLUTION, common_tolerance
from jointcheck.text import Language, Text

GEOMETRY = (
    "geometry",
    Text("Washers meet each other or the plate's edge", ja="座金どうし、または座金と板の縁の干渉"),
)


@dataclass(frozen=True, eq=False)
class AnchorRoom:
    """One anchor's map, with the others where the file has them. Lengths are in mm.

    `passes[row, column]` is for the position `(x + offsets[column], y + offsets[row])`. `travel` is how far
    the anchor may go straight `left`, `right`, `down` and `up`, and `radius` how far in any direction;
    both are None if the bracket does not pass as it is. `nearest` is the nearest position that passes, and
    `obstacle` the id of the check that stops the nearest one that does not.
    """

    anchor: int
    x: float
    y: float
    offsets: NDArray[np.float64]
    passes: NDArray[np.bool_]
    travel: dict[str, float] | None
    radius: float | None
    nearest: tuple[float, float] | None
    obstacle: str | None


@dataclass(frozen=True, eq=False)
class AnchorMap:
    """`tolerance` is the radius within which all anchors may be off at once, found by sampling; it is None
    if the bracket does not pass as it is. `set_aside` has the ids of checks that were not made, and that
    no load or position enters: they limit nothing here, and remain to be made.
    """

    name: str
    rulesets: Sequence[str]
    reach: float
    step: float
    anchors: Sequence[AnchorRoom]
    tolerance: float | None
    obstacle: str | None
    set_aside: Sequence[str]
    _random: int
    _aimed: int
    _titles: dict[str, Text]
    _codes: Sequence[Text]

    def __repr__(self) -> str:
        return f"<AnchorMap {self.name}: tolerance {self.tolerance}>"

    @property
    def sampling(self) -> Text | None:
        """How the tolerance was found."""
        if self.tolerance is None:
            return None
        return _SAMPLING.format(random=f"{self._random:,}", aimed=f"{self._aimed:,}", resolution=RESOLUTION)

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What `anchor-map --json` prints for a bracket."""
        own = ("name", "reach", "step", "tolerance", "obstacle")
        each = ("anchor", "x", "y", "travel", "radius", "nearest", "obstacle")
        return {
            **{key: getattr(self, key) for key in own},
            "rulesets": list(self.rulesets),
            "set_aside": list(self.set_aside),
            "sampling": self.sampling and self.sampling.to(language),
            "anchors": [
                {key: getattr(room, key) for key in each}
                | {"offsets": room.offsets.tolist(), "passes": room.passes.tolist()}
                for room in self.anchors
            ],
        }


def mapped(job: Job, numbers: Sequence[int], reach: float, step: float, samples: int) -> AnchorMap:
    layouts, count = Layouts(job), math.floor(reach / step * (1 + 1e-12))
    offsets = step * np.arange(-count, count + 1.0)
    rooms = [_room(layouts, number, offsets) for number in numbers]
    obstacle = int(layouts.obstacles(np.zeros((*layouts.positions.shape, 1)))[0])
    tolerance = common_tolerance(layouts, reach, samples) if obstacle == PASSES else None
    return AnchorMap(
        name=job.joint.name,
        rulesets=[each.id for each in job.governing],
        reach=reach,
        step=step,
        anchors=rooms,
        tolerance=tolerance.radius if tolerance else None,
        obstacle=_id_of(layouts, tolerance.obstacle if tolerance else obstacle),
        set_aside=list(layouts.set_aside),
        _random=samples,
        _aimed=tolerance.aimed if tolerance else 0,
        _titles=dict([*layouts.checks, *layouts.set_aside.items(), GEOMETRY]),
        _codes=[each.short_title for each in job.governing],
    )


def _id_of(layouts: Layouts, obstacle: int) -> str | None:
    if obstacle == PASSES:
        return None
    return (GEOMETRY if obstacle == UNBUILDABLE else layouts.checks[obstacle])[0]


def _room(layouts: Layouts, number: int, offsets: Values) -> AnchorRoom:
    across, up = np.meshgrid(offsets, offsets)
    moves = np.zeros((*layouts.positions.shape, across.size))
    moves[number - 1] = across.ravel(), up.ravel()
    obstacles = layouts.obstacles(moves).reshape(across.shape)
    passes, distance, middle = obstacles == PASSES, np.hypot(across, up), len(offsets) // 2
    x, y = map(float, layouts.positions[number - 1])
    good, bad = (np.where(mask, distance, np.inf).argmin() for mask in (passes, ~passes))
    nearest = (x + float(across.flat[good]), y + float(up.flat[good])) if passes.any() else None
    travel = radius = None
    if passes[middle, middle]:
        row, column, step = passes[middle], passes[:, middle], float(offsets[middle + 1])
        lines = {
            "left": row[middle::-1],
            "right": row[middle:],
            "down": column[middle::-1],
            "up": column[middle:],
        }
        travel = {side: step * (int(np.cumprod(line).sum()) - 1) for side, line in lines.items()}
        # The boundary may lie anywhere short of the nearest point that fails, so a diagonal is kept in hand.
        clear = np.inf if passes.all() else max(distance.flat[bad] - step * math.sqrt(2), 0)
        radius = float(min(math.floor(clear) if clear < np.inf else clear, offsets[-1]))
    obstacle = _id_of(layouts, int(obstacles.flat[bad]))
    return AnchorRoom(number, x, y, offsets, passes, travel, radius, nearest, obstacle)


_SAMPLING = Text(
    "The tolerance was found by bisection to {resolution} mm, on a sample of layouts: {random} seeded random ones, "
    "half with every anchor on the rim of its circle and half anywhere inside it; and {aimed} aimed ones, which shift "
    "the whole group, draw neighbours together or apart, or move every anchor the way that raises one of the highest "
    "ratios fastest, the worst of them then made worse by trial. "
    "A sample is no proof: check the positions as drilled.",
    ja="許容誤差は、配置の標本に対する二分法により {resolution} mm 刻みで求めた。標本は、乱数（種は固定）による {random} 通り"
    "（半数は全アンカーを円周上に、半数は円内の任意の位置に置く）と、群全体の平行移動、隣り合うアンカーの接近と離反、および"
    "照査の比が最も速く増える向きへの全アンカーの移動と、"
    "そのうち厳しいものを試行でさらに厳しくした配置の計 {aimed} 通りである。標本による推定であるため、"
    "削孔後に実測位置で照査すること。",
)
