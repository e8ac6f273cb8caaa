import subprocess
import sys

from lxml import html

from jointcheck.document.html import html_fragment, html_page
from jointcheck.outline.blocks import Cell, Heading, Paragraph, Table
from jointcheck.outline.parts import Cover, Outline, Part
from outline_samples import equations, sample


def test_a_page_is_self_contained_with_mathml_and_svg():
    page = html.fromstring(html_page(sample("ja")).decode())
    assert (len(page.xpath("//svg")), page.get("lang")) == (3, "ja")
    assert page.xpath("//math//mfrac//msqrt")
    assert not page.xpath("//script | //link | //*[@src]")
    assert {link.removeprefix("#") for link in page.xpath("//@href")} <= set(page.xpath("//@id"))
    assert "ボルトの引張 3.1.1" in [cell.text_content() for cell in page.iter("td")]


def test_users_text_stays_text():
    typed = '</title></style><script>alert("x")</script> & {{ 7*7 }}'
    blocks = [Heading(1, typed), Paragraph(typed), Table(typed, [typed], [[Cell(typed + "\x000\x00")]])]
    page = html.fromstring(html_page(Outline("en", Cover(*[typed] * 10), [Part("checks", blocks)])).decode())
    assert not page.xpath("//script")
    assert page.body.text_content().count(typed) == 10 + 6


def test_a_fragment_has_verdicts_in_words_and_japanese_signs():
    fragment = html.fromstring(html_fragment([*equations(), Paragraph("x", passed=True)], "ja"))
    assert fragment.xpath("//b/text()") == ["OK", "NG", "OK"]
    assert "≦" in fragment.xpath("//mo/text()")


def test_html_needs_neither_matplotlib_nor_docxtpl():
    code = (
        "import sys, jointcheck.document.html; sys.exit(bool({'matplotlib', 'docxtpl'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
