"""An edit in the workbench against a cold `jointcheck check` of the same joint.

    python benchmarks/workbench.py

Both are wall times, taken in turn. An edit is the page's own request to a running server, over HTTP, with
a new plate thickness each time and one check's equations open.
"""

import json
import re
import statistics
import subprocess
import sys
import time
import tomllib
import urllib.request
from collections.abc import Callable
from functools import partial
from typing import Any

from commands import JOINTCHECK, measured

from jointcheck.rules.registry import registry_with

PLATES = {
    "split-tee": ("tee", "flange_thickness"),
    "anchor-bracket": ("base_plate", "thickness"),
    "splice": ("plate", "thickness"),
    "long-connection": ("wall", "thickness"),
}
RUNS = 11
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def answer(address: str, **asked: object) -> Any:
    request = urllib.request.Request(
        f"{address}api/check", json.dumps(asked).encode(), {"Content-Type": "application/json"}
    )
    with DIRECT.open(request) as response:
        return json.load(response)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def ratio(address: str, kind: str) -> float:
    file = registry_with().starters[kind]
    joint = tomllib.loads(file.read_text(encoding="utf-8"))
    first = answer(address, joint=joint)
    chosen = first["columns"][0]["id"], next(row["topic"] for row in first["rows"] if row["cells"][0])
    table, key = PLATES[kind]
    edits, checks = [], []
    for _ in range(RUNS):
        joint[table][key] += 0.1
        edits.append(seconds(partial(answer, address, joint=joint, chosen=chosen)))
        checks.append(seconds(partial(measured, [*JOINTCHECK, "check", str(file)])))
    edit, check = statistics.median(edits), statistics.median(checks)
    print(
        f"{kind}: edit {1000 * edit:.0f} ms, check {1000 * check:.0f} ms, ratio {edit / check:.2f} (at most 0.25)"
    )
    return edit / check


if __name__ == "__main__":
    serve = [*JOINTCHECK, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.findall(r"http://\S+", server.stdout.readline())[0]
            ratios = [ratio(address, kind) for kind in PLATES]
        finally:
            server.terminate()
    sys.exit(max(ratios) > 0.25)
