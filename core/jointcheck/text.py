"""Words in both of the document's languages."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

Language = Literal["ja", "en"]

_MARKUP = re.compile(r"\$([^$]+)\$|\{(\w+)\}")


@dataclass(frozen=True, slots=True)
class Symbol:
    """A mathematical symbol in running text, spelt as in a formula: `sigma_y`, `b'`."""

    name: str

    def __str__(self) -> str:
        return self.name


class Text:
    """A phrase in English and Japanese.

    `$p_y$` marks a symbol and `{name}` a slot for `format`. What goes into a slot is never
    searched for markup, so users' words are safe there.
    """

    __slots__ = ("_en", "_ja", "_slots")

    def __init__(self, en: str, ja: str | None = None) -> None:
        self._en = en
        self._ja = en if ja is None else ja
        self._slots: Mapping[str, object] = {}

    @classmethod
    def plain(cls, en: str, ja: str | None = None) -> Text:
        """Words to be shown exactly as given."""
        return cls("{en}", "{ja}").format(en=en, ja=en if ja is None else ja)

    @classmethod
    def join(cls, items: Iterable[object], separator: Text | None = None) -> Text:
        """A list in running text, separated by commas unless told otherwise."""
        slots = {f"item{index}": item for index, item in enumerate(items)}
        template = "{separator}".join(f"{{{name}}}" for name in slots)
        return cls(template).format(separator=separator or _COMMA, **slots)

    def format(self, **slots: object) -> Text:
        """Fill the slots. A quantity is shown with its unit. Nothing is rendered until read."""
        filled = Text(self._en, self._ja)
        filled._slots = {**self._slots, **slots}
        return filled

    def mapped(self, change: Callable[[object], object]) -> Text:
        """The same phrase with what fills each slot, however deep, passed through `change`."""
        slots = self._slots.items()
        return self.format(
            **{name: x.mapped(change) if isinstance(x, Text) else change(x) for name, x in slots}
        )

    def parts(self, language: Language) -> list[str | Symbol]:
        """The phrase as runs of words and symbols."""
        template = self._ja if language == "ja" else self._en
        parts: list[str | Symbol] = []
        position = 0
        for match in _MARKUP.finditer(template):
            parts.append(template[position : match.start()])
            position = match.end()
            filling = Symbol(match[1]) if match[1] else self._slots.get(match[2], match[0])
            if isinstance(filling, Text):
                parts += filling.parts(language)
            else:
                parts.append(filling if isinstance(filling, Symbol) else str(filling))
        parts.append(template[position:])
        return [part for part in parts if part != ""]

    def to(self, language: Language) -> str:
        """The phrase as a plain string."""
        return "".join(map(str, self.parts(language)))

    def __str__(self) -> str:
        return self.to("en")

    def __repr__(self) -> str:
        return f"Text({self.to('en')!r}, ja={self.to('ja')!r})"

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Text) and self._both() == other._both())

    def __hash__(self) -> int:
        return hash(self._both())

    def _both(self) -> tuple[str, str]:
        return self.to("en"), self.to("ja")


_COMMA = Text(", ", ja="、")


def as_text(words: Text | str | Mapping[str, str]) -> Text:
    """Text from a data file's string or `{en, ja}` table, shown as typed."""
    if isinstance(words, Text):
        return words
    if isinstance(words, str):
        return Text.plain(words)
    return Text.plain(words.get("en") or words["ja"], words.get("ja"))
