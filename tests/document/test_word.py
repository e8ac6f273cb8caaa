import dataclasses
import io
import time
import zipfile

import pytest

from jointcheck.document.word import starter_template, word_bytes
from jointcheck.outline.blocks import Cell, Figure, Heading, Paragraph, Table
from jointcheck.outline.parts import Cover, Outline, Part
from jointcheck.text import Text
from outline_samples import COVER, audit, find, lines, member, plate, sample

AWKWARD = 'A&B <P1> } { {{ 7*7 }} {% if %} {_{ "q" $x$ ]]> <?jointcheck body?> &amp;'
LONG_NAME = "一般国道第百二十三号線橋梁耐震補強工事" * 20


def written(*blocks, language="en", cover=COVER):
    return word_bytes(Outline(language, cover, [Part("checks", blocks)]))


@pytest.fixture(scope="module")
def japanese():
    return word_bytes(sample("ja"))


@pytest.mark.parametrize("language", ["ja", "en"])
def test_documents_and_starter_templates_are_valid(language, tmp_path):
    assert audit(word_bytes(sample(language)), tmp_path) == []
    assert audit(starter_template(language), tmp_path) == []


def test_the_same_outline_gives_the_same_bytes_on_another_day(japanese, monkeypatch):
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert word_bytes(sample("ja")) == japanese
    assert not find(member(japanese, "docProps/core.xml"), "*[local-name()='modified']")


def test_every_section_is_a4_and_the_body_starts_at_page_one(japanese):
    document = member(japanese)
    assert find(document, "//w:pgSz/@w:w") == ["11906"] * 3
    assert find(document, "//w:pgSz/@w:h") == ["16838"] * 3
    assert find(document, "w:body/w:sectPr/w:pgNumType/@w:start") == ["1"]
    assert find(member(japanese, "word/footer.xml"), "//w:instrText/text()") == [" PAGE "]


def test_the_contents_are_filled_in_and_update_on_opening(japanese):
    document = member(japanese)
    assert [entry.rstrip("–") for entry in lines(document, "//w:hyperlink")] == [
        "第1章 照査結果一覧",
        "第2章 形状寸法",
        "2.1 算定式",
        "第3章 各部の照査",
        "3.1 jssc-1994",
        "3.1.1 ボルトの引張",
        "第4章 未照査の項目",
    ]
    assert set(find(document, "//w:hyperlink/@w:anchor")) <= set(find(document, "//w:bookmarkStart/@w:name"))
    assert find(document, "//w:instrText[starts-with(., ' TOC ')]")
    kinds = find(document, "//w:fldChar/@w:fldCharType")
    assert kinds.count("begin") == kinds.count("separate") == kinds.count("end")
    assert find(member(japanese, "word/settings.xml"), "w:updateFields/@w:val") == ["true"]


def test_the_contents_of_a_large_set_list_its_chapters_only():
    headings = [Heading(level, "x") for _ in range(120) for level in (1, 2, 3)]
    assert len(find(member(written(*headings)), "//w:hyperlink")) == 120


def test_captions_are_numbered_by_chapter_above_tables_and_below_figures(japanese):
    document = member(japanese)
    caption = "//w:p[w:pPr/w:pStyle/@w:val='Caption']"
    assert lines(document, f"{caption}[following-sibling::*[1][self::w:tbl]]") == [
        "表-1.1  Results",
        "表-3.1  Long",
        "表-3.2  Wide",
    ]
    assert lines(document, f"{caption}[preceding-sibling::*[1]//w:drawing]") == [
        "図-2.1  Plate（縮尺 1:4）",
        "図-2.2  Curves",
        "図-2.3  Bars",
    ]


def test_a_cell_refers_to_a_later_heading_and_ignores_one_that_is_absent():
    table = Table(
        None, ["a", "b", "c"], [[Cell("x", see="later"), Cell("", see="later"), Cell("y", see="no")]]
    )
    document = member(written(Heading(1, "One"), table, Heading(2, "Two", "later")))
    assert lines(document, "(//w:tbl)[last()]/w:tr[2]/w:tc") == ["x 1.1", "1.1", "y"]


def test_tables_repeat_their_header_keep_rows_whole_and_fit_the_page(japanese):
    tables = find(member(japanese), "//w:tbl[preceding-sibling::w:p[1]/w:pPr/w:pStyle/@w:val='Caption']")
    assert len(tables) == 3
    for table in tables:
        assert len(find(table, "w:tr/w:trPr/w:tblHeader")) == 1
        assert len(find(table, "w:tr/w:trPr/w:cantSplit")) == len(find(table, "w:tr"))
        assert sum(map(int, find(table, "w:tblGrid/w:gridCol/@w:w"))) <= 11906 - 1418 - 1134


