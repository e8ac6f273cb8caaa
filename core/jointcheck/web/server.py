"""Listening on the loopback address."""

from __future__ import annotations

import logging
import os
import socket

from waitress.server import BaseWSGIServer, MultiSocketServer, create_server

from jointcheck.errors import InputError, Problem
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
