"""The ways in which a run can stop short of a result."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from dataclasses import dataclass

from jointcheck.text import Language, Text

_MOST_CHOICES_LISTED = 30
_LONGEST_VALUE_QUOTED = 80


@dataclass(frozen=True, slots=True)
class Problem:
    """One fault in a user's input: where it is, and what would be right."""

    file: str
    key: str
    message: Text

    def describe(self, language: Language = "en") -> str:
        return ": ".join(part for part in (self.file, self.key, self.message.to(language)) if part)


class InputError(Exception):
    """Input that cannot be used. `problems` lists every fault that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = tuple(dict.fromkeys(problems))

    def __str__(self) -> str:
        return "\n".join(problem.describe() for problem in self.problems)


class Refusal(ValueError):
    """A value that cannot be used, raised where its file and key are not known."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


class NotChecked(Exception):
    """Something that a check needs is unknown. The check becomes `not-checked`, with the reason."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class FormulaError(TypeError):
    """A formula is wrongly written: its dimensions disagree, or it branches with `if`."""


def key_of(place: Iterable[str | int]) -> str:
    """`loads[1].tension`: items are counted from 1, as people count them."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in place).lstrip(".")


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    shown = f'"{value}"' if isinstance(value, str) else str(value)
    if len(shown) <= _LONGEST_VALUE_QUOTED:
        return shown
    return shown[:_LONGEST_VALUE_QUOTED] + "…"


def suggestion(typed: str, known: Iterable[str]) -> Text:
    """The cure for an unknown name: the nearest known one, or else the list."""
    names = {name.casefold(): name for name in known}
    wanted = typed[:200].casefold()
    nearest = difflib.get_close_matches(wanted, names, n=2)
    # M23 is no nearer to M36 than to M22, and a guess at a size or a grade could be taken as advice.
    nearness = {difflib.SequenceMatcher(None, name, wanted).ratio() for name in nearest}
    if nearest and (len(nearness) == len(nearest) or len(names) > _MOST_CHOICES_LISTED):
        return Text('Did you mean "{name}"?', ja="「{name}」の誤りではありませんか。").format(
            name=names[nearest[0]]
        )
    if not names:
        return Text("Remove it.", ja="削除してください。")
    listed = ", ".join(list(names.values())[:_MOST_CHOICES_LISTED])
    if len(names) > _MOST_CHOICES_LISTED:
        listed += ", …"
    return Text("Use one of: {names}.", ja="次のいずれかにしてください: {names}").format(names=listed)


def unknown(what: Text, typed: object, known: Iterable[str]) -> Text:
    """Says that `typed` is not a known `what`, and what would be."""
    return Text(
        "{typed} is not a known {what}. {cure}", ja="{typed} という{what}はありません。{cure}"
    ).format(typed=quoted(typed), what=what, cure=suggestion(str(typed), known))
