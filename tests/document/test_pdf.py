import re
import shutil

import pytest

from jointcheck.document import pdf
from jointcheck.document.word import word_bytes
from jointcheck.errors import InputError
from outline_samples import sample
from programs import needs_libreoffice, pdf_text


@needs_libreoffice
def test_a_pdf_has_bookmarks_true_page_numbers_and_whole_equations():
    content = pdf.pdf_bytes(word_bytes(sample()))
    assert b"/Outlines" in content

    _, contents, *pages = pdf_text(content, "-layout").split("\f")
    entries = re.findall(r"^ *(\d[\d.]* .*?)\.{3,} *(\d+)$", contents, re.MULTILINE)
    assert len(entries) == 7
    for heading, page in entries:
        assert heading.strip() in pages[int(page) - 1]

    assert "1029.5" in "".join(pages)
    assert "¿" not in "".join(pages)
    right_margin = (11906 - 1134) / 20
    assert max(map(float, re.findall(r'xMax="([\d.]+)"', pdf_text(content, "-bbox")))) <= right_margin + 1


@needs_libreoffice
def test_a_failed_conversion_is_reported():
    with pytest.raises(InputError, match="could not make the PDF"):
        pdf.pdf_bytes(b"PK not a document")


@pytest.fixture
def program_files(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    monkeypatch.setattr(pdf, "_ON_A_MAC", tmp_path / "absent")
    monkeypatch.setenv("ProgramFiles", str(tmp_path))
    monkeypatch.delenv("ProgramFiles(x86)", raising=False)
    return tmp_path


def install(folder, *names):
    for name in names:
        (folder / "LibreOffice" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "LibreOffice" / name).touch()


def test_without_libreoffice_the_message_gives_the_cure(program_files):
    with pytest.raises(InputError, match="save that as PDF in Word"):
        pdf.pdf_bytes(b"")


def test_libreoffice_is_found_where_windows_installs_it(program_files):
    install(program_files, "program/soffice.exe", "share/registry/writer.xcd", "share/registry/math.xcd")
    assert pdf.libreoffice() == program_files / "LibreOffice" / "program" / "soffice.exe"


def test_libreoffice_without_math_is_refused_since_it_drops_equations(program_files):
    install(program_files, "program/soffice.exe", "share/registry/writer.xcd")
    with pytest.raises(InputError, match="without Math"):
        pdf.libreoffice()
