"""The sizes and grades of bolts, each figure with its source."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from jointcheck.formula.source import Evidence, Source
from jointcheck.text import Text

System = Literal["JIS", "ISO", "ASTM"]
INCH = 25.4
KSI = 6.894757293168361


def _source(en: str, ja: str, evidence: Evidence) -> Source:
    return Source(Text.plain(en, ja), evidence)


@dataclass(frozen=True, slots=True)
class Size:
    diameter: float
    stress_area: float
    metric: bool


_METRIC_AREAS = {
    12: 84.3,
    14: 115,
    16: 157,
    18: 192,
    20: 245,
    22: 303,
    24: 353,
    27: 459,
    30: 561,
    33: 694,
    36: 817,
}
_THREADS_PER_INCH = {
    "1/2": (0.5, 13),
    "5/8": (0.625, 11),
    "3/4": (0.75, 10),
    "7/8": (0.875, 9),
    "1": (1, 8),
    "1-1/8": (1.125, 7),
    "1-1/4": (1.25, 7),
    "1-3/8": (1.375, 6),
    "1-1/2": (1.5, 6),
}
SIZES = {f"M{d}": Size(d, area, metric=True) for d, area in _METRIC_AREAS.items()} | {
    f"{name} in": Size(d * INCH, math.pi / 4 * ((d - 0.9743 / threads) * INCH) ** 2, metric=False)
    for name, (d, threads) in _THREADS_PER_INCH.items()
}
METRIC_AREA = _source(
    "ISO 898-1 and JIS B 1082 (secondary)", "ISO 898-1、JIS B 1082（二次資料）", "confirmed"
)
INCH_AREA = _source("ASME B1.1, coarse threads", "ASME B1.1 並目ねじ", "unconfirmed")
F14T_AREAS = {"M16": 164, "M20": 256, "M22": 316, "M24": 369}


@dataclass(frozen=True, slots=True)
class Grade:
    system: System
    fy: float
    fu: float
    fy_source: Source
    fu_source: Source


_JIS = _source("JIS B 1186 (secondary)", "JIS B 1186（二次資料）", "confirmed")
SUPER_HIGH_TENSION = _source(
    "JSCE chapter on tension joints, converted to SI",
    "土木学会「高力ボルト引張接合」の値を SI に換算",
    "derived",
)
_ISO = _source("EN 1993-1-8 Table 3.1 (secondary)", "EN 1993-1-8 表3.1（二次資料）", "confirmed")
_ASTM_FU = _source("AASHTO LRFD 6.4.3 (secondary)", "AASHTO LRFD 6.4.3（二次資料）", "confirmed")
_ASTM_FY = _source("ASTM F3125", "ASTM F3125", "unconfirmed")
GRADES = {
    "F8T": Grade("JIS", 640, 800, _JIS, _JIS),
    "F10T": Grade("JIS", 900, 1000, _JIS, _JIS),
    "S10T": Grade("JIS", 900, 1000, _JIS, _JIS),
    "F14T": Grade("JIS", 1260, 1400, SUPER_HIGH_TENSION, SUPER_HIGH_TENSION),
    "S14T": Grade("JIS", 1260, 1400, SUPER_HIGH_TENSION, SUPER_HIGH_TENSION),
    "8.8": Grade("ISO", 640, 800, _ISO, _ISO),
    "10.9": Grade("ISO", 900, 1000, _ISO, _ISO),
    "A325": Grade("ASTM", 92 * KSI, 120 * KSI, _ASTM_FY, _ASTM_FU),
    "A490": Grade("ASTM", 130 * KSI, 150 * KSI, _ASTM_FY, _ASTM_FU),
}

_F10T_TENSIONS = {
    "M12": 56.9,
    "M16": 106,
    "M20": 165,
    "M22": 205,
    "M24": 238,
    "M27": 310,
    "M30": 379,
    "M36": 551,
}
_F14T_TENSIONS: dict[str, float] = {"M16": 155, "M20": 242, "M22": 299, "M24": 349}
_F10T_TENSION = _source(
    "0.75 × proof load, rounded as tabulated", "耐力の 0.75 倍を表の桁に丸めた値", "derived"
)
DESIGN_TENSIONS: dict[str, tuple[dict[str, float], Source]] = {
    "F8T": (
        {"M12": 45.8, "M16": 85.2, "M20": 133, "M22": 165, "M24": 192, "M27": 250, "M30": 305},
        _source("Tabulated design bolt tension of F8T", "F8T の設計ボルト軸力の表", "unconfirmed"),
    ),
    "F10T": (_F10T_TENSIONS, _F10T_TENSION),
    "S10T": (_F10T_TENSIONS, _F10T_TENSION),
    "F14T": (_F14T_TENSIONS, SUPER_HIGH_TENSION),
    "S14T": (_F14T_TENSIONS, SUPER_HIGH_TENSION),
}
"""In kN."""

HARDWARE = ("across_flats", "head_height", "nut_height", "washer_diameter", "washer_thickness")
_JIS_SETS = {
    "M12": (22, 8, 12, 26, 3.2),
    "M16": (27, 10, 16, 32, 4.5),
    "M20": (32, 13, 20, 40, 4.5),
    "M22": (36, 14, 22, 44, 6),
    "M24": (41, 15, 24, 48, 6),
    "M27": (46, 17, 27, 56, 6),
    "M30": (50, 19, 30, 60, 8),
}
_ISO_SETS = {
    "M12": (18, 7.5, 10.8, 24, 2.5),
    "M16": (24, 10, 14.8, 30, 3),
    "M20": (30, 12.5, 18, 37, 3),
    "M24": (36, 15, 21.5, 44, 4),
    "M30": (46, 18.7, 25.6, 56, 4),
    "M36": (55, 22.5, 31, 66, 5),
}
_ISO_SETS_RECALLED = {
    "M14": (21, 8.8, 12.8, 28, 2.5),
    "M18": (27, 11.5, 15.8, 34, 3),
    "M22": (34, 14, 19.4, 39, 3),
    "M27": (41, 17, 23.8, 50, 4),
    "M33": (50, 21, 28.7, 60, 5),
}
_INCH_HEADS_AND_WASHERS = {
    "1/2 in": (5 / 16, 1 + 1 / 16),
    "5/8 in": (25 / 64, 1 + 5 / 16),
    "3/4 in": (15 / 32, 1 + 15 / 32),
    "7/8 in": (35 / 64, 1.75),
    "1 in": (39 / 64, 2),
    "1-1/8 in": (11 / 16, 2.25),
    "1-1/4 in": (25 / 32, 2.5),
    "1-3/8 in": (27 / 32, 2.75),
    "1-1/2 in": (15 / 16, 3),
}
_JIS_RECALLED = _source("JIS B 1186", "JIS B 1186", "unconfirmed")
_ISO_HARDWARE = _source("ISO 4014, 4032, 7089 (secondary)", "ISO 4014、4032、7089（二次資料）", "confirmed")
_ISO_RECALLED = _source("ISO 4014, 4032, 7089", "ISO 4014、4032、7089", "unconfirmed")
_HEAVY_HEX = _source("ASME B18.2.6, ASTM F436", "ASME B18.2.6、ASTM F436", "unconfirmed")
_ORDINARY_INSTEAD = _source(
    "Ordinary ISO hardware, taken in place of the bolt's own", "ISO の一般用ボルトの寸法で代用", "unconfirmed"
)


def hardware(system: System, size: str, part: str) -> tuple[float, Source]:
    """A dimension of the head, nut or washer, in mm."""
    index = HARDWARE.index(part)
    if size in _INCH_HEADS_AND_WASHERS:
        d = SIZES[size].diameter / INCH
        head, washer = _INCH_HEADS_AND_WASHERS[size]
        return (1.5 * d + 1 / 8, head, d - 1 / 64, washer, 5 / 32)[index] * INCH, _HEAVY_HEX
    if system == "JIS" and size in _JIS_SETS:
        recalled = size in ("M27", "M30") or (part == "washer_thickness" and size in ("M20", "M24"))
        return _JIS_SETS[size][index], _JIS_RECALLED if recalled else _JIS
    own = _ISO_HARDWARE if size in _ISO_SETS else _ISO_RECALLED
    return (_ISO_SETS | _ISO_SETS_RECALLED)[size][index], own if system == "ISO" else _ORDINARY_INSTEAD


_JIS_HOLE = _source("Road Bridge Specifications II (secondary)", "道路橋示方書 II（二次資料）", "confirmed")
_ISO_HOLE = _source("EN 1090-2 Table 11 (secondary)", "EN 1090-2 表11（二次資料）", "confirmed")
_ASTM_HOLE = _source("AISC 360-22 Tables J3.3, J3.3M", "AISC 360-22 表J3.3、J3.3M", "confirmed")


def standard_hole(system: System, size: str) -> tuple[float, Source]:
    """The standard hole of the bolt's own system, in mm."""
    d = SIZES[size].diameter
    if not SIZES[size].metric:
        return d + INCH / (16 if d < INCH else 8), _ASTM_HOLE
    if system == "JIS":
        return d + 2.5, _JIS_HOLE
    if system == "ISO":
        return d + (1 if d <= 14 else 2 if d <= 24 else 3), _ISO_HOLE
    return d + (2 if d <= 22 else 3), _ASTM_HOLE
