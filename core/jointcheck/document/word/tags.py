"""The tags of a template, filled in by docxtpl inside Jinja's sandbox."""

from __future__ import annotations

import dataclasses
import html
import re
import traceback
from dataclasses import dataclass
from typing import Any, get_args

from docxtpl import DocxTemplate
from jinja2 import StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from lxml import etree
from markupsafe import Markup

from jointcheck.document.wording import escaped
from jointcheck.errors import Refusal, quoted, unknown
from jointcheck.outline.parts import Cover, PartName
from jointcheck.text import Language, Text

OPTIONAL_PARTS = {
    "revisions": Text("the changes since the last revision", ja="変更点"),
    "drawing": Text("the drawing", ja="形状寸法図"),
    "comparison": Text("the comparison of rule sets", ja="基準間の比較"),
    "variants": Text("the comparison of formulas", ja="算定式の比較"),
    "checks": Text("the calculations of each check", ja="各照査の計算過程"),
    "studies": Text("the parameter studies", ja="パラメーター検討"),
}
PLACE = "jointcheck"
"""The processing instruction that holds the place of the body or the contents."""

_TAG_START = re.compile(r"\{[{%][-+]?")
_AT_FAULT = Text("The tag {tag} cannot be used. {why}", ja="タグ {tag} は使えません。{why}")
_CORRECT_IT = Text("{error}. Correct it in Word.", ja="Word で修正してください（{error}）。")


@dataclass(frozen=True, slots=True)
class _Place:
    _name: str
    _left_out: tuple[str, ...] = ()

    def without(self, *parts: str) -> _Place:
        for part in parts:
            if part not in get_args(PartName):
                raise Refusal(unknown(Text("part", ja="部分"), part, OPTIONAL_PARTS))
            if part not in OPTIONAL_PARTS:
                message = Text(
                    "A reader needs {part} to judge the document, so it cannot be left out. "
                    "These can: {others}.",
                    ja="{part} は計算書の判断に必要なため省けません。省けるのは {others} です。",
                )
                raise Refusal(message.format(part=quoted(part), others=", ".join(OPTIONAL_PARTS)))
        return _Place(self._name, self._left_out + parts)


def _as_markup(value: object) -> Markup:
    """Whatever a tag gives is text. Braces are hidden, or docxtpl would turn `{_{` into `{{`."""
    if isinstance(value, _Place):
        return Markup(f"<?{PLACE} {' '.join((value._name, *value._left_out))}?>")
    text = value.unescape() if isinstance(value, Markup) else str(value)
    return Markup(escaped(text).replace("{", "&#123;").replace("}", "&#125;"))


class TaggedDocument(DocxTemplate):  # type: ignore[misc]
    """Raises Refusal, showing the tag, where docxtpl would raise or repair in silence."""

    def fill(self, cover: Cover, language: Language) -> None:
        places = {name: _Place(name) for name in ("body", "contents")}
        sandbox = ImmutableSandboxedEnvironment(undefined=StrictUndefined, finalize=_as_markup)
        self.render({**dataclasses.asdict(cover), "language": language, **places}, sandbox, autoescape=True)

    def render_properties(self, context: dict[str, Any], jinja_env: object = None) -> None:
        """A file's properties are set from the cover, and hold no tags."""

    def render_xml_part(
        self, src_xml: str, part: object, context: dict[str, Any], jinja_env: object = None
    ) -> str:
        # With a line for each tag, Jinja's line number names the tag.
        source = _TAG_START.sub("\\g<0>\n", src_xml)
        try:
            rendered: str = super().render_xml_part(source, part, context, jinja_env)
        except Exception as error:
            tag = _tag_at_fault(source, error)
            raise Refusal(_AT_FAULT.format(tag=tag, why=_reason(error, context))) from None
        try:
            etree.fromstring(rendered.encode(), etree.XMLParser(resolve_entities=False))
        except etree.XMLSyntaxError:
            message = Text(
                "One of these tags opens in one cell, row or text box and closes in another: {tags}. "
                "Keep each pair together, or use {%p … %} for paragraphs and {%tr … %} for rows.",
                ja="次のタグのいずれかが、別々のセル、行、テキストボックスにまたがっています: {tags}。"
                "対になるタグは同じ場所に置くか、段落には {%p … %}、行には {%tr … %} を使ってください。",
            )
            raise Refusal(message.format(tags=", ".join(re.findall(r"\{%.*?%\}", src_xml)[:10]))) from None
        return rendered


def _reason(error: Exception, context: dict[str, Any]) -> Text:
    if isinstance(error, Refusal):
        return error.message
    if missing := re.fullmatch(r"'(\w+)' is undefined", str(error)):
        return unknown(Text("variable", ja="変数"), missing[1], context)
    return _CORRECT_IT.format(error=(str(error) or type(error).__name__).rstrip("."))


def _tag_at_fault(source: str, error: Exception) -> str:
    if isinstance(error, TemplateSyntaxError):
        line = error.lineno
    else:
        frames = traceback.extract_tb(error.__traceback__)
        line = next((frame.lineno or 1 for frame in reversed(frames) if frame.filename == "<template>"), 1)
    # docxtpl starts a line at each paragraph too.
    source = re.sub(r"<w:p[ >]", "\n\\g<0>", source)
    reached = sum(len(text) + 1 for text in source.split("\n")[:line]) - 1
    starts = [found.start() for found in _TAG_START.finditer(source)]
    before = [start for start in starts if source.index("\n", start) < reached] or starts[:1]
    if unclosed := re.search(r"needs to be closed is '(\w+)'", str(error)):
        before = _still_open(source, before, unclosed[1]) or before
    start = before[-1] if before else max(source.find("{#"), 0)
    words = html.unescape(re.sub(r"</?\w+:[^>]*>|\n", "", source[start : start + 20_000]))
    return quoted(re.split(r"(?<=[}%]\})|(?<=..)(?=\{[{%])", words)[0].strip())


def _still_open(source: str, starts: list[int], keyword: str) -> list[int]:
    opened: list[int] = []
    for start in starts:
        found = re.compile(rf"\{{%[-+]?\s*(end)?{keyword}\b").match(source, start)
        if found:
            opened = opened[:-1] if found[1] else [*opened, start]
    return opened
