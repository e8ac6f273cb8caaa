import io
import re
import subprocess

import docx as python_docx
import pytest

from jointcheck.document.pictures.chart import sheet_of
from jointcheck.document.pictures.png import png
from jointcheck.document.word import starter_template, word_bytes
from jointcheck.document.word.package import unzipped, zipped
from jointcheck.document.word.starter import built_template
from jointcheck.errors import InputError
from jointcheck.rules.registry import registry_with
from outline_samples import audit, find, lines, member, plate, sample
from programs import needs_libreoffice


@pytest.fixture
def template(tmp_path):
    return tmp_path / "ours.docx"


def edit(path, change):
    members = unzipped(starter_template("en"))
    path.write_bytes(zipped({name: change(xml.decode()).encode() for name, xml in members.items()}))
    return path


def retag(path, old, new):
    return edit(path, lambda xml: xml.replace(old, new))


def refusal(path):
    with pytest.raises(InputError) as raised:
        word_bytes(sample(), path)
    assert raised.value.problems[0].file == str(path)
    return str(raised.value)


def undefined_styles(docx):
    used = find(member(docx), "//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    return set(used) - set(find(member(docx, "word/styles.xml"), "w:style/@w:styleId"))


def test_a_restyled_template_reaches_the_document(template, tmp_path):
    ours = python_docx.Document(io.BytesIO(starter_template("en")))
    ours.styles["Equation"].font.size = python_docx.shared.Pt(13)
    ours.paragraphs[0].add_run().add_picture(io.BytesIO(png(sheet_of(plate()))), width=900_000)
    ours.sections[-1].footer.add_paragraph("Acme, revision {{ revision }}")
    ours.save(template)
    docx = word_bytes(sample(), template)
    assert len(find(member(docx), "//w:drawing")) == 4
    assert "Acme, revision A" in lines(member(docx, "word/footer.xml"))
    assert find(member(docx, "word/styles.xml"), "w:style[@w:styleId='Equation']//w:sz/@w:val") == ["26"]
    assert audit(docx, tmp_path) == []


def test_style_ids_as_japanese_word_renames_them(template):
    ids = find(member(starter_template("en"), "word/styles.xml"), "w:style/@w:styleId")
    named = r'((?:styleId|Style w:val|basedOn w:val)=")(\w+)'
    edit(template, lambda xml: re.sub(named, lambda found: f"{found[1]}a{ids.index(found[2])}", xml))
    docx = word_bytes(sample(), template)
    assert len(find(member(docx, "word/styles.xml"), "w:style")) == len(ids)
    assert undefined_styles(docx) == set()
    assert "Summary" in lines(member(docx), f"//w:p[w:pPr/w:pStyle/@w:val='a{ids.index('Heading1')}']")


def test_a_blank_document_with_one_tag_is_a_template(template, tmp_path):
    blank = python_docx.Document()
    paragraph = blank.add_paragraph("{")
    for piece in ("{p bo", "dy }", "}"):  # Word splits what was typed into runs
        paragraph.add_run(piece)
    blank.save(template)
    docx = word_bytes(sample(), template)
    assert "3.1.1 Bolts in tension" in lines(member(docx))
    assert undefined_styles(docx) == set()
    assert not [name for name in unzipped(docx) if "stylesWithEffects" in name]
    assert audit(docx, tmp_path) == []


def test_a_word_template_file_is_accepted(template):
    retag(template, "document.main+xml", "template.main+xml")
    assert word_bytes(sample(), template) == word_bytes(sample())


@needs_libreoffice
def test_a_template_saved_by_libreoffice(template, tmp_path):
    template.write_bytes(starter_template("ja"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "docx",
        "--outdir",
        tmp_path / "saved",
        template,
    ]
    subprocess.run(command, check=True, capture_output=True)
    docx = word_bytes(sample("ja"), tmp_path / "saved" / template.name)
    assert {"設計計算書", "ボルトの引張 3.1.1", "第3章 各部の照査–"} <= set(lines(member(docx)))
    assert undefined_styles(docx) == set()


def test_references_follow_the_templates_own_numbering_and_chapters(template):
    preface = '</w:t></w:r></w:p><w:p><w:pPr><w:pStyle w:val="Heading1"/></w:pPr><w:r><w:t>Preface'
    roman = ('"decimal"/><w:pStyle w:val="Heading1"', '"upperRoman"/><w:pStyle w:val="Heading1"')
    edit(template, lambda xml: xml.replace("{{ title }}", preface).replace(*roman))
    assert "Bolts in tension IV.1.1" in lines(member(word_bytes(sample(), template)))


def test_tables_and_equations_follow_the_templates_page(template):
    document = member(word_bytes(sample(), retag(template, 'w:left="1418"', 'w:left="4418"')))
    body_tables = "//w:tbl[.//w:cantSplit]/w:tblPr/w:tblW/@w:w"
    assert max(map(int, find(document, body_tables))) <= 11906 - 4418 - 1134
    assert len(find(document, "//m:oMath")) > len(find(member(word_bytes(sample())), "//m:oMath"))


def test_parts_can_be_left_out_and_the_document_says_so(template):
    retag(template, "{{p body }}", "{{p body.without(“variants”, “drawing”, “studies”) }}")
    document = member(word_bytes(sample(), template))
    assert not find(document, "//w:drawing")
    assert (
        lines(document)[-1] == "This document's template leaves out: the drawing, the comparison of formulas."
    )


@pytest.mark.parametrize(
    "part", ["heading", "summary", "conditions", "not_checked", "unconfirmed", "versions"]
)
def test_the_parts_that_keep_a_document_honest_cannot_be_left_out(template, part):
    message = refusal(retag(template, "{{p body }}", f'{{{{p body.without("{part}") }}}}'))
    assert f'needs "{part}"' in message


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("{{ title }}", "{{ date }} {{ titel }} {{ client }}", '"{{ titel }}" cannot be used'),
        ("{{ title }}", "{{ titel }}", 'Did you mean "title"?'),
        ("{{ subject or title }}", "{{ subjet }}", '"{{ subjet }}"'),
        ("{{ title }}", "{{ title }", '"{{ title }'),
        ("{{ title }}", "{{ title | shout }}", '"{{ title | shout }}"'),
        ("{{ title }}", "{% if title %}", '"{% if title %}"'),
        ("{{ title }}", "{% endfor %}", '"{% endfor %}"'),
        ("{{ title }}", "{{ 1 / 0 }}", '"{{ 1 / 0 }}"'),
        ("{{ title }}", "{{ title.__class__ }}", "unsafe"),
        ("{{ title }}", "{{ contents }}", "{{p contents }} must stand once"),
        ("{{ subject or title }}", "{{p body }}", "{{p body }} must stand once"),
        ("{{ client }}", "{{p body }}", "{{p body }} must stand once"),
        ("{{p body }}", "{{ body }}", "{{p body }} must stand once"),
        ("{{p body }}", "", "{{p body }} must stand once"),
        ("{{p body }}", '{{p body.without("varients") }}', 'Did you mean "variants"?'),
        ('w:left="1418"', 'w:left="9000"', "less than 60 mm"),
    ],
)
def test_a_broken_template_is_refused_with_the_tag_at_fault(template, old, new, expected):
    assert expected in refusal(retag(template, old, new))


def test_a_condition_that_cuts_through_a_table_is_refused(template):
    edit(
        template, lambda xml: xml.replace("{{ title }}", "{% if 0 %}").replace("{{ client }}", "{% endif %}")
    )
    assert "{% if 0 %}, {% endif %}" in refusal(template)


@pytest.mark.parametrize(
    "content", [b"", b"plain text", zipped({"a.txt": b"x"}), starter_template("en")[:900]], ids=len
)
def test_a_file_that_is_not_a_word_document_is_refused(template, content):
    template.write_bytes(content)
    assert "save it as a Word Document" in refusal(template)


def test_a_missing_template_is_refused(template):
    assert "no such file" in refusal(template)


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize("name", ["standard", "compact"])
def test_the_shipped_templates_are_those_that_the_build_script_writes(name, language, tmp_path):
    path = registry_with().templates[f"{name}-{language}"]
    assert unzipped(path.read_bytes()) == unzipped(built_template(language, compact=name == "compact"))
    docx = word_bytes(sample(language), path)
    assert bool(find(member(docx), "//w:hyperlink")) == (name == "standard")
    assert audit(docx, tmp_path) == []
