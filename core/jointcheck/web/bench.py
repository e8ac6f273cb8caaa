"""The answers to the page's requests."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import tomli_w
from pydantic import ValidationError

from jointcheck.document.files import rendered
from jointcheck.errors import InputError, Problem, Refusal, unknown
from jointcheck.files import LARGEST_FILE, parse_table
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.jobs import Options
from jointcheck.inputs.project import Details, is_project
from jointcheck.inputs.schedule.starter import starter_workbook
from jointcheck.inputs.sources import SCHEDULES, Upload
from jointcheck.inputs.validation import problems_of, validated
from jointcheck.model.fields import read_choice
from jointcheck.rules.registry import Registry
from jointcheck.rules.ruleset import RuleSet
from jointcheck.text import Text
from jointcheck.verbs.checking import Results, check_with
from jointcheck.verbs.exporting import results_file
from jointcheck.verbs.reporting import calculation_of
from jointcheck.web import studies, views
from jointcheck.web.asking import Asked, SentFile
from jointcheck.web.catalogue import catalogue
from jointcheck.web.shelf import Shelf, uploaded_ruleset

_NO_FILE = Text("No file was sent. Choose one.", ja="ファイルがありません。選んでください。")
_TOO_LARGE = Text(
    "The file is larger than the limit of {limit} MB. Split it.",
    ja="ファイルが上限の {limit} MB を超えています。分割してください。",
)
_NOT_ONE_JOINT = Text(
    "This is a project, not a joint. Open it as a file.",
    ja="継手ではなくプロジェクトです。ファイルとして開いてください。",
)
_NOT_WRITABLE = Text(
    "A value is empty where a joint file needs one. Fill it in.",
    ja="値が空の項目があります。入力してください。",
)


@dataclass(frozen=True)
class Bench:
    """`rulesets` are the files named when the workbench was started, and `template` is its default."""

    registry: Registry
    rulesets: Mapping[str, RuleSet]
    template: Path | None = None

    def catalogue(self, asked: Asked) -> dict[str, Any]:
        return catalogue(self._shelf(asked), asked.language)

    def open(self, asked: Asked) -> dict[str, Any]:
        """Says what the file is. A joint comes back as it was typed, so that its faults can be put right."""
        if asked.file is None:
            raise InputError(Problem("", "", _NO_FILE))
        upload = asked.file.upload
        if upload.name.lower().endswith((".docx", ".dotx")):
            return {"is": "template"}
        if upload.name.lower().endswith(SCHEDULES):
            return {"is": "set"}
        data = _table(upload)
        if is_project(data):
            return {"is": "set"}
        if "id" in data and "kind" not in data:
            uploaded_ruleset(upload, self.registry)
            return {"is": "rules"}
        draft = Draft(upload.name, data)
        try:
            kind = read_choice(data.get("kind"), self.registry.kinds, Text("kind"))
        except Refusal:
            kind = validated(draft, self.registry).KIND  # which raises, with the cure
        # JSON has no dates and no NaN; as text they reach their field and are refused there.
        typed = json.loads(json.dumps(data, default=str), parse_constant=str)
        return {"is": "joint", "joint": {**typed, "kind": kind, "name": typed.get("name") or draft.name}}

    def check(self, asked: Asked) -> dict[str, Any]:
        return views.joint_view(self._joint(asked), asked.chosen, asked.language)

    def formulas(self, asked: Asked) -> dict[str, Any]:
        return {"html": views.formulas_view(self._joint(asked), asked.language)}

    def plot(self, asked: Asked) -> dict[str, Any]:
        return studies.plot_view(asked.joint, asked.vary, Options(self._shelf(asked)), asked.language)

    def size(self, asked: Asked) -> dict[str, Any]:
        return studies.size_view(asked.joint, asked.vary, Options(self._shelf(asked)), asked.language)

    def summary(self, asked: Asked) -> dict[str, Any]:
        return views.set_view(self._results(asked), asked.language)

    def schedule(self, asked: Asked) -> bytes:
        [result] = self._joint(asked).joints
        return starter_workbook({**asked.joint, "kind": result.kind}, self.registry, asked.language)

    def results(self, asked: Asked) -> bytes:
        return results_file(self._results(asked), ".xlsx", asked.language)

    def document(self, asked: Asked) -> bytes:
        results = self._results(asked)
        project = results._project
        try:
            # What was typed in the page goes before a project file's own details.
            details = Details.model_validate(
                {**project.details.model_dump(exclude_unset=True), **asked.cover}
            )
        except ValidationError as error:
            raise InputError(*problems_of(error, Draft("", {}), Details)) from None
        calculation = replace(
            calculation_of(results, asked.detail), project=replace(project, details=details)
        )
        with self._template(asked.template) as template:
            return rendered(calculation.outline(asked.language), ".docx", template)

    def joint_file(self, asked: Asked) -> bytes:
        """Unfinished work can be saved too, so nothing is checked."""
        try:
            return tomli_w.dumps(asked.joint).encode(errors="replace")
        except TypeError:
            raise InputError(Problem("", "", _NOT_WRITABLE)) from None

    def _shelf(self, asked: Asked) -> Shelf:
        uploads = [file.upload for file in asked.rule_files]
        return Shelf(
            self.registry, {**self.rulesets, **{u.name: uploaded_ruleset(u, self.registry) for u in uploads}}
        )

    def _joint(self, asked: Asked) -> Results:
        if is_project(asked.joint):
            raise InputError(Problem("", "kind", _NOT_ONE_JOINT))
        return check_with((asked.joint,), Options(self._shelf(asked)))

    def _results(self, asked: Asked) -> Results:
        if asked.file is None:
            return self._joint(asked)
        results = check_with((asked.file.upload,), Options(self._shelf(asked)), keep_going=True)
        calculation_of(results)  # which raises if no joint at all could be read
        return results

    @contextmanager
    def _template(self, chosen: SentFile | str | None) -> Iterator[Path | None]:
        installed = self.registry.templates
        if not isinstance(chosen, SentFile):
            if chosen and chosen not in installed:
                raise InputError(
                    Problem("", "", unknown(Text("template", ja="テンプレート"), chosen, installed))
                )
            yield installed[chosen] if chosen else self.template
            return
        with tempfile.TemporaryDirectory(prefix="jointcheck-") as folder:
            copy = Path(folder, "template.docx")
            copy.write_bytes(chosen.content)
            try:
                yield copy
            except InputError as error:
                raise InputError(
                    *(replace(each, file=chosen.upload.name) for each in error.problems)
                ) from None


def _table(upload: Upload) -> dict[str, Any]:
    if len(upload.content) > LARGEST_FILE:
        raise InputError(Problem(upload.name, "", _TOO_LARGE.format(limit=LARGEST_FILE // 1_000_000)))
    return parse_table(upload.content, upload.name)