def test_ragged_and_empty_tables_leave_a_valid_document(tmp_path):
    docx = written(Table("Ragged", ["a", "b"], [["1"], ["1", "2", "3"], []]), Table("Empty", (), ()))
    assert [len(find(row, "w:tc")) for row in find(member(docx), "(//w:tbl)[last()]/w:tr")] == [3] * 4
    assert audit(docx, tmp_path) == []


def test_styles_carry_east_asian_fonts(japanese):
    styles = member(japanese, "word/styles.xml")
    assert find(styles, "w:style[@w:styleId='Normal']//@w:eastAsia") == ["ＭＳ 明朝"]
    assert find(styles, "w:style[@w:styleId='Heading1']//@w:eastAsia") == ["ＭＳ ゴシック"]


def test_a_symbol_in_text_is_italic_with_a_subscript():
    document = member(written(Paragraph(Text("Stress $sigma_y$ here"))))
    assert find(document, "//w:r[w:rPr/w:i]/w:t/text()") == ["σ"]
    assert find(document, "//w:r[w:rPr/w:vertAlign/@w:val='subscript']/w:t/text()") == ["y"]


def test_equations_are_native_and_end_in_their_verdict(japanese):
    document = member(japanese)
    assert set(find(document, "//m:oMathPara/m:oMathParaPr/m:jc/@m:val")) == {"left"}
    assert find(document, "//w:p[m:oMath]/w:r[w:rPr/w:rStyle]/w:t/text()") == ["OK", "NG"]
    signs = find(document, "//m:t/text()")
    assert "≦" in signs
    assert "≤" not in signs


@pytest.mark.parametrize(
    ("typed", "shown"),
    [(AWKWARD, AWKWARD), (LONG_NAME, LONG_NAME), ("a\0b\x07c\x0c\ud800\uffff\td", "a␀b␇c␌\ufffd\ufffd d")],
    ids=["markup", "long", "control"],
)
def test_users_text_is_shown_as_typed_in_every_field(typed, shown, tmp_path):
    names = [field.name for field in dataclasses.fields(Cover)]
    cover = Cover(**{name: f"{name}:{typed}" for name in names})
    table = Table(typed, [typed], [[typed], [Cell(typed, strong=True)]])
    docx = written(Heading(1, typed), Paragraph(typed), table, Figure(typed, plate()), cover=cover)
    text = lines(member(docx))
    assert {f"{name}:{shown}" for name in names} <= set(text)
    assert text.count(shown) == 5
    assert f"Table 1.1  {shown}" in text
    assert lines(member(docx, "word/header.xml")) == [f"project:{shown}   subject:{shown}"]
    assert audit(docx, tmp_path) == []


@pytest.mark.parametrize(("overhang", "scale"), [(0, 4), (500, 6)])
def test_a_drawing_is_printed_at_the_scale_that_its_caption_states(overhang, scale):
    drawing = plate()
    drawing.line((0, 0), (400 + overhang, 0))
    (left, _), (right, _) = drawing.bounds()
    document = member(written(Figure("Plate", drawing)))
    assert f"Figure 1  Plate (scale 1:{scale})" in lines(document)
    assert int(find(document, "//wp:extent/@cx")[0]) / 36000 == pytest.approx(
        (right - left) / scale, abs=1e-3
    )


def test_a_requirement_in_words_ends_in_its_verdict():
    document = member(written(Paragraph("In scope.", passed=True), Paragraph("Too thin.", passed=False)))
    assert lines(document)[-2:] == ["In scope. OK", "Too thin. NG"]


def test_identical_pictures_are_stored_once():
    docx = written(Figure("a", plate()), Figure("b", plate()), Figure("c", plate(300)))
    assert len(find(member(docx), "//w:drawing")) == 3
    assert sum(name.endswith(".png") for name in zipfile.ZipFile(io.BytesIO(docx)).namelist()) == 2


def test_each_joint_of_a_set_starts_a_page():
    parts = [Part("summary", [Heading(1, "All")]), Part("heading", [Heading(1, "J1")])]
    document = member(word_bytes(Outline("en", COVER, iter(parts))))
    assert lines(document, "//w:p[w:pPr/w:pageBreakBefore]") == ["J1"]
