"""The split tee that the benchmarks of sweeps and schedules share, and their clock."""

import time

TEE = {
    "kind": "split-tee",
    "name": "Benchmark",
    "rulesets": ["jssc-1994"],
    "bolts": {
        "size": "M30",
        "grade": "F10T",
        "count": 4,
        "pitch": 160,
        "end_distance": 80,
        "to_web_face": 50,
        "edge_distance": 50,
        "hole": 34,
        "slip_factor": 0.4,
    },
    "tee": {"flange_thickness": 32, "web_thickness": 22, "weld_leg": 6, "steel": {"fy": 240, "fu": 410}},
    "support": {"kind": "stiffened-plate", "thickness": 25},
    "loads": [{"name": "D+L", "tension": 600, "shear": 150}],
}
MILLION = {
    "tee.flange_thickness": "25:49.75:0.25",
    "bolts.to_web_face": "40:64.75:0.25",
    "bolts.edge_distance": "40:89.5:0.5",
}
TEN_MILLION = {**MILLION, "tee.flange_thickness": "25:49.975:0.025"}


def best_of(rounds, *works):
    """The least CPU time of each, in seconds. They take turns, so that a busy machine slows all alike."""
    times = [[] for _ in works]
    for _ in range(rounds):
        for work, spent in zip(works, times, strict=True):
            start = time.process_time()
            work()
            spent.append(time.process_time() - start)
    return [min(spent) for spent in times]
