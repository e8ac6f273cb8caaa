"""A sheet as a grey PNG. It is drawn straight on matplotlib's renderer: a figure costs far more."""

from __future__ import annotations

import io
import math
import threading
import zlib
from functools import cache, lru_cache

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D
from PIL import Image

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

_DOTS_PER_MM = 11
_MOST_DOTS = 3000
_POINTS_PER_MM = 72 / 25.4
_JAPANESE_FONTS = ("Yu Gothic", "MS Gothic", "Hiragino Sans", "Noto Sans CJK JP", "IPAGothic")
_BLACK = Ink(fill=0)
# matplotlib's fonts are shared, and the workbench answers on several threads.
_FONT_LOCK = threading.Lock()


def png(sheet: Sheet) -> bytes:
    dots = min(_DOTS_PER_MM, _MOST_DOTS / max(sheet.width, sheet.height))
    size = math.ceil(sheet.width * dots), math.ceil(sheet.height * dots)
    renderer = RendererAgg(*size, dots * 25.4)  # type: ignore[no-untyped-call]

    def draw(path: Path, place: Affine2D, ink: Ink) -> None:
        pen = renderer.new_gc()
        pen.set_snap(False)
        pen.set_foreground((ink.grey,) * 3)
        pen.set_linewidth(ink.width * _POINTS_PER_MM)
        pen.set_dashes(0, [dash * _POINTS_PER_MM for dash in ink.dashes] or None)
        renderer.draw_path(pen, path, place.scale(dots), None if ink.fill is None else (ink.fill,) * 3)  # type: ignore[no-untyped-call]

    draw(Path.unit_rectangle(), Affine2D().scale(sheet.width + 1, sheet.height + 1), Ink(fill=1))
    for mark in sheet.marks:
        match mark:
            case Stroke(points, ink, closed):
                draw(Path([*points, points[0]] if closed else points, closed=closed), Affine2D(), ink)
            case Disc(centre, radius, ink):
                draw(Path.unit_circle(), Affine2D().scale(radius).translate(*centre), ink)
            case Lettering(at, words, align, angle, letter) if words.strip():
                outline, width = _outline(words)
                start = -width * {"left": 0, "center": 0.5, "right": 1}[align]
                place = Affine2D().translate(start, -BASELINE_DROP).scale(letter).rotate_deg(angle)
                draw(outline, place.translate(*at), _BLACK)

    grey = Image.fromarray(np.ascontiguousarray(np.asarray(renderer.buffer_rgba())[:, :, 0]))  # type: ignore[no-untyped-call]
    file = io.BytesIO()
    grey.save(file, "PNG", compress_type=zlib.Z_RLE)
    return file.getvalue()


@lru_cache(maxsize=2048)
def _outline(words: str) -> tuple[Path, float]:
    """The letters' shapes at a type size of 1, and their width."""
    paths, x = [], 0.0
    for text, kind in Lettering((0, 0), words).spans():
        size, drop = (SUBSCRIPT_SIZE, SUBSCRIPT_DROP) if kind == "subscript" else (1, 0)
        with _FONT_LOCK:
            font = _font(italic=kind == "italic", japanese=max(text) >= "\u2e80")
            vertices, codes = text_to_path.get_text_path(font, text)
            # Spaces at the ends have no ink, so measure between two bars.
            framed, bars = (
                text_to_path.get_text_width_height_descent(sample, font, False)[0]
                for sample in (f"|{text}|", "||")
            )
        if text.strip():
            paths.append(Path(np.asarray(vertices) * size / text_to_path.FONT_SCALE + (x, -drop), codes))
        x += (framed - bars) * size
    return Path.make_compound_path(*paths), x


@cache
def _font(italic: bool, japanese: bool) -> FontProperties:
    """DejaVu comes with matplotlib, so a picture is the same everywhere unless a user's label needs more."""
    installed = {font.name for font in fontManager.ttflist} if japanese else set()
    families = ["DejaVu Sans", *[name for name in _JAPANESE_FONTS if name in installed][:1]]
    return FontProperties(family=families, style="oblique" if italic else "normal", weight="normal", size=1)
