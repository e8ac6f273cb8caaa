"""A Word document as PDF, through LibreOffice."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from jointcheck.errors import InputError, Problem
from jointcheck.text import Text

_OPTIONS = {
    name: {"type": "boolean", "value": "true"} for name in ("ExportBookmarks", "UseLosslessCompression")
}
_OPTIONS["ReduceImageResolution"] = {"type": "boolean", "value": "false"}
_ON_A_MAC = Path("/Applications/LibreOffice.app/Contents/MacOS/soffice")
_NOT_INSTALLED = Text(
    "PDF needs LibreOffice, which was not found. Install it with its Writer and Math parts, or write a "
    ".docx and save that as PDF in Word.",
    ja="PDF の作成には LibreOffice が必要ですが、見つかりません。Writer と Math を含めてインストールするか、"
    ".docx を出力して Word で PDF として保存してください。",
)
_NO_MATH = Text(
    "LibreOffice is installed without Math, so the PDF would have no equations. Install LibreOffice Math "
    "(the package libreoffice-math on Linux).",
    ja="LibreOffice に Math がないため、PDF に数式が出力されません。LibreOffice Math（Linux では "
    "libreoffice-math パッケージ）をインストールしてください。",
)
_FAILED = Text(
    "LibreOffice could not make the PDF ({why}). Write a .docx and save that as PDF in Word.",
    ja="LibreOffice で PDF を作成できませんでした（{why}）。"
    ".docx を出力して Word で PDF として保存してください。",
)


def libreoffice() -> Path:
    """The program, wherever its installer put it. Raises InputError if there is none that will do."""
    folders = [os.environ.get(name) for name in ("ProgramFiles", "ProgramFiles(x86)")]
    places = [
        shutil.which("soffice"),
        shutil.which("libreoffice"),
        *(Path(folder, "LibreOffice", "program", "soffice.exe") for folder in folders if folder),
        _ON_A_MAC,
    ]
    program = next((Path(place) for place in places if place and os.path.isfile(place)), None)
    if program is None:
        raise InputError(Problem("", "", _NOT_INSTALLED))
    modules = program.resolve().parent.parent / "share" / "registry"
    if (modules / "writer.xcd").exists() and not (modules / "math.xcd").exists():
        raise InputError(Problem("", "", _NO_MATH))
    return program


def pdf_bytes(docx: bytes) -> bytes:
    """The document as PDF, with a bookmark for each heading."""
    program = libreoffice()
    with tempfile.TemporaryDirectory(prefix="jointcheck-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        source, result = folder / "document.docx", folder / "document.pdf"
        source.write_bytes(docx)
        command = [
            str(program),
            # With a profile of its own, it works while the user has LibreOffice open.
            f"-env:UserInstallation={(folder / 'profile').as_uri()}",
            "--headless",
            "--norestore",
            "--infilter=MS Word 2007 XML",
            *("--convert-to", f"pdf:writer_pdf_Export:{json.dumps(_OPTIONS)}"),
            *("--outdir", str(folder), str(source)),
        ]
        try:
            done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        except OSError as error:
            raise InputError(Problem("", "", _FAILED.format(why=error.strerror))) from None
        if done.returncode or not result.exists():
            said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            raise InputError(Problem("", "", _FAILED.format(why=said or done.returncode)))
        return result.read_bytes()
