"""`serve`: listening on the loopback address."""

from __future__ import annotations

import logging
import os
import socket
import threading
import webbrowser
from collections.abc import Sequence
from pathlib import Path

from waitress.server import BaseWSGIServer, MultiSocketServer, create_server

from jointcheck.errors import InputError, Problem
from jointcheck.files import LARGEST_TEMPLATE, read_bytes
from jointcheck.inputs.jobs import named_rulesets
from jointcheck.rules.registry import registry_with
from jointcheck.text import Text
from jointcheck.web.app import LARGEST_REQUEST, create_app
from jointcheck.web.bench import Bench

HOST = "127.0.0.1"
# A browser keeps the page's input by address, so the same port is tried first each time.
_USUAL_PORTS = (*range(8765, 8775), 0)
_IN_USE = Text(
    "Port {port} cannot be used ({why}). Choose another, or leave the option out.",
    ja="ポート {port} は使えません（{why}）。別の番号にするか、指定を省いてください。",
)


def serve(
    *,
    port: int | None = None,
    browser: bool = True,
    rules: Sequence[str | Path] = (),
    template: str | Path | None = None,
    plugins: Sequence[str | Path] = (),
) -> None:
    """Run the workbench until it is interrupted. `rules` are files to offer beside the installed rule sets."""
    registry = registry_with(plugins)
    files = [Path(file) for file in ([rules] if isinstance(rules, str | Path) else rules)]
    loaded = named_rulesets(map(str, files), registry, Path(), "", "--rules")
    styled = None if template is None else Path(template)
    if styled is not None:
        read_bytes(styled, LARGEST_TEMPLATE)  # a slip in the name is told now, not at the first download
    own = {file.name: ruleset for file, ruleset in zip(files, loaded, strict=True)}
    server, address = listening(Bench(registry, own, styled), port)
    print(f"The workbench is at {address} (Ctrl+C stops it)", flush=True)
    if browser:
        # A browser that runs in the terminal does not return until it is closed.
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    server.run()


def listening(bench: Bench, port: int | None = None) -> tuple[BaseWSGIServer | MultiSocketServer, str]:
    """A server that is ready to `run`, and its address. Port 0 is any free one."""
    listener = _bound(port)
    # A queue is normal while someone types.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(create_app(bench), sockets=[listener], max_request_body_size=2 * LARGEST_REQUEST)
    return server, f"http://{HOST}:{listener.getsockname()[1]}/"


def _bound(port: int | None) -> socket.socket:
    why = ""
    for each in _USUAL_PORTS if port is None else (port,):
        try:
            return socket.create_server((HOST, each))
        except OSError as error:
            why = os.strerror(error.errno or 0)
    raise InputError(Problem("", "--port", _IN_USE.format(port=port, why=why)))
