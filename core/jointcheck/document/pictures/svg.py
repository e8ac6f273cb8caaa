"""A sheet as an SVG element."""

from __future__ import annotations

from jointcheck.document.pictures.sheet import (
    BASELINE_DROP,
    SUBSCRIPT_DROP,
    SUBSCRIPT_SIZE,
    Disc,
    Ink,
    Lettering,
    Sheet,
    Stroke,
)
from jointcheck.document.wording import escaped

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def svg(sheet: Sheet, description: str) -> str:
    shapes = []
    for mark in sheet.marks:
        match mark:
            case Stroke(points, ink, closed):
                path = " ".join(f"{x:.2f},{sheet.height - y:.2f}" for x, y in points)
                shapes.append(f'<path d="M{path}{"Z" if closed else ""}"{_paint(ink)}/>')
            case Disc((x, y), radius, ink):
                shapes.append(
                    f'<circle cx="{x:.2f}" cy="{sheet.height - y:.2f}" r="{radius:.2f}"{_paint(ink)}/>'
                )
            case Lettering():
                shapes.append(_text(mark, sheet.height))
    return (
        f'<svg role="img" aria-label="{escaped(description)}" width="{sheet.width:.2f}mm" '
        f'viewBox="0 0 {sheet.width:.2f} {sheet.height:.2f}" stroke-linejoin="round" '
        f'font-family="Arial, Helvetica, sans-serif">{"".join(shapes)}</svg>'
    )


def _colour(grey: float | None) -> str:
    return "none" if grey is None else "#" + f"{round(255 * grey):02x}" * 3


def _paint(ink: Ink) -> str:
    paint = f' fill="{_colour(ink.fill)}"'
    if ink.width:
        paint += f' stroke="{_colour(ink.grey)}" stroke-width="{ink.width}"'
    if ink.dashes:
        paint += f' stroke-dasharray="{" ".join(map(str, ink.dashes))}"'
    return paint


def _text(mark: Lettering, height: float) -> str:
    spans = []
    for words, kind in mark.spans():
        drop = BASELINE_DROP + (SUBSCRIPT_DROP if kind == "subscript" else 0)
        look = {
            "upright": "",
            "italic": ' font-style="italic"',
            "subscript": f' font-size="{SUBSCRIPT_SIZE * mark.size:.2f}"',
        }[kind]
        spans.append((drop * mark.size, look, escaped(words)))
    befores = [0.0, *(drop for drop, _, _ in spans)]
    inside = "".join(
        f'<tspan dy="{drop - before:.2f}"{look}>{words}</tspan>'
        for before, (drop, look, words) in zip(befores, spans, strict=False)
    )
    place = f"translate({mark.at[0]:.2f} {height - mark.at[1]:.2f}) rotate({-mark.angle:.1f})"
    anchor = _ANCHORS[mark.align]
    return f'<text transform="{place}" font-size="{mark.size}" text-anchor="{anchor}">{inside}</text>'
