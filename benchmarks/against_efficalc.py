"""The checks of jssc-1994 on one split tee, here and in efficalc.

pip install -e ".[benchmark]"
python benchmarks/against_efficalc.py
"""

import math

import efficalc as e
from efficalc.calculation_runner import CalculationRunner
from tees import MILLION, TEE, best_of

import jointcheck

REPEATS = 200


def calculation():
    t, b, a = e.Input("t", 32, "mm"), e.Input("b", 50, "mm"), e.Input("a", 50, "mm")
    n, pitch, end = e.Input("n", 4), e.Input("c", 160, "mm"), e.Input("e", 80, "mm")
    d, hole, leg, t_c = (
        e.Input("d", 30, "mm"),
        e.Input("d'", 34, "mm"),
        e.Input("s", 6, "mm"),
        e.Input("t_c", 25, "mm"),
    )
    fy, fu, fyb = e.Input("f_y", 240, "MPa"), e.Input("f_u", 410, "MPa"), e.Input("f_yb", 900, "MPa")
    A_b, A_e, B_0 = (
        e.Input("A_b", math.pi * 225, "mm^2"),
        e.Input("A_e", 561, "mm^2"),
        e.Input("B_0", 379e3, "N"),
    )
    tension, shear = e.Input("T", 600e3, "N"), e.Input("S", 150e3, "N")
    mu, nu = e.Input("mu", 0.4), e.Input("nu", 1.7)

    side = e.Calculation("n'", n / 2)
    b_ = e.Calculation("b'", b - leg / 2, "mm")
    w = e.Calculation("w", (side - 1) * pitch + 2 * e.minimum(end, 1.75 * b), "mm")
    eta = e.Calculation("eta", 24 * side * A_b * b_**3 / (w * t**3 * (t + t_c)))
    psi = e.Calculation("psi", a / b_)
    # efficalc finds no roots, so plain Python does, at almost no cost.
    z = 1 + 13.5 * eta.result()
    c = (z + math.sqrt(z * z - 1)) ** (1 / 3)
    phi = e.Calculation("phi", 3 / (c + 1 / c - 2))
    if phi.result() <= psi.result():
        e.ComparisonStatement(phi, "<=", psi)
        p_u = e.Calculation("p_u", 0.5 / ((1 + phi) ** 2 - 1))
    else:
        e.ComparisonStatement(phi, ">", psi)
        p_u = e.Calculation(
            "p_u", e.maximum(0.5 * (eta * psi / 2 - 1) / (eta * psi**2 * (1 + psi / 3) + 1), 0)
        )
    p_y = e.Calculation("p_y", (11 + p_u) * p_u / (10 - (1 + p_u) ** 2))
    B_y = e.Calculation("B_y", fyb * A_e, "N")
    P_y = e.Calculation("P_y", B_y / (1 + p_y), "N")
    P_a = e.Calculation("P_a", P_y / nu, "N")
    e.Comparison(tension, "<=", n * P_a)

    kappa = e.Calculation("kappa", 0.5 + 0.9 * fu / fy)
    delta = e.Calculation("delta", 1 - side * hole / w)
    t_1 = e.Calculation("t_1", e.sqrt(6 * side * B_y * p_y * a / (delta * w * (1 + p_y) * kappa * fy)), "mm")
    t_2 = e.Calculation(
        "t_2", e.sqrt(6 * side * B_y * e.maximum(b_ - a * p_y, 0) / (w * (1 + p_y) * kappa * fy)), "mm"
    )
    e.Comparison(t, ">=", e.maximum(t_1, t_2))

    F_fa = e.Calculation("F_fa", mu * B_0 / nu, "N")
    S_a = e.Calculation("S_a", F_fa * n * e.maximum(1 - tension / (n * B_0), 0), "N")
    e.Comparison(shear, "<=", S_a)

    e.Comparison(t, ">=", d)
    e.Comparison(t_c, ">=", 0.5 * t)
    e.Comparison(pitch, "<=", 3.5 * b)
    e.Comparison(leg, ">=", 6)


def in_efficalc():
    """The value of every step, and the verdict."""
    items = CalculationRunner(calculation).calculate_all_items()
    values = {item.name: item.result() for item in items if isinstance(item, e.Calculation)}
    return values, all(item.is_passing() for item in items if isinstance(item, e.Comparison))


def in_jointcheck(joint=None):
    """The same, from the joint file's contents or from a joint that has been read."""
    result = joint.traced() if joint else jointcheck.check(TEE).joints[0]
    checks = result.rulesets[0].checks
    return {
        name: step.value for check in checks for name, step in check.values.items()
    }, result.verdict == "ok"


def repeated(work):
    return lambda: [work() for _ in range(REPEATS)]


def main():
    (theirs, their_verdict), (ours, our_verdict) = in_efficalc(), in_jointcheck()
    assert their_verdict == our_verdict
    assert all(
        math.isclose(theirs[name], ours[name], rel_tol=1e-9) for name in ("p_y", "P_a", "t_1", "t_2", "S_a")
    )

    read = jointcheck.check(TEE).joints[0]
    works = (in_efficalc, lambda: in_jointcheck(read), in_jointcheck)
    *singles, million = best_of(7, *map(repeated, works), lambda: jointcheck.sweep(TEE, MILLION))
    efficalc, traced, whole = (seconds / REPEATS * 1e6 for seconds in singles)
    print(f"efficalc                       {efficalc:8.0f} µs a joint")
    print(f"traced check                   {traced:8.0f} µs   {efficalc / traced:,.2f} times as fast")
    print(f"  with reading and validation  {whole:8.0f} µs   {efficalc / whole:,.2f} times as fast")
    print(f"sweep                          {million:8.3f} µs   {efficalc / million:,.0f} times as fast")


if __name__ == "__main__":
    main()
