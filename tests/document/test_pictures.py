import io
import math

import numpy as np
import pytest
from lxml import etree
from PIL import Image

from jointcheck.document.pictures.axis import Axis
from jointcheck.document.pictures.chart import sheet_of
from jointcheck.document.pictures.png import png
from jointcheck.document.pictures.sheet import Disc, Stroke
from jointcheck.document.pictures.svg import svg
from jointcheck.outline.drawing import Drawing
from jointcheck.outline.plot import Plot, Series
from outline_samples import plate


def test_a_png_is_to_scale_and_the_right_way_up():
    drawing = Drawing(400, 200)
    drawing.rectangle((0, 0), (400, 200), pen="none")
    drawing.rectangle((0, 100), (200, 200), pen="none", fill="black")
    sheet = sheet_of(drawing)
    image = np.asarray(Image.open(io.BytesIO(png(sheet))))
    rows, columns = np.nonzero(image < 128)
    per_mm = image.shape[1] / sheet.width
    assert (np.ptp(columns) / per_mm, np.ptp(rows) / per_mm) == pytest.approx((200 / 4, 100 / 4), abs=0.2)
    assert rows.mean() < image.shape[0] / 2


def test_labels_stay_text_in_svg_and_are_drawn_in_png():
    drawing = plate()
    drawing.label((200, 100), r"<A&B> \frac{ 柱 $sigma_y$")
    sheet = sheet_of(drawing)
    assert r"<A&B> \frac{ 柱 σy" in "".join(etree.fromstring(svg(sheet, '"<')).itertext())
    drawing.shapes[-1] = type(drawing.shapes[-1])((200, 100), r"<A&B> \frac{", 0, "center")
    assert png(sheet_of(drawing)) != png(sheet_of(plate()))


@pytest.mark.parametrize(
    ("values", "log", "ticks"),
    [
        ([3, 231.7], False, ["0", "50", "100", "150", "200", "250"]),
        ([-0.1, 0.3], False, ["−0.1", "−0.05", "0", "0.05", "0.1", "0.15", "0.2", "0.25", "0.3"]),
        ([0, 2, 9000, math.nan], True, ["1", "10", "100", "1000", "10000"]),
    ],
)
def test_an_axis_has_round_ticks_from_end_to_end(values, log, ticks):
    axis = Axis(values, log, None)
    assert [words for _, words in axis.ticks] == ticks
    assert [share for share, _ in axis.ticks] == pytest.approx(np.linspace(0, 1, len(ticks)))


@pytest.mark.parametrize(
    "series",
    [
        [],
        [Series("one", [5], [5])],
        [Series("none", [1, 2], [math.nan, math.inf])],
        [Series("beyond", [-1e6, 5, 1e6], [0, 1e3, -4])],
        [Series("bar", [math.nan], style="bars"), Series("minus", [-3], style="bars")],
    ],
)
@pytest.mark.parametrize("log", [False, True])
def test_awkward_series_stay_on_the_sheet(series, log):
    sheet = sheet_of(Plot("$x$", "$y$", series, log_x=log, log_y=log, x_range=(1, 10)))
    points = [point for mark in sheet.marks if isinstance(mark, Stroke) for point in mark.points]
    points += [mark.centre for mark in sheet.marks if isinstance(mark, Disc)]
    assert all(0 <= x <= sheet.width and 0 <= y <= sheet.height for x, y in points)
    assert png(sheet).startswith(b"\x89PNG")


def test_nan_leaves_a_gap_and_series_differ_without_colour():
    series = [Series("", [1, 2, 3, 4, 5], [k, k, math.nan, k, k]) for k in range(3)]
    marks = sheet_of(Plot("", "", series)).marks
    curves = [mark.ink.dashes for mark in marks if isinstance(mark, Stroke) and mark.ink.width == 0.35]
    assert (len(curves), len(set(curves))) == (6, 3)
