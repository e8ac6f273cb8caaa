"""Running functions on one joint under one rule set, each of them once."""

from __future__ import annotations

import inspect
from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from jointcheck.errors import FormulaError, InputError, NotChecked, unknown
from jointcheck.formula.values import Mask
from jointcheck.model.joint import Joint
from jointcheck.model.loads import FatigueBlock, Load
from jointcheck.rules.calc import Calc, Stop
from jointcheck.rules.definitions import Function
from jointcheck.rules.parameter import Parameter
from jointcheck.rules.parameters import Parameters
from jointcheck.rules.plugins import explained, plugin_of
from jointcheck.rules.ruleset import RuleSet
from jointcheck.rules.trace import Gap, Trace
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.rules.registry import Registry

ARGUMENTS = ("joint", "load", "block", "par", "calc")
_CRASH = Text(
    "The rule failed to run: {error}. Report this to its author.",
    ja="照査の関数でエラーが発生した: {error}。作成者に連絡すること。",
)


@dataclass(slots=True)
class Run:
    """`ended` marks the candidates for which the function did not reach its end."""

    trace: Trace
    returned: Any
    ended: Mask


class Session:
    def __init__(
        self,
        joint: Joint,
        ruleset: RuleSet | None,
        registry: Registry,
        parameters: Mapping[str, Parameter] | None = None,
    ) -> None:
        self.joint, self.ruleset, self.registry = joint, ruleset, registry
        self.parameters = parameters or (ruleset.parameters if ruleset else {})
        self.runs: dict[tuple[Function, int, int], tuple[Run, object, object]] = {}
        self._guests: dict[str, Session] = {}

    def hosting(self, home: str | None) -> Session:
        """For another set's variant: its parameters fill in what this set does not define."""
        if home is None or (self.ruleset and home in self.ruleset.lineage):
            return self
        if home not in self._guests:
            parameters = ChainMap(dict(self.parameters), dict(self.registry.ruleset(home).parameters))
            self._guests[home] = Session(self.joint, self.ruleset, self.registry, parameters)
        return self._guests[home]


@dataclass(slots=True)
class Context:
    session: Session
    load: Load | None = None
    block: FatigueBlock | None = None

    def run(self, function: Function) -> Run:
        wanted = arguments_of(function)
        load = self.load if "load" in wanted else None
        block = self.block if "block" in wanted else None
        key = (function, id(load), id(block))
        if key not in self.session.runs:
            # The load and the block are kept with the run so that their ids stay taken.
            run = Context(self.session, load, block).call(function, wanted)
            self.session.runs[key] = (run, load, block)
        return self.session.runs[key][0]

    def run_variant(self, family: str, id: str) -> Run:
        variants = self.session.registry.variants
        if (family, id) not in variants:
            known = (name for each, name in variants if each == family)
            raise NotChecked(unknown(Text("formula", ja="算定式"), id, known))
        variant = variants[family, id]
        return Context(self.session.hosting(variant.home), self.load, self.block).run(variant.function)

    def call(self, function: Function, wanted: tuple[str, ...]) -> Run:
        """Run it afresh, with the arguments named in `wanted`."""
        session, calc = self.session, Calc(self)
        par = Parameters(session.parameters, session.ruleset.id if session.ruleset else "", calc)
        offered = {"joint": session.joint, "load": self.load, "block": self.block, "par": par, "calc": calc}
        try:
            arguments = {}
            for name in wanted:
                if offered.get(name) is None:
                    asker = getattr(function, "__name__", "a rule")
                    raise FormulaError(f"{asker} asks for {name!r}, which its caller does not have")
                arguments[name] = offered[name]
            returned = function(**arguments)
            return Run(calc._trace, returned, calc._ended)
        except Stop:
            pass
        except NotChecked as missing:
            calc._trace.append(Gap(~calc._ended, missing.reason))
        except (InputError, MemoryError, KeyboardInterrupt):
            raise
        except BaseException as error:
            name = f"{plugin_of(getattr(function, '__module__', ''))}: {explained(error)}"
            calc._trace.append(Gap(np.True_, _CRASH.format(error=name), crash=True))
        return Run(calc._trace, None, np.True_)


@lru_cache(maxsize=4096)
def arguments_of(function: Function) -> tuple[str, ...]:
    parameters = inspect.signature(function).parameters.values()
    return tuple(each.name for each in parameters if each.default is each.empty or each.name in ARGUMENTS)
