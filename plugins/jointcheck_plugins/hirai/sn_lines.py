"""Hirai's S-N lines of single bolts: log S = K log N + C, where S is the greatest stress on the thread."""

import math
from typing import Any, NamedTuple

import numpy as np

from jointcheck import Source, Text

LONGEST_LIFE = 2e6
KGF = 9.80665


class Diagram(NamedTuple):
    """Lines at rising stress ratios, with S in percent of the tensile strength.

    The last, at a ratio of 1, is the tensile strength itself.
    """

    source: Source
    ratios: tuple[float, ...]
    slopes: tuple[float, ...]
    intercepts: tuple[float, ...]

    def log_strength(self, ratio: Any, cycles: float) -> Any:
        return np.interp(ratio, self.ratios, np.multiply(self.slopes, math.log10(cycles)) + self.intercepts)

    def ratio_at_limit(self, lower: Any) -> Any:
        """The stress ratio at which a bolt whose lower stress is `lower` percent lasts the longest life."""
        ratios = np.array(self.ratios)
        logs = self.log_strength(ratios, LONGEST_LIFE)
        at = self.segment(np.interp(lower, ratios * 10**logs, ratios))
        rise = (np.diff(logs) / np.diff(ratios))[at]
        # Newton's method on log R, from the segment's upper end: the equation is convex there.
        ratio = ratios[at + 1]
        for _ in range(6):
            excess = np.log10(ratio / lower) + logs[at] + rise * (ratio - ratios[at])
            ratio = ratio * 10 ** (-excess / (1 + math.log(10) * rise * ratio))
        return ratio

    def segment(self, ratio: Any) -> Any:
        """The index of the line just below the ratio."""
        return np.searchsorted(self.ratios[1:-1], ratio)


def _table(number: str) -> Source:
    return Source(Text(f"Hirai 1982, Table {number}", ja=f"平井（1982）表{number}"), "confirmed")


NORMALISED = Diagram(
    _table("3-4-1"),
    (0, 0.25, 0.5, 0.625, 0.75, 0.875, 1),
    (-0.24965, -0.25430, -0.26309, -0.25340, -0.24653, -0.08737, 0),
    (2.7289, 2.7965, 2.9320, 2.9764, 3.0783, 2.3963, 2),
)
_T95 = (1.994, 2.027, 2.003, 2.015, 2.020, 1.997)
_VARIANCES = (0.0026121, 0.0021645, 0.0018338, 0.0031962, 0.0022559, 0.0026061)
_TESTS = (81, 39, 59, 48, 43, 70)
_MEAN_LOG_LIVES = (4.6288, 4.5198, 4.8653, 5.0712, 5.2030, 5.3725)
_SUMS_OF_SQUARES = (36.907, 19.323, 24.058, 14.598, 8.800, 19.346)


def half_band(ratio: Any, cycles: float) -> Any:
    """Half the width in log S of the normalised lines' 95 % band. Past the last line, its own holds."""
    leverage = (math.log10(cycles) - np.array(_MEAN_LOG_LIVES)) ** 2 / _SUMS_OF_SQUARES
    widths = _T95 * np.sqrt(_VARIANCES * (1 + 1 / np.array(_TESTS) + leverage))
    return np.interp(ratio, NORMALISED.ratios[:-1], widths)


def _tested(
    table: str,
    strength: float,
    ratios: tuple[float, ...],
    slopes: tuple[float, ...],
    intercepts: tuple[float, ...],
) -> tuple[Diagram, float]:
    in_percent = (intercept + math.log10(100 / strength) for intercept in intercepts)
    return Diagram(_table(table), (*ratios, 1), (*slopes, 0), (*in_percent, 2)), strength * KGF


# As printed, in kgf/mm², but for F8T at a ratio of 1/4: Tables 2-4-8 and 2-5-1 correct its 2.6766.
TESTED_BOLTS = {
    "F8T M22": _tested(
        "2-4-2",
        96.8,
        (0, 0.25, 0.5, 0.625, 0.75, 0.875),
        (-0.24072, -0.22320, -0.25202, -0.25648, -0.21706, -0.11804),
        (2.7092, 2.6776, 2.9003, 2.9956, 2.9412, 2.5313),
    ),
    "F10T M22": _tested(
        "2-4-3",
        105.3,
        (0, 0.25, 0.5, 0.625, 0.75, 0.875),
        (-0.29851, -0.30962, -0.27361, -0.26708, -0.28089, -0.08065),
        (2.9300, 3.0711, 3.0264, 3.0911, 3.2870, 2.4126),
    ),
    "F11T M22": _tested(
        "2-4-4",
        119.7,
        (0, 0.25, 0.5, 0.75, 0.875, 0.9375),
        (-0.24087, -0.24752, -0.23130, -0.23244, -0.10851, -0.01207),
        (2.7622, 2.8337, 2.8388, 3.0497, 2.5788, 2.1355),
    ),
    "F11T M16": _tested(
        "2-4-5",
        119.6,
        (0, 0.25, 0.5, 0.625, 0.75, 0.875),
        (-0.27492, -0.31458, -0.30422, -0.29481, -0.33708, -0.11243),
        (2.9177, 3.1136, 3.1487, 3.1680, 3.5589, 2.5764),
    ),
    "F10T M16": _tested(
        "2-4-6",
        113.0,
        (0, 0.25, 0.5, 0.625, 0.75, 0.875),
        (-0.20168, -0.28627, -0.29271, -0.23449, -0.20687, -0.04486),
        (2.5979, 2.9926, 3.1268, 2.9314, 2.9265, 2.1975),
    ),
    "F11T M20": _tested(
        "2-4-7",
        120.0,
        (0, 0.25, 0.5, 0.625, 0.75, 0.875),
        (-0.21735, -0.36411, -0.31937, -0.26437, -0.23555, -0.14656),
        (2.6296, 3.3341, 3.2978, 3.1347, 3.1317, 2.8412),
    ),
}
"""Each bolt's diagram, and its tensile strength in N/mm²."""
