"""The calculation document, from the command line."""

import os
import re

import pytest
import tomli_w

import jointcheck
from jointcheck.rules.registry import registry_with
from joints import starter
from outline_samples import audit, find, lines, member
from programs import needs_libreoffice, pdf_text
from variety import STARTERS

AWKWARD = "A&B <P1> } { {{ 7*7 }} $x$ {name} " + "耐震補強工事" * 30


def write(path, data):
    path.write_text(tomli_w.dumps(data), encoding="utf-8")
    return path


def tee(**changes):
    return starter("split-tee", compare=None, **changes)


def text_of(path):
    return "\n".join(lines(member(path.read_bytes())))


def headings(path, level=1):
    return lines(member(path.read_bytes()), f"//w:p[w:pPr/w:pStyle/@w:val='Heading{level}']")


@pytest.fixture
def project(tmp_path):
    (tmp_path / "joints").mkdir()
    write(tmp_path / "joints/P2.toml", tee(name="P2", rulesets=None))
    write(tmp_path / "joints/P10.toml", tee(name="P10/a", tee__flange_thickness=25))
    details = {
        "title": "Sample viaduct",
        "client": "Client office",
        "date": "2019-05-01",
        "calendar": "japanese",
    }
    data = {"kind": "project", "project": details, "rulesets": ["jssc-1994"], "joints": ["joints/*.toml"]}
    return write(tmp_path / "project.toml", data)


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize("name", STARTERS)
def test_every_starter_gives_a_valid_document(run, tmp_path, name, language):
    status, _, messages = run(
        "report", registry_with().starters[name], "-o", tmp_path / "out.docx", "--lang", language
    )
    assert status in (0, 1, 3), messages
    document = (tmp_path / "out.docx").read_bytes()
    assert audit(document, tmp_path) == []
    assert len(find(member(document), "//m:oMath")) > 10


def test_the_document_has_every_part_and_the_same_input_gives_the_same_bytes(run, tmp_path):
    for out in ("a.docx", "b.docx"):
        assert (
            run("report", registry_with().starters["split-tee"], "-o", tmp_path / out, "--lang", "en")[0] == 0
        )
    assert (tmp_path / "a.docx").read_bytes() == (tmp_path / "b.docx").read_bytes()
    found = headings(tmp_path / "a.docx")
    assert found[:5] == [
        "Summary of results",
        "Design conditions",
        "Geometry",
        "Comparison",
        "Checks under JSSC 1994",
    ]
    assert found[-3:] == ["What was not checked", "Unconfirmed items", "Program and input"]
    text = text_of(tmp_path / "a.docx")
    assert "903.6 kN" in text
    assert "0.948 *" in text
    assert re.search("^[0-9a-f]{64}$", text, re.MULTILINE)


def test_unconfirmed_items_are_listed_until_a_source_confirms_them(tmp_path):
    def listed(override):
        joint = tee(parameters={"jssc-1994": {"safety_factor": override}})
        (path,) = jointcheck.report(
            jointcheck.check(joint), tmp_path / "out.docx", lang="en", detail="summary"
        )
        assert "Safety factor on yield = 2" in text_of(path)
        return "Safety factor on yield" in text_of(path).rpartition("before signing")[2]

    assert listed(2.0)
    assert not listed({"value": 2.0, "source": "Design manual 4.2"})


def test_a_failure_by_a_hair_does_not_look_like_a_tie_in_the_summary(tmp_path):
    joint = tee(support__thickness=15.9999)
    (path,) = jointcheck.report(jointcheck.check(joint), tmp_path / "out.docx", lang="en", detail="summary")
    assert "16 mm\n15.9999 mm\n1.00001\nNG" in text_of(path)


def test_a_file_that_is_open_in_word_is_left_as_it_was(run, tmp_path):
    (tmp_path / "calculation.docx").write_bytes(b"old")
    (tmp_path / "~$lculation.docx").touch()
    status, _, messages = run(
        "report", write(tmp_path / "a.toml", tee()), "-o", tmp_path / "calculation.docx"
    )
    assert (status, (tmp_path / "calculation.docx").read_bytes()) == (2, b"old")
    assert "Close it" in messages


