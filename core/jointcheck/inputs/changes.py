"""The inputs that differ between two versions of a joint."""

from __future__ import annotations

import difflib
import math
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from jointcheck.text import Text

_SAME = 1e-9


@dataclass(frozen=True, slots=True)
class InputChange:
    """`before` or `after` is None where that file leaves the key out. Numbers are in `unit`."""

    key: str
    title: Text
    before: Any
    after: Any
    unit: str
    choices: Mapping[str, Text]


@dataclass(frozen=True, slots=True)
class _Place:
    """A key, with what the kind's JSON Schema says of it."""

    key: str
    titles: tuple[Text, ...]
    schema: Mapping[str, Any]

    def inside(self, name: str) -> _Place:
        schema = self.schema.get("properties", {}).get(name, {})
        title = Text.plain(schema.get("title", name), schema.get("x-title-ja"))
        # "Tension, dead load" and a steel's grade say again what their table's title says.
        repeats = self.titles and self.titles[-1].to("en") in title.to("en")
        above = self.titles[:-1] if repeats else self.titles
        titles = self.titles if self.schema.get("x-short-for") == name else (*above, title)
        return _Place(f"{self.key}.{name}".lstrip("."), titles, schema)

    def item(self, label: str, title: Text) -> _Place:
        titled = Text("{list}, {item}", ja="{list} {item}").format(list=self.titles[-1], item=title)
        return _Place(f"{self.key}[{label}]", (*self.titles[:-1], titled), self.schema.get("items", {}))

    def change(self, before: Any, after: Any) -> InputChange:
        leaf = self.schema
        while inner := leaf.get("items") or next(iter(leaf.get("prefixItems", ())), None):
            leaf = inner
        choices = {id: Text.plain(each["en"], each["ja"]) for id, each in leaf.get("x-choices", {}).items()}
        title = Text.join(self.titles, Text(": ", ja="："))
        return InputChange(self.key, title, before, after, leaf.get("x-unit", ""), choices)


def input_changes(
    before: Mapping[str, Any], after: Mapping[str, Any], schema: Mapping[str, Any]
) -> list[InputChange]:
    """Both are joint files in the bare units, as results hold them."""
    return list(_changes(before, after, _Place("", (), schema)))


def same(before: Any, after: Any) -> bool:
    """Equal but for the noise of a change of units."""
    if is_number(before) and is_number(after):
        return math.isclose(before, after, rel_tol=_SAME)
    if isinstance(before, list) and isinstance(after, list):
        return len(before) == len(after) and all(map(same, before, after))
    if isinstance(before, str) and isinstance(after, str):
        return composed(before) == composed(after)
    return bool(before == after)


def composed(words: str) -> str:
    """macOS may store ジ as シ and a separate mark."""
    return unicodedata.normalize("NFC", words)


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def _changes(before: Any, after: Any, place: _Place) -> Iterator[InputChange]:
    default = place.schema.get("default")
    if same(*(default if each is None else each for each in (before, after))):
        return
    if isinstance(before, dict) or isinstance(after, dict):
        whole = [None if isinstance(each, dict) else each for each in (before, after)]
        if whole != [None, None]:
            yield place.change(*whole)
        old, new = (each if isinstance(each, dict) else {} for each in (before, after))
        for name in dict.fromkeys((*old, *new)):
            yield from _changes(old.get(name), new.get(name), place.inside(name))
    elif _are_rows(before, after):
        for label, title, old_row, new_row in _paired(before or [], after or []):
            yield from _changes(old_row, new_row, place.item(label, title))
    else:
        yield place.change(before, after)


def _are_rows(before: Any, after: Any) -> bool:
    lists: list[Any] = [[] if each is None else each for each in (before, after)]
    if not all(isinstance(each, list) for each in lists):
        return False
    return any(isinstance(item, dict | list) for each in lists for item in each)


def _paired(before: Sequence[Any], after: Sequence[Any]) -> Iterator[tuple[str, Text, Any, Any]]:
    """Load cases go by name. Other rows go by order, around those that stayed as they were."""
    if all(isinstance(row, dict) and row.get("name") for row in (*before, *after)):
        old, new = _by_name(before), _by_name(after)
        for name in dict.fromkeys((*old, *new)):
            rows = [side.get(name) for side in (old, new)]
            if None not in rows:
                rows = [{key: value for key, value in (row or {}).items() if key != "name"} for row in rows]
            yield name, Text.plain(name), rows[0], rows[1]
        return
    matcher = difflib.SequenceMatcher(None, list(map(repr, before)), list(map(repr, after)), autojunk=False)
    spans = [("", 0, len(before), 0, len(after))] if len(before) == len(after) else matcher.get_opcodes()
    for _, old_start, old_end, new_start, new_end in spans:
        for offset in range(max(old_end - old_start, new_end - new_start)):
            old_at, new_at = old_start + offset, new_start + offset
            number = str(1 + (new_at if new_at < new_end else old_at))
            old_row = before[old_at] if old_at < old_end else None
            yield (
                number,
                Text("no. {n}", ja="No. {n}").format(n=number),
                old_row,
                after[new_at] if new_at < new_end else None,
            )


def _by_name(rows: Sequence[Mapping[str, Any]]) -> dict[str, Mapping[str, Any]]:
    """A case given at several levels has several entries of one name."""
    named, seen = {}, Counter[str]()
    for row in rows:
        seen[name := composed(str(row["name"]))] += 1
        named[name if seen[name] == 1 else f"{name} ({seen[name]})"] = row
    return named
