"""Available strength, which is all that tells LRFD from ASD."""

from jointcheck import Parameters, Quantity, maximum, minimum

_SUBSCRIPTS = {
    "bolt": "b",
    "bearing": "bb",
    "yielding": "y",
    "rupture": "u",
    "shear_yielding": "vy",
    "shear_rupture": "vu",
    "block_shear": "bs",
    "compression": "c",
    "flexure": "f",
    "contact": "pb",
}


def is_asd(par: Parameters) -> bool:
    """A rule set has either safety factors or resistance factors."""
    return par.has("safety_factors")


def factor(limit_state: str, par: Parameters) -> Quantity:
    """Ω under ASD, otherwise φ."""
    name, symbol = ("safety_factors", "Omega") if is_asd(par) else ("resistance_factors", "phi")
    return par.entry(name, limit_state).named(f"{symbol}_{_SUBSCRIPTS[limit_state]}")


def available(nominal: Quantity, limit_state: str, par: Parameters) -> Quantity:
    """φ Rn, or Rn / Ω."""
    return nominal / factor(limit_state, par) if is_asd(par) else factor(limit_state, par) * nominal


def tension_with_shear(F_nt: Quantity, F_nv: Quantity, f_rv: Quantity, par: Parameters) -> Quantity:
    """F'nt of equation J3-3, for the required shear stress `f_rv`."""
    if is_asd(par):
        reduced = 1.3 * F_nt - factor("bolt", par) * F_nt / F_nv * f_rv
    else:
        reduced = 1.3 * F_nt - F_nt / (factor("bolt", par) * F_nv) * f_rv
    return maximum(minimum(reduced, F_nt), 0)
