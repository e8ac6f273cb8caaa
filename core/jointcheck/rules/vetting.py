"""Refusing what someone else's plugin offers, if it could not work or could pass unnoticed."""

from __future__ import annotations

import functools
import inspect
from dataclasses import replace
from pathlib import Path
from typing import Any

from jointcheck.errors import FormulaError, Refusal, suggestion
from jointcheck.formula.quantity import Condition
from jointcheck.model.joint import Joint
from jointcheck.model.section import fields_of
from jointcheck.rules.definitions import Family, Function, Rule, Topic, Variant
from jointcheck.rules.session import ARGUMENTS, arguments_of
from jointcheck.text import Text


def vetted(item: Any) -> Any:
    """Raises `Refusal`."""
    if isinstance(item, Path) and not item.is_file():
        raise Refusal(_NO_FILE.format(path=item))
    if isinstance(item, type):
        _vet_kind(item)
    if isinstance(item, Rule | Variant | Topic | Family) and not isinstance(item.title, Text):
        raise Refusal(_NO_TITLE.format(name=item.id))
    if isinstance(item, Rule | Variant):
        _vet_function(item)
    return replace(item, function=_guarded(item.function)) if isinstance(item, Rule) else item


def _vet_kind(kind: type[Joint]) -> None:
    if not (isinstance(getattr(kind, "KIND", None), str) and isinstance(getattr(kind, "TITLE", None), Text)):
        raise Refusal(_NAMELESS_KIND.format(name=kind.__name__))
    fields_of(kind)


def _vet_function(item: Rule | Variant) -> None:
    function, name = item.function, item.function.__name__
    kinds = item.kinds if isinstance(item.kinds, tuple) else (item.kinds,)
    if not (kinds and all(isinstance(kind, type) and issubclass(kind, Joint) for kind in kinds)):
        raise Refusal(_NOT_A_KIND.format(name=name))
    lazy = (inspect.isgeneratorfunction, inspect.iscoroutinefunction, inspect.isasyncgenfunction)
    if "calc" not in arguments_of(function) or any(test(function) for test in lazy):
        raise Refusal(_NEVER_SAYS.format(name=name))
    for argument in arguments_of(function):
        if argument not in ARGUMENTS:
            raise Refusal(_ARGUMENT.format(name=name, typed=argument, cure=suggestion(argument, ARGUMENTS)))


def _guarded(function: Function) -> Function:
    @functools.wraps(function)
    def guarded(**arguments: Any) -> Any:
        returned = function(**arguments)
        if isinstance(returned, Condition | bool):
            raise FormulaError(f"{function.__name__} returns its verdict; pass it to calc.require instead")
        return returned

    return guarded


_NO_FILE = Text(
    "There is no file {path}. Correct the path, or add the file to the package.",
    ja="ファイル {path} がありません。パスを直すか、パッケージにファイルを含めてください。",
)
_NO_TITLE = Text(
    'The title of {name} is not a Text. Write Text("…", ja="…").',
    ja='{name} の表題が Text ではありません。Text("…", ja="…") と書いてください。',
)
_NAMELESS_KIND = Text(
    "The kind {name} has no name. Set KIND to a string and TITLE to a Text.",
    ja="継手の種類 {name} に名前がありません。KIND に文字列、TITLE に Text を設定してください。",
)
_NOT_A_KIND = Text(
    "{name} is not for a kind of joint. Give the class, such as SplitTee.",
    ja="{name} の対象が継手の種類ではありません。SplitTee などのクラスを指定してください。",
)
_NEVER_SAYS = Text(
    "{name} could never give a result. Make it a plain function that takes calc, with no yield or async.",
    ja="{name} は結果を出せません。yield や async を使わず、calc を引数にとる関数にしてください。",
)
_ARGUMENT = Text(
    '{name} asks for "{typed}", which rules are not given. {cure}',
    ja="{name} の引数「{typed}」は渡されません。{cure}",
)