def test_a_write_that_windows_refuses_leaves_nothing_behind(run, tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    joint = write(tmp_path / "a.toml", tee())
    monkeypatch.setattr(os, "replace", refuse)
    status, _, messages = run("report", joint, "-o", tmp_path / "out.docx")
    assert (status, list(tmp_path.iterdir())) == (2, [joint])
    assert "open in Word" in messages


@pytest.mark.parametrize("output", ["a.toml", "nowhere/out.docx", "."])
def test_an_output_that_cannot_be_had_is_refused(run, tmp_path, output):
    joint = write(tmp_path / "a.toml", tee())
    before = joint.read_bytes()
    assert run("report", joint, "-o", tmp_path / output)[0] == 2
    assert joint.read_bytes() == before


def test_no_document_is_written_when_no_joint_could_be_read(run, tmp_path):
    assert run("report", tmp_path / "missing.toml", "-o", tmp_path / "out.docx")[0] == 2
    assert list(tmp_path.iterdir()) == []


def test_a_project_gives_a_summary_and_a_chapter_for_each_joint(run, project, tmp_path):
    assert run("report", project, "-o", tmp_path / "set.docx")[0] == 1
    assert headings(tmp_path / "set.docx")[:3] == ["照査結果一覧", "P2", "P10/a"]
    for words in ("Sample viaduct", "Client office", "令和元年5月1日", "OK 1、NG 1"):
        assert words in text_of(tmp_path / "set.docx")
    assert audit((tmp_path / "set.docx").read_bytes(), tmp_path) == []


def test_one_bad_joint_loses_no_other(run, project, tmp_path):
    write(tmp_path / "joints/P3.toml", tee(name="P3", bolts__count=3))
    status, _, messages = run("report", project, "-o", tmp_path / "set.docx", "--lang", "en")
    assert status == 2
    assert "P3.toml: bolts.count" in messages
    assert headings(tmp_path / "set.docx")[1:4] == ["P2", "P3", "P10/a"]
    assert "P3\nThe input could not be read\nnot checked" in text_of(tmp_path / "set.docx")


def test_a_file_for_each_joint_and_the_summary_level(run, project, tmp_path):
    run("report", project, "-o", tmp_path / "set.docx", "--each")
    equations = {
        path.name: bool(find(member(path.read_bytes()), "//m:oMath")) for path in tmp_path.glob("*.docx")
    }
    assert equations == {"set.docx": False, "set-1-P2.docx": True, "set-2-P10_a.docx": True}


def test_a_long_run_shows_progress(run, tmp_path):
    path = write(tmp_path / "p.toml", {"kind": "project", "joints": [tee(name=f"J{n}") for n in range(10)]})
    assert "5/10" in run("report", path, "-o", tmp_path / "set.html", "--detail", "summary")[2]


def test_parameters_apply_in_the_order_set_project_joint():
    own = tee(parameters={"jssc-1994": {"safety_factor": 3}})
    project = {"kind": "project", "parameters": {"jssc-1994": {"safety_factor": 2}}, "joints": [tee(), own]}
    allowed = [
        each["jssc-1994"]["bolt-tension"].values["P_a"].to("kN") for each in jointcheck.check(project).joints
    ]
    assert allowed == pytest.approx([384.0 / 2, 384.0 / 3], rel=1e-3)


def test_users_words_stay_text_in_every_field(tmp_path):
    fields = ("title", "client", "contractor", "date", "revision", "prepared_by", "checked_by", "approved_by")
    joint = tee(name=f"name:{AWKWARD}\x07", note=f"note:{AWKWARD}", loads__0__name=f"load:{AWKWARD}")
    joint |= {"compare": ["en1993-2005"], "checked_elsewhere": {"support-bending": f"elsewhere:{AWKWARD}"}}
    project = {
        "kind": "project",
        "project": {field: f"{field}:{AWKWARD}" for field in fields},
        "joints": [joint],
    }
    (path,) = jointcheck.report(jointcheck.check(project), tmp_path / "out.docx")
    for field in (*fields, "name", "note", "load", "elsewhere"):
        assert f"{field}:{AWKWARD}" in text_of(path)
    assert audit(path.read_bytes(), tmp_path) == []


def test_results_display_in_a_notebook():
    html = jointcheck.check(tee(name="<b>P1</b>"))._repr_html_()
    assert "&lt;b&gt;P1" in html
    assert "0.664" in html


@needs_libreoffice
def test_the_pdf_has_no_equation_that_libreoffice_could_not_draw(run, tmp_path):
    run("report", registry_with().starters["split-tee"], "-o", tmp_path / "out.pdf")
    text = pdf_text((tmp_path / "out.pdf").read_bytes())
    assert "225.9" in text
    assert "¿" not in text
