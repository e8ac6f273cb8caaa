"""Units and dimensions. Inside the engine everything is in N, mm and radians."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from jointcheck.errors import Refusal, quoted, unknown
from jointcheck.text import Text

Dimension = tuple[float, float, float]
"""Exponents of force, length and angle."""

NUMBER: Dimension = (0, 0, 0)
FORCE: Dimension = (1, 0, 0)
LENGTH: Dimension = (0, 1, 0)
ANGLE: Dimension = (0, 0, 1)
STRESS: Dimension = (1, -2, 0)
MOMENT: Dimension = (1, 1, 0)

_KGF = 9.80665
_POUND = 4.4482216152605
_INCH = 25.4
_DEGREE = math.pi / 180

_SIMPLE: dict[str, tuple[float, Dimension]] = {
    "%": (0.01, NUMBER),
    "um": (1e-3, LENGTH),
    "mm": (1, LENGTH),
    "cm": (10, LENGTH),
    "m": (1e3, LENGTH),
    "in": (_INCH, LENGTH),
    "ft": (12 * _INCH, LENGTH),
    "N": (1, FORCE),
    "kN": (1e3, FORCE),
    "MN": (1e6, FORCE),
    "kgf": (_KGF, FORCE),
    "tf": (1e3 * _KGF, FORCE),
    "lbf": (_POUND, FORCE),
    "kip": (1e3 * _POUND, FORCE),
    "Pa": (1e-6, STRESS),
    "kPa": (1e-3, STRESS),
    "MPa": (1, STRESS),
    "GPa": (1e3, STRESS),
    "psi": (_POUND / _INCH**2, STRESS),
    "ksi": (1e3 * _POUND / _INCH**2, STRESS),
    "Nm": (1e3, MOMENT),
    "kNm": (1e6, MOMENT),
    "rad": (1, ANGLE),
    "deg": (_DEGREE, ANGLE),
    "arcmin": (_DEGREE / 60, ANGLE),
    "arcsec": (_DEGREE / 3600, ANGLE),
}
_SPELLINGS = {name.casefold(): name for name in _SIMPLE} | {
    "μm": "um",
    "inch": "in",
    '"': "in",
    "kips": "kip",
    "tonf": "tf",
    "°": "deg",
    "度": "deg",
}
# Letter case is forgiven, except where it would turn milli into mega or back.
_MISLEADING_CASE = {"mN", "mn", "mPa", "Mm"}
_MASSES = {"t": "tf", "ton": "tf", "kg": "kgf", "lb": "lbf"}
_BARE = {NUMBER: "", FORCE: "kN", LENGTH: "mm", ANGLE: "deg", STRESS: "N/mm2", MOMENT: "kN*m"}

_FACTOR = re.compile(r"([^\d^]+?)\^?(-?\d(?:\.\d+)?)?")
_AMOUNT = re.compile(
    r"(?P<sign>[-+]?)\s*(?:"
    r"(?:(?P<whole>\d+)[-\s]\s*)?(?P<over>\d+)/(?P<under>\d*[1-9]\d*)"
    r"|(?P<decimal>(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
    r")\s*(?P<unit>[^-+~\d\s,.].*)?"
)
_LONGEST_AMOUNT = 60
NO_UNIT = Text(
    "{typed} takes no unit. Give a plain number.",
    ja="{typed} に単位は付けられません。数値だけにしてください。",
)
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


@dataclass(frozen=True, slots=True)
class Unit:
    """`scale` is the size of one of this unit in N, mm and radians."""

    name: str
    scale: float
    dimension: Dimension

    @property
    def printed(self) -> str:
        """As typeset: N/mm², kN·m, °."""
        name = self.name.replace("*", "·").replace("deg", "°").replace("um", "μm")
        return name if "." in name else name.translate(_SUPERSCRIPTS)


@lru_cache(maxsize=512)
def unit(spelling: str) -> Unit:
    """The unit written as `kN`, `N/mm2`, `kgf/cm²` or `kN*m`."""
    if not spelling:
        return Unit("", 1.0, NUMBER)
    scale, dimension, name = 1.0, NUMBER, ""
    for position, group in enumerate(unicodedata.normalize("NFKC", spelling).split("/")):
        sign = -1 if position else 1
        factors = []
        for factor in re.split(r"[*·・⋅\s]+|[.-](?=\D)", group.strip()):
            if factor == "1" and not position:
                factors.append(factor)
                continue
            match = _FACTOR.fullmatch(factor)
            simple = _simple_unit(match[1] if match else factor)
            exponent = (match and match[2]) or ""
            power = sign * float(exponent or 1)
            scale *= _SIMPLE[simple][0] ** power
            dimension = times(dimension, raised(_SIMPLE[simple][1], power))
            factors.append(simple + exponent)
        name += "/" * bool(position) + "*".join(factors)
    return Unit(name, scale, dimension)


def _simple_unit(typed: str) -> str:
    if typed.casefold() in _MASSES:
        message = Text(
            '"{typed}" is a mass. For a force write "{force}".',
            ja="「{typed}」は質量の単位です。力は「{force}」と書いてください。",
        )
        raise Refusal(message.format(typed=typed, force=_MASSES[typed.casefold()]))
    if typed in _MISLEADING_CASE or typed.casefold() not in _SPELLINGS:
        raise Refusal(unknown(Text("unit", ja="単位"), typed, _SIMPLE))
    return _SPELLINGS[typed.casefold()]


def times(left: Dimension, right: Dimension) -> Dimension:
    return (left[0] + right[0], left[1] + right[1], left[2] + right[2])


@lru_cache(maxsize=256)
def raised(base: Dimension, power: float) -> Dimension:
    return (round(base[0] * power, 9), round(base[1] * power, 9), round(base[2] * power, 9))


@lru_cache(maxsize=128)
def base_unit(dimension: Dimension) -> Unit:
    """The dimension's unit in N, mm and degrees."""
    powers = list(zip(("N", "mm", "deg"), dimension, strict=True))
    above = [name + (f"{power:g}" if power != 1 else "") for name, power in powers if power > 0]
    below = [name + (f"{-power:g}" if power != -1 else "") for name, power in powers if power < 0]
    name = "*".join(above or ["1"] * bool(below)) + "/" * bool(below) + "*".join(below)
    return Unit(name, _DEGREE ** dimension[2], dimension)


