"""The command line. Each module here that has a `command` is the command of its name."""

from __future__ import annotations

import atexit
import gc
import importlib
import io
import pkgutil
import sys
import traceback
from collections.abc import Sequence

from jointcheck.cli.shared import BAD_INPUT, INTERNAL_ERROR, language_asked, tell
from jointcheck.errors import InputError
from jointcheck.rules.plugins import culprit

_HELP = (
    "Check bolted steel joints and anchored brackets under several codes, and write the calculation document."
)


def main(arguments: Sequence[str] | None = None) -> None:
    """Exit with 0 for ok, 1 for NG, 2 for bad input, 3 for incomplete and 4 for an internal error."""
    if arguments is None:
        arguments = sys.argv[1:]
        _spare_the_collector()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        _run(arguments)
    except InputError as error:
        tell(error.problems, language_asked(arguments))
        sys.exit(BAD_INPUT)
    except (Exception, SystemExit) as error:
        if (problem := culprit(error)) is not None:
            tell([problem], language_asked(arguments))
            sys.exit(BAD_INPUT)
        if isinstance(error, SystemExit):
            raise
        traceback.print_exc()
        print(
            "jointcheck: internal error. Nothing was judged; please report the text above.", file=sys.stderr
        )
        sys.exit(INTERNAL_ERROR)


def _spare_the_collector() -> None:
    """Searching the imported modules for garbage, during the run and at exit, took a fifth of `check`."""
    gc.freeze()
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)


def _run(arguments: Sequence[str]) -> None:
    import typer

    app = typer.Typer(
        help=_HELP,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    names = [found.name for found in pkgutil.iter_modules(__path__)]
    asked = arguments[0].replace("-", "_") if arguments else ""
    # Importing only the command that was asked for keeps `check` quick to start.
    for name in [asked] if asked in names else names:
        module = importlib.import_module(f"{__name__}.{name}")
        if hasattr(module, "command"):
            app.command(name.replace("_", "-"))(module.command)

    @app.callback(invoke_without_command=True)
    def options(version: bool = typer.Option(False, "--version", help="Show the version.")) -> None:
        if version:
            from importlib.metadata import version as version_of

            print(f"jointcheck {version_of('jointcheck')}")
            raise typer.Exit

    app(args=list(arguments), prog_name="jointcheck")
