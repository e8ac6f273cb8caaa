"""An outline with every kind of block, and ways to look inside a Word file."""

import io
import math
import zipfile

from lxml import etree

from jointcheck.document.word.markup import NAMESPACES
from jointcheck.formula.notation import Fence, Fraction, Power, Radical, Token, name_of, operator, row
from jointcheck.outline.blocks import Cell, Equation, Figure, Heading, Paragraph, Table
from jointcheck.outline.drawing import Drawing
from jointcheck.outline.parts import Cover, Outline, Part
from jointcheck.outline.plot import Plot, Series
from jointcheck.text import Text

COVER = Cover(
    "設計計算書", "Hanger H1", "Sample bridge", "Client office", "Works", "2026-04-01", "A", "PB", "CB", "AB"
)
EQUALS = operator("=")


def number(value):
    return Token("number", str(value))


def joined(sign, items):
    return row(*[piece for item in items for piece in (operator(sign), item)][1:])


def plate(width=400.0):
    drawing = Drawing(width, 200)
    drawing.rectangle((0, 0), (width, 200), fill="light")
    drawing.hole((60, 100), 33)
    drawing.line((-20, 100), (width + 20, 100), pen="centre")
    drawing.dimension((0, 0), (width, 0), -8, "$w_f$ = {}")
    drawing.dimension((0, 0), (0, 200), 8)
    return drawing


def equations():
    sigma, terms = name_of("sigma_max"), [number(1000.5 + n) for n in range(30)]
    root = Radical(joined("+", [Power(name_of("b'"), number(2)), Power(name_of("Delta P_in"), number(2))]))
    stress = row(number(333.8), Token("unit", "N/mm²"))
    negative = row(operator("−"), number(3))
    fences = [Fence(negative, marks) for marks in ("||", "⌈⌉", "{}", "()")]
    return [
        Equation((row(sigma, EQUALS, Fraction(root, name_of("A_e"))), row(EQUALS, joined("×", fences)))),
        Equation((row(sigma, EQUALS, joined("+", terms)), row(EQUALS, negative))),
        Equation((row(name_of("in"), EQUALS, Token("function", "min"), Fence(joined(",", terms))),)),
        Equation((row(sigma, EQUALS, Fraction(joined("−", terms), Radical(joined("·", terms)))),)),
        Equation((row(sigma, EQUALS, stress), row(operator("≤"), name_of("sigma_a"), EQUALS, stress)), True),
        Equation((row(Fraction(sigma, name_of("f")), operator(">"), number(1)),), passed=False),
    ]


def parts(width=400.0):
    header = [Text("Check", ja="照査項目"), Text("Ratio $p_y$", ja="比 $p_y$"), Text("Verdict", ja="判定")]
    rows = [
        [Cell("jssc-1994", strong=True, span=3)],
        [Cell(Text("Bolts in tension", ja="ボルトの引張"), see="tension"), "0.664", Cell("OK", strong=True)],
    ]
    xs = [20 + n for n in range(21)]
    curves = [
        Series(f"set-{k}", xs, [k * 40 + x * x / 4 if x != 30 else math.nan for x in xs]) for k in range(4)
    ]
    plot = Plot(
        "$t$ (mm)", "$P_a$ (kN)", [*curves, Series("$T$", [0, 60], [300, 300], "guide")], x_range=(20, 40)
    )
    bars = Plot(
        "$F_u$ (kN)", "", [Series(name, [x], style="bars") for name, x in (("kato", 231.7), ("nagai", 180))]
    )
    yield Part(
        "summary", [Heading(1, Text("Summary", ja="照査結果一覧")), Table("Results", header, rows, "lrc")]
    )
    yield Part("drawing", [Heading(1, Text("Shape", ja="形状寸法")), Figure("Plate", plate(width))])
    yield Part(
        "variants", [Heading(2, Text("Formulas", ja="算定式")), Figure("Curves", plot), Figure("Bars", bars)]
    )
    yield Part(
        "checks",
        [
            Heading(1, Text("Checks", ja="各部の照査")),
            Heading(2, "jssc-1994"),
            Heading(3, Text("Bolts in tension", ja="ボルトの引張"), "tension"),
            Paragraph(Text("Largest stress $sigma_max$", ja="最大応力度 $sigma_max$"), "step"),
            *equations(),
            Table(None, (), [[Text("$A_e$"), Text("Stress area", ja="有効断面積")]]),
            Heading(4, Text("Remarks", ja="備考")),
            Paragraph(Text("A note.", ja="注記。"), "note"),
            Paragraph(Text("Not checked.", ja="未照査の項目がある。"), "warning"),
            Table("Long", header, [[f"A{n}", f"{n / 70:.3f}", "OK"] for n in range(60)], "lrc"),
            Table("Wide", [f"roadbridge-{n}" for n in range(11)], [["1234.56"] * 11]),
        ],
    )
    yield Part("not_checked", [Heading(1, Text("Not checked", ja="未照査の項目")), Paragraph("None.")])


def sample(language="en", cover=COVER):
    return Outline(language, cover, parts())


def member(docx, name="word/document.xml"):
    return etree.fromstring(zipfile.ZipFile(io.BytesIO(docx)).read(name))


def find(element, path):
    return element.xpath(path, namespaces=NAMESPACES)


def lines(element, path="//w:p"):
    return ["".join(find(paragraph, ".//w:t/text()")) for paragraph in find(element, path)]


def audit(docx, folder):
    """What Word would object to."""
    from openxml_audit import OpenXmlValidator

    (folder / "audited.docx").write_bytes(docx)
    return [str(error) for error in OpenXmlValidator().validate(folder / "audited.docx").errors]
