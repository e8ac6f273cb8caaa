"""Whole commands against each other: the start of `check`, and a long set of joints against a short one.

    python benchmarks/commands.py [check] [set]

Times are CPU seconds and memory is the peak resident size, both from the operating system (Linux or macOS).
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from jointcheck.rules.registry import registry_with

TEE = registry_with().starters["split-tee"]
JOINTCHECK = [sys.executable, "-m", "jointcheck"]


def measured(command: list[str]) -> tuple[float, float]:
    """Seconds and megabytes. One BLAS thread, so that idle ones add no CPU time to either side."""
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1, 3):
        raise SystemExit(f"failed: {' '.join(command)}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def check() -> bool:
    pairs = [
        (measured([sys.executable, "-c", "import numpy"]), measured([*JOINTCHECK, "check", str(TEE)]))
        for _ in range(15)
    ]
    numpy, ours = (statistics.median(pair[side][0] for pair in pairs) for side in (0, 1))
    memory = max(pair[1][1] for pair in pairs)
    print(
        f"import numpy {numpy:.3f} s; check {ours:.3f} s, {memory:.0f} MB; ratio {ours / numpy:.1f} (at most 6, 150 MB)"
    )
    return ours <= 6 * numpy and memory < 150


def submittal_set() -> bool:
    """Every joint differs, so that no drawing is reused, and each is checked under six rule sets."""
    joint = tomllib.loads(TEE.read_text(encoding="utf-8"))
    runs = {}
    with tempfile.TemporaryDirectory() as folder:
        for count in (50, 500):
            joints = [
                joint | {"name": f"J{n}", "bolts": joint["bolts"] | {"pitch": 120 + n / 10}}
                for n in range(count)
            ]
            project = Path(folder, "project.json")
            project.write_text(json.dumps({"kind": "project", "joints": joints}), encoding="utf-8")
            runs[count] = measured([*JOINTCHECK, "report", str(project), "-o", str(Path(folder, "set.docx"))])
            print(f"{count} joints: {runs[count][0]:.1f} s, {runs[count][1]:.0f} MB")
    print(f"ratio {runs[500][0] / runs[50][0]:.1f} (at most 11, 1000 MB)")
    return runs[500][0] <= 11 * runs[50][0] and runs[500][1] < 1000


if __name__ == "__main__":
    chosen = {"check": check, "set": submittal_set}
    met = [chosen[name]() for name in sys.argv[1:] or chosen]
    sys.exit(not all(met))
