"""Sorting a schedule's rows into joints. A fault in one joint loses no other."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from jointcheck.errors import InputError, Problem, Refusal, quoted, suggestion
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.keys import keys_of
from jointcheck.inputs.schedule.columns import Columns, spellings
from jointcheck.inputs.schedule.header import Table, find_table
from jointcheck.inputs.schedule.joints import Assembly, Group, Row
from jointcheck.inputs.schedule.kinship import relatives
from jointcheck.inputs.schedule.lists import ListFiles
from jointcheck.inputs.schedule.sheet import Cell, narrow, trimmed, why_unreadable
from jointcheck.inputs.schedule.workbook import read_sheets
from jointcheck.model.fields import folded
from jointcheck.model.joint import MOST_BOLTS, MOST_LOAD_CASES, Joint
from jointcheck.rules.registry import Registry
from jointcheck.text import Text

MOST_JOINTS = 100_000
_MOST_ROWS_OF_A_JOINT = 2 * (MOST_LOAD_CASES + MOST_BOLTS)
_NAMES_SEARCHED = 500


def read_schedule(content: bytes, name: str, folder: Path | None, registry: Registry) -> list[Draft]:
    """A draft for each joint, in the order of the file. Raises `InputError` if there is none.

    Lists may stand in other files under `folder`; with no folder, no other file is read.
    """
    kinds = list(registry.kinds.values())
    groups: dict[str, Group] = {}
    for table in _tables(content, name, kinds):
        _sort_rows(name, Columns(table, kinds), groups)
    if not groups:
        raise InputError(Problem(name, "", _NO_ROWS))
    if len(groups) > MOST_JOINTS:
        raise InputError(
            Problem(name, "", _TOO_MANY.format(count=f"{len(groups):,}", limit=f"{MOST_JOINTS:,}"))
        )
    by_name = {folded(kind.KIND): kind for kind in kinds}
    for group in groups.values():
        if len(group.stated) == 1 and not group.problems and len(group.rows) <= _MOST_ROWS_OF_A_JOINT:
            group.kind = by_name.get(next(iter(group.stated)))
    assembly = partial(Assembly, file=name, folder=folder, read_list=ListFiles(folder).read)
    found = relatives(list(groups.values()), assembly)
    return [
        found.get(place) or (assembly(group).draft() if group.kind else _refused(name, group, groups))
        for place, group in enumerate(groups.values())
    ]


def _tables(content: bytes, file: str, kinds: list[type[Joint]]) -> list[Table]:
    """Those with a `kind` column first. A sheet that names no keys is a cover or a note."""
    known = {key.casefold() for kind in kinds for key in (*keys_of(kind), *spellings(kind))}
    try:
        tables = [table for sheet in read_sheets(content) if (table := find_table(sheet, known))]
    except Refusal as refusal:
        raise InputError(Problem(file, "", refusal.message)) from None
    if not tables:
        raise InputError(Problem(file, "", _NO_HEADER))
    tables.sort(key=lambda table: table.column("kind") is None)
    if problems := [
        problem for table in tables for problem in _header_faults(file, table, table is tables[0])
    ]:
        raise InputError(*problems)
    return tables


def _header_faults(file: str, table: Table, is_first: bool) -> Iterator[Problem]:
    place = table.sheet.place
    for key in ("name", "kind") if is_first else ("name",):
        if table.column(key) is None:
            yield Problem(file, place(table.header_row, 0), _NO_COLUMN.format(key=key))
    seen: dict[str, int] = {}
    for heading in table.headings:
        first = seen.setdefault(heading.key.casefold().replace("-", "_"), heading.column)
        if first != heading.column and heading.key and not heading.is_aside:
            message = _TWICE.format(key=heading.key, place=place(table.header_row, first))
            yield Problem(file, place(table.header_row, heading.column), message)


def _sort_rows(file: str, columns: Columns, groups: dict[str, Group]) -> None:
    """A row without a name continues the joint above, as under a merged cell."""
    name_column, kind_column = columns.table.column("name") or 0, columns.table.column("kind")
    names = columns.cells[name_column]
    kinds = [""] * len(names) if kind_column is None else columns.cells[kind_column]
    kind_of = {cell: folded(trimmed(cell)) for cell in set(kinds)}
    faults = {cell: why for cell in {*names, *kind_of} if (why := why_unreadable(cell))}
    group: Group | None = None
    above: Cell | None = None
    for index, (cell, kind) in enumerate(zip(names, kinds, strict=True)):
        row = (columns, index)
        if cell != above:
            above, name = cell, trimmed(cell)
            if cell in faults or not (name or group):
                place = Row(*row).place(name_column)
                problem = Problem(file, f"{place} name", faults.get(cell, _NO_NAME))
                group = groups["\n" + place] = Group(place, [], {}, (problem,))
            elif name:
                group = groups.setdefault(narrow(name), Group(name, [], {}))
        assert group is not None
        group.rows.append(row)
        if kind in faults:
            group.problems += (Problem(file, f"{Row(*row).place(kind_column or 0)} kind", faults[kind]),)
        elif kind_of[kind]:
            group.stated.setdefault(kind_of[kind], row)


def _refused(file: str, group: Group, groups: dict[str, Group]) -> Draft:
    def place(row: Row) -> str:
        table = row.columns.table
        column = table.column("kind")
        return row.place((table.column("name") or 0) if column is None else column)

    data, first = {"name": group.name}, Row(*group.rows[0])
    stated = [Row(*row) for row in group.stated.values()]
    if group.problems:
        return Draft(file, data, problems=group.problems)
    if len(group.rows) > _MOST_ROWS_OF_A_JOINT:
        message = _TOO_LONG.format(limit=_MOST_ROWS_OF_A_JOINT)
    elif len(stated) > 1:
        first, message = stated[1], _TWO_KINDS.format(place=place(stated[0]))
    elif stated:  # validation says what is wrong with this kind
        columns, index = stated[0]
        kind = trimmed(columns.cells[columns.table.column("kind") or 0][index])
        return Draft(file, {**data, "kind": kind}, {"": place(stated[0])})
    elif first.columns.table.column("kind") is None:
        joints = (each.name for each in islice(groups.values(), _NAMES_SEARCHED) if each.stated)
        message = _NO_SUCH_JOINT.format(name=quoted(group.name), cure=suggestion(group.name, joints))
    else:
        message = _NO_KIND
    return Draft(file, data, problems=(Problem(file, place(first), message),))


_NO_KIND = Text(
    "The kind of joint is missing. Add it; or, if this row is a remark, start it with #.",
    ja="継手の種類がありません。入力してください。注記の行であれば、先頭に # か ※ を付けてください。",
)
_NO_HEADER = Text(
    "No header was found. A schedule needs a row of keys, such as name, kind, bolts.size; "
    "`jointcheck new KIND -o FILE.xlsx` writes one.",
    ja="見出し行が見つかりません。name、kind、bolts.size などのキーを並べた行が必要です。"
    "ひな形は jointcheck new KIND -o FILE.xlsx で作れます。",
)
_NO_ROWS = Text(
    "There are no rows under the header. Add the joints.",
    ja="見出しの下に行がありません。継手を入力してください。",
)
_NO_COLUMN = Text(
    'The header has no column "{key}". Add it.', ja="見出しに「{key}」の列がありません。追加してください。"
)
_TWICE = Text(
    'The column "{key}" is also in {place}. Keep one.',
    ja="列「{key}」は {place} にもあります。一つにしてください。",
)
_NO_NAME = Text("The joint has no name. Give it one.", ja="継手の名称がありません。入力してください。")
_TOO_MANY = Text(
    "The schedule has {count} joints, more than the limit of {limit}. Split it.",
    ja="継手が {count} 件あり、上限の {limit} 件を超えています。ファイルを分割してください。",
)
_TOO_LONG = Text(
    "One joint has more than {limit} rows. Give each joint its own name.",
    ja="一つの継手の行数が {limit} を超えています。継手ごとに別の名称を付けてください。",
)
_TWO_KINDS = Text(
    "The kind differs from that in {place}, which is the same joint. Give the joints different names.",
    ja="種類が、同じ継手の {place} と違います。継手の名称を分けてください。",
)
_NO_SUCH_JOINT = Text("The schedule has no joint {name}. {cure}", ja="継手 {name} は一覧にありません。{cure}")
