"""The routes, and the guards that keep other web pages and other computers out."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from flask import Flask, Response, abort, jsonify, request
from pydantic import ValidationError
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from jointcheck.document.html import stylesheet
from jointcheck.errors import InputError, Problem
from jointcheck.text import Language, Text
from jointcheck.web.asking import Asked
from jointcheck.web.bench import Bench
from jointcheck.web.views import listed

LARGEST_REQUEST = 30_000_000
"""Files travel as Base64, which leaves a little over 20 MB for them."""

_LOCAL_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d{1,5})?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
# Windows can map these to text/plain in its registry, and a browser would then refuse them.
_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}
_TOO_LARGE = Text(
    "The files are larger than the limit of 20 MB. Split them, or use the command line.",
    ja="ファイルが上限の 20 MB を超えています。分割するか、コマンドラインを使ってください。",
)
_INTERNAL = Text(
    "Internal error. Nothing was judged; please report the text in the window that started the workbench.",
    ja="内部エラーです。判定は行っていません。ワークベンチを起動した画面の表示を添えて報告してください。",
)


def create_app(bench: Bench) -> Flask:
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    app.json.sort_keys = False  # type: ignore[attr-defined]
    answers: dict[str, Callable[[Asked], dict[str, Any] | bytes]] = {
        "catalogue": bench.catalogue,
        "open": bench.open,
        "check": bench.check,
        "formulas": bench.formulas,
        "plot": bench.plot,
        "size": bench.size,
        "summary": bench.summary,
        "schedule": bench.schedule,
        "results": bench.results,
        "document": bench.document,
        "joint-file": bench.joint_file,
    }

    @app.before_request
    def refuse_strangers() -> None:
        host = request.headers.get("Host", "")
        if not _LOCAL_HOST.fullmatch(host) or request.headers.get("Origin") not in (None, f"http://{host}"):
            abort(403)

    @app.after_request
    def with_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        if response.status_code == 200 and (kind := _TYPES.get(request.path.rpartition(".")[2])):
            response.mimetype = kind
        return response

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/blocks.css")
    def block_styles() -> str:
        return stylesheet()

    @app.post("/api/<name>")
    def answer(name: str) -> Response | tuple[Response, int]:
        if name not in answers:
            abort(404)
        if not request.is_json:
            abort(415)
        try:
            asked = Asked.model_validate_json(request.get_data())
        except ValidationError:
            abort(400)
        try:
            found = answers[name](asked)
        except InputError as error:
            return jsonify(problems=listed(error.problems, asked.language)), 422
        return (
            Response(found, mimetype="application/octet-stream")
            if isinstance(found, bytes)
            else jsonify(found)
        )

    @app.errorhandler(HTTPException)
    def refused(error: HTTPException) -> tuple[Response, int]:
        language: Language = "ja" if request.accept_languages.best_match(("en", "ja")) == "ja" else "en"
        message = _INTERNAL if error.code == 500 else Text.plain(f"{error.code} {error.name}")
        message = _TOO_LARGE if isinstance(error, RequestEntityTooLarge) else message
        return jsonify(problems=listed([Problem("", "", message)], language)), error.code or 500

    return app
