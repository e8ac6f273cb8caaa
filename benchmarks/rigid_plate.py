"""The rigid plate against concreteproperties' cracked analysis of the same section.

    pip install -e ".[benchmark]"
    python benchmarks/rigid_plate.py

The section is the shear-stopper bracket of the examples: 1300 × 650 with eight M48 anchors, n = 15.
concreteproperties takes a moment about one axis and no axial force, so the answers are compared under
that load; its bars also take compression, which moves the stress by under 1 %.
The time to build its section is not counted. The batch has biaxial moments and axial force.
"""

import statistics
import sys
import time
import warnings
from collections.abc import Callable

import numpy as np
from concreteproperties import ConcreteLinearNoTension, ConcreteSection, RectangularStressBlock, add_bar
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.stress_strain_profile import StressStrainProfile
from sectionproperties.pre.library import rectangular_section

from jointcheck.mechanics.rigid_plate import rigid_plate

WIDTH, HEIGHT, AREA, RATIO, MOMENT = 1300.0, 650.0, 1473.1, 15, 330e6
POSITIONS = [(x, y) for x in (150, 400, 860, 1150) for y in (150, 500)]
BATCH = 10_000
STEEL_MODULUS = 200e3


def their_section() -> ConcreteSection:
    concrete = Concrete(
        name="concrete",
        density=2.4e-6,
        stress_strain_profile=ConcreteLinearNoTension(elastic_modulus=STEEL_MODULUS / RATIO),
        ultimate_stress_strain_profile=RectangularStressBlock(27, 0.85, 0.8, 0.003),
        flexural_tensile_strength=3,
        colour="grey",
    )
    elastic = StressStrainProfile([-1, 0, 1], [-STEEL_MODULUS, 0, STEEL_MODULUS])
    steel = SteelBar(name="anchor", density=7.85e-6, stress_strain_profile=elastic, colour="black")
    geometry = rectangular_section(d=HEIGHT, b=WIDTH, material=concrete)
    for x, y in POSITIONS:
        geometry = add_bar(geometry, AREA, steel, x, y)
    return ConcreteSection(geometry)


def seconds(work: Callable[[], object], repeats: int) -> float:
    start = time.process_time()
    for _ in range(repeats):
        work()
    return (time.process_time() - start) / repeats


def main() -> int:
    warnings.simplefilter("ignore")
    section = their_section()
    x, y = np.array(POSITIONS, float).T[..., None]
    loads = np.random.default_rng(0).normal(size=(3, BATCH)) * [[700e3], [MOMENT], [MOMENT]]

    def theirs() -> float:
        stresses = section.calculate_cracked_stress(section.calculate_cracked_properties(), m=MOMENT)
        return float(-min(stresses.lumped_reinforcement_stresses))

    def ours() -> float:
        return float(rigid_plate(WIDTH, HEIGHT, x, y, RATIO * AREA, 0, -MOMENT, 0).tension.max() / AREA)

    def batch() -> float:
        return float(rigid_plate(WIDTH, HEIGHT, x, y, RATIO * AREA, *loads).residual.max())

    print(f"anchor stress, N/mm2: concreteproperties {theirs():.1f}, jointcheck {ours():.1f}")
    print(f"largest residual in the batch: {batch():.1e}")
    rounds = [(seconds(theirs, 3), seconds(ours, 100), seconds(batch, 3) / BATCH) for _ in range(5)]
    reference, single, batched = map(statistics.median, zip(*rounds, strict=True))
    print(f"concreteproperties  {reference * 1e3:9.4f} ms a case")
    print(
        f"one case            {single * 1e3:9.4f} ms a case, {reference / single:,.0f} times as fast (aim: 3)"
    )
    print(
        f"batch of {BATCH:,}     {batched * 1e3:9.4f} ms a case, {reference / batched:,.0f} times (aim: 50)"
    )
    return int(reference < 3 * single or reference < 50 * batched)


if __name__ == "__main__":
    sys.exit(main())
