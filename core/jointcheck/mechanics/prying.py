"""Where an elastic flange, held down by a bolt spring, bears on its support."""

from __future__ import annotations

from jointcheck.formula.functions import sqrt
from jointcheck.formula.quantity import Quantity


def prying_distance(eta: Quantity) -> Quantity:
    """The positive root of eta x³ = (1 + x)², by Cardano's formula: an `estimate` for `Calc.root`.

    x is the distance from the bolt to the prying force, over that from the bolt to the web.
    """
    z = 1 + 13.5 * eta
    c = (z + sqrt(z * z - 1)) ** (1 / 3)
    return 3 / (c + 1 / c - 2)
