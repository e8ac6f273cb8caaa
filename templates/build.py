"""Writes the built-in templates again. Run it after changing the writer's styles or its cover."""

from pathlib import Path

from jointcheck.document.word.starter import built_template

for language in ("ja", "en"):
    for name, compact in (("standard", False), ("compact", True)):
        path = Path(__file__).with_name("jointcheck_templates") / f"{name}-{language}.docx"
        path.write_bytes(built_template(language, compact))
