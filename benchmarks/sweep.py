"""A sweep of split tees under jssc-1994, beside the same formulas written directly in NumPy.

python benchmarks/sweep.py
"""

import sys

import numpy as np
from tees import MILLION, TEE, TEN_MILLION, best_of

import jointcheck

CHECKS = np.array(["bolt-tension", "flange-thickness", "slip", "detailing"])


def directly(t, b, a):
    """The governing ratio and the place of its check in `CHECKS`. All is in N and mm."""
    n, pitch, end, d, hole, leg, t_c = 4, 160, 80, 30, 34, 6, 25
    fy, fu, B_y, B_0, tension, shear = 240, 410, 900 * 561, 379e3, 600e3, 150e3
    side = n / 2
    b_ = b - leg / 2
    w = (side - 1) * pitch + 2 * np.minimum(end, 1.75 * b)
    eta = 24 * side * (np.pi * d**2 / 4) * b_ * b_ * b_ / (w * t * t * t * (t + t_c))
    psi = a / b_
    z = 1 + 13.5 * eta
    c = np.cbrt(z + np.sqrt(z * z - 1))
    phi = 3 / (c + 1 / c - 2)
    at_tip = np.maximum(0.5 * (eta * psi / 2 - 1) / (eta * psi**2 * (1 + psi / 3) + 1), 0)
    p_u = np.where(phi <= psi, 0.5 / ((1 + phi) ** 2 - 1), at_tip)
    p_y = (11 + p_u) * p_u / (10 - (1 + p_u) ** 2)
    bolts = tension / (n * B_y / (1 + p_y) / 1.7)
    kappa = 0.5 + 0.9 * fu / fy
    delta = 1 - side * hole / w
    t_1 = np.sqrt(6 * side * B_y * p_y * a / (delta * w * (1 + p_y) * kappa * fy))
    t_2 = np.sqrt(6 * side * B_y * np.maximum(b_ - a * p_y, 0) / (w * (1 + p_y) * kappa * fy))
    slip = shear / (0.4 * B_0 / 1.7 * n * (1 - tension / (n * B_0)))
    detailing = np.maximum(np.maximum(d / t, 0.5 * t / t_c), pitch / (3.5 * b))
    ratio, check = bolts, np.zeros(len(t), np.int8)
    for place, other in enumerate((np.maximum(t_1, t_2) / t, slip, detailing * (detailing > 1)), 1):
        check[other > ratio] = place
        ratio = np.maximum(ratio, other)
    return ratio, check


def peak_memory():
    """In MB; None on Windows."""
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main():
    one, ten = best_of(3, lambda: jointcheck.sweep(TEE, MILLION), lambda: jointcheck.sweep(TEE, TEN_MILLION))
    peak = peak_memory()

    axes = (25 + 0.25 * np.arange(100), 40 + 0.25 * np.arange(100), 40 + 0.5 * np.arange(100))
    columns = [column.ravel() for column in np.meshgrid(*axes, indexing="ij")]
    ratios, checks = directly(*columns)
    swept = jointcheck.sweep(TEE, MILLION)
    assert np.array_equal(swept.verdicts == "ok", ratios <= 1)
    assert np.array_equal(swept["jssc-1994"].governing, CHECKS[checks])
    np.testing.assert_allclose(swept["jssc-1994"].ratios, ratios, rtol=1e-12)

    def in_chunks():
        return [directly(*(column[at : at + 10_000] for column in columns)) for at in range(0, 10**6, 10_000)]

    ours, whole, chunked = best_of(
        7, lambda: jointcheck.sweep(TEE, MILLION), lambda: directly(*columns), in_chunks
    )
    print(f"1,000,000 candidates, of which {swept.passing:,} pass both ways")
    print(f"  sweep                  {ours * 1e3:6.0f} ms")
    print(
        f"  NumPy, whole arrays    {whole * 1e3:6.0f} ms   the sweep takes {ours / whole:.2f} times as long"
    )
    print(
        f"  NumPy, in chunks       {chunked * 1e3:6.0f} ms   the sweep takes {ours / chunked:.2f} times as long"
    )
    print(f"10,000,000 candidates    {ten * 1e3:6.0f} ms   {ten / one:.1f} times as long as one million")
    if peak:
        print(f"  peak memory            {peak:6.0f} MB")


if __name__ == "__main__":
    main()
