"""What a request may hold. Files come as their contents, so no request names a path."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import Base64Bytes, BaseModel, ConfigDict, Field

from jointcheck.inputs.sources import Upload
from jointcheck.text import Language
from jointcheck.web.shelf import file_name

_MOST_RULE_FILES = 20


class SentFile(BaseModel):
    name: Annotated[str, Field(max_length=1000)]
    content: Base64Bytes

    @property
    def upload(self) -> Upload:
        return Upload(file_name(self.name), self.content)


class Asked(BaseModel):
    """`file` is one to be opened, or a set of joints that stands in for `joint`."""

    model_config = ConfigDict(extra="forbid")

    language: Language = "en"
    joint: dict[str, Any] = {}
    file: SentFile | None = None
    rule_files: Annotated[list[SentFile], Field(max_length=_MOST_RULE_FILES)] = []
    chosen: tuple[str, str] | None = None
    vary: dict[str, str] = {}
    cover: dict[str, Any] = {}
    template: SentFile | str | None = None
    detail: Literal["full", "summary"] = "full"
