"""The spring model's curves."""

import numpy as np

from jointcheck import Figure, Plot, Quantity, Series, SpringSplice, Text

_POINTS = 120


def load_against_shortening(
    elastic: SpringSplice, slipping: SpringSplice, load: Quantity, gap: Quantity, plain_shortening: Quantity
) -> Figure:
    series = []
    for id, bars in (("spring-slip", slipping), ("spring", elastic)):
        touch = min(bars.response(load.value, gap.value).touch_load, load.value)
        # The second point stands just past the slide of a joint whose every bolt has slipped.
        loads = np.sort(
            [*np.linspace(0, load.value, _POINTS), touch * (1 - 1e-9), min(touch * (1 + 1e-9), load.value)]
        )
        series.append(Series(id, bars.response(loads, gap.value).shortening.tolist(), (loads / 1e3).tolist()))
    series.append(Series("$delta_B$", [0, plain_shortening.value], [0, load.to("kN")], "guide"))
    caption = Text(
        "Load and shortening with a gap of {gap}: with slip (spring-slip), without (spring), and the plain plate",
        ja="荷重と縮み量（すきま {gap}）。spring-slip はすべりあり、spring はすべりなし、$delta_B$ は母材単独",
    )
    return Figure(caption.format(gap=gap), Plot("$delta$ (mm)", "$C$ (kN)", series))


def stress_against_gap(
    elastic: SpringSplice,
    slipping: SpringSplice,
    load: Quantity,
    gap: Quantity,
    area: Quantity,
    stress: Quantity,
    limits: dict[str, Quantity],
) -> Figure:
    gaps = np.linspace(0, max(0.2, 1.25 * gap.value), _POINTS)
    series = [
        Series(id, gaps.tolist(), (bars.response(load.value, gaps).cover_force / area.value).tolist())
        for id, bars in (("spring-slip", slipping), ("spring", elastic))
    ]
    series += [Series(name, [0, gaps[-1]], [limit.value] * 2, "guide") for name, limit in limits.items()]
    series.append(Series("$sigma_S$", [gap.value], [stress.value], "points"))
    caption = Text(
        "Stress in the covers against the gap, at {load}: with slip (spring-slip) and without (spring)",
        ja="すきまと連結板の応力度（荷重 {load}）。spring-slip はすべりあり、spring はすべりなし",
    )
    return Figure(caption.format(load=load), Plot("$g_t$ (mm)", "$sigma_S$ (N/mm²)", series))
