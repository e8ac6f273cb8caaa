"""`jointcheck serve`."""

from __future__ import annotations

import threading
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import PluginFiles
from jointcheck.files import read_bytes
from jointcheck.inputs.jobs import named_rulesets
from jointcheck.rules.registry import registry_with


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
    import webbrowser

    from jointcheck.web.bench import Bench
    from jointcheck.web.server import listening

    registry, files = registry_with(plugins or ()), rules or []
    loaded = named_rulesets(map(str, files), registry, Path(), "", "--rules")
    if template is not None:
        read_bytes(template, 50_000_000)  # a slip in the name is told now, not at the first download
    own = {file.name: ruleset for file, ruleset in zip(files, loaded, strict=True)}
    server, address = listening(Bench(registry, own, template), port)
    print(f"The workbench is at {address} (Ctrl+C stops it)", flush=True)
    if not no_browser:
        # A browser that runs in the terminal does not return until it is closed.
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    server.run()
