"""The zip file around a Word document, written so that the same content gives the same bytes."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterable, Mapping

from jointcheck.document.word.markup import NAMESPACES

CONTENT_TYPES = "[Content_Types].xml"
WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"


def zipped(members: Mapping[str, bytes | Iterable[bytes]]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in sorted(members, key=lambda name: (name != CONTENT_TYPES, name)):
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            entry.compress_type = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
            content = members[name]
            with archive.open(entry, "w") as member:
                for chunk in [content] if isinstance(content, bytes) else content:
                    member.write(chunk)
    return file.getvalue()


def unzipped(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def relationship(name: str, kind: str, target: str) -> str:
    return f'<Relationship Id="{name}" Type="{NAMESPACES["r"]}/{kind}" Target="{target}"/>'


def add_images(members: dict[str, bytes], main: str, images: Mapping[str, bytes]) -> None:
    """Puts PNG files into the package, each under its relationship id."""
    folder, _, name = main.rpartition("/")
    links = f"{folder}/_rels/{name}.rels".lstrip("/")
    added = "".join(relationship(image, "image", f"media/{image}.png") for image in images)
    members[links] = members[links].replace(b"</Relationships>", f"{added}</Relationships>".encode())
    members.update({f"{folder}/media/{image}.png".lstrip("/"): png for image, png in images.items()})
    if b'extension="png"' not in members[CONTENT_TYPES].lower():
        declared = b'<Default Extension="png" ContentType="image/png"/><Default '
        members[CONTENT_TYPES] = members[CONTENT_TYPES].replace(b"<Default ", declared, 1)