@lru_cache(maxsize=128)
def bare_unit(dimension: Dimension) -> Unit:
    """The unit of a bare number in a joint file, which is also the unit of results."""
    return unit(_BARE[dimension]) if dimension in _BARE else base_unit(dimension)


def read_amount(typed: str, *, bare: bool = False) -> tuple[float, Unit | None]:
    """The number and unit in a string such as `3/4 in` or `２４００ kgf/cm²`. If `bare`, no unit may follow."""
    # NFKC alone would read 1½ as 11/2 and 10⁶ as 106.
    guarded = re.sub(r"(?<=\d)([¼-¾⅐-⅞])", r" \1", typed)
    guarded = re.sub(r"(?<=\d)([⁰¹²³⁴-⁹])", r",\1", guarded)
    plain = unicodedata.normalize("NFKC", guarded).replace("⁄", "/").replace("−", "-").strip()
    match = _AMOUNT.fullmatch(plain) if len(plain) <= _LONGEST_AMOUNT else None
    if match is None:
        message = Text(
            '{typed} is not a number. Write it like 22.5, "22.5 mm" or "7/8 in".',
            ja='{typed} は数値として読めません。22.5、"22.5 mm"、"7/8 in" のように書いてください。',
        )
        raise Refusal(message.format(typed=quoted(typed)))
    if bare and match["unit"]:
        raise Refusal(NO_UNIT.format(typed=quoted(typed)))
    if match["decimal"]:
        size = float(match["decimal"].replace(",", ""))
    else:
        size = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    return (-size if match["sign"] == "-" else size), unit(match["unit"]) if match["unit"] else None
