"""What programs, plugins and rule sets can name. Run it to print the lines that released/interface.txt lacks."""

import importlib
import inspect
import pkgutil
from pathlib import Path

import typer

import jointcheck
from jointcheck import cli
from jointcheck.rules import hooks
from jointcheck.rules.registry import registry_with

RECORD = Path(__file__).parent / "released" / "interface.txt"
HANDED_OUT = ("jointcheck.study", "jointcheck.verbs", "jointcheck.rules.results")
"""jointcheck makes the objects of these modules, and of the classes below: no one else calls their constructors."""
ALSO_HANDED_OUT = ("Calc", "Comparison", "Condition", "Parameters", "Quantity", "Rule", "Variant")


def recorded():
    return [parsed(line) for line in RECORD.read_text(encoding="utf-8").splitlines()]


def parsed(line):
    name, _, words = line.partition(":")
    return name, words.split()


def current():
    return dict([*_python(), *_commands(), *_data()])


def _arguments(function):
    """`name=` has a default, and what follows `*` goes by keyword only."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return []
    words = []
    for each in parameters:
        if each.name in ("self", "cls") or each.name[0] == "_" or each.kind is each.VAR_KEYWORD:
            continue
        if each.kind is each.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        optional = each.default is not each.empty or each.kind is each.VAR_POSITIONAL
        words.append(each.name + "=" * optional)
    return words


def _python():
    for name in jointcheck.__all__:
        thing = getattr(jointcheck, name)
        if not inspect.isclass(thing):
            yield f"call {name}", _arguments(thing) if inspect.isfunction(thing) else []
            continue
        handed_out = thing.__module__.startswith(HANDED_OUT) or name in ALSO_HANDED_OUT
        if not handed_out and not issubclass(thing, jointcheck.Section):
            yield f"call {name}", _arguments(thing)
        members = {}
        for base in reversed(thing.__mro__):
            if base.__module__.startswith("jointcheck"):
                members |= dict.fromkeys(inspect.get_annotations(base)) | dict(vars(base))
        members = {key: each for key, each in members.items() if not key.startswith(("_", "model_"))}
        yield f"members {name}", sorted(members)
        for key, each in sorted(members.items()):
            if inspect.isfunction(each) and key in vars(thing) and (arguments := _arguments(each)):
                yield f"call {name}.{key}", arguments
    yield "hooks", sorted(name for name in vars(hooks) if name.startswith("jointcheck_"))


def _commands():
    for found in pkgutil.iter_modules(cli.__path__):
        module = importlib.import_module(f"{cli.__name__}.{found.name}")
        if hasattr(module, "command"):
            app = typer.Typer(add_completion=False)
            app.command()(module.command)
            options = typer.main.get_command(app).params
            flags = [flag for each in options for flag in (*each.opts, *each.secondary_opts)]
            yield f"command {found.name.replace('_', '-')}", sorted(flag for flag in flags if flag[0] == "-")


def _data():
    registry = registry_with()
    for name, rule in sorted(registry.rules.items()):
        yield f"rule {name}", [rule.id]
    for family in sorted(registry.families):
        yield f"variants {family}", sorted(id for each, id in registry.variants if each == family)
    for id in sorted(registry.ruleset_paths):
        yield f"parameters {id}", sorted(registry.ruleset(id).parameters)
    yield "topics", sorted(registry.topics)
    yield "templates", sorted(registry.templates)


if __name__ == "__main__":
    known = recorded()
    for name, words in current().items():
        if (name, words) not in known:
            print(f"{name}: {' '.join(words)}".strip())
