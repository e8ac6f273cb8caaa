"""`jointcheck serve`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import PluginFiles


def command(
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="By default 8765, or the next that is free.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the page's address.")] = False,
    rules: Annotated[
        list[Path] | None, typer.Option("--rules", help="A rule-set file to offer beside the installed ones.")
    ] = None,
    template: Annotated[Path | None, typer.Option(help="The Word template to use by default.")] = None,
    plugins: PluginFiles = None,
) -> None:
    """Open the workbench: the whole job on a page in the browser."""
    from jointcheck.web.server import serve

    serve(port=port, browser=not no_browser, rules=rules or (), template=template, plugins=plugins or ())
