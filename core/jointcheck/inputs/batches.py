"""A long schedule checked as a few arrays, one for each family of like joints."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from itertools import compress
from typing import Any

import numpy as np

from jointcheck.errors import InputError
from jointcheck.inputs.arrays import (
    NotForArrays,
    crashes,
    holding,
    impossible,
    kind_of,
    longest_array,
    picked,
    unjudged,
)
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.families import Family, Relative
from jointcheck.inputs.jobs import Defaults, Options, prepare
from jointcheck.model.fields import LONGEST_TEXT
from jointcheck.model.joint import Joint
from jointcheck.model.section import as_data
from jointcheck.rules.evaluation import Evaluation, Job
from jointcheck.rules.results import JointResult, Result, RuleSetResult

_Reader = Callable[[Draft], Job]


class _SharedResult(JointResult):
    """One joint's share of an array. The joint itself is read only if it is asked for."""

    def __init__(self, draft: Relative, read: _Reader, evaluation: Evaluation, index: int) -> None:
        self._draft, self._read, self._evaluation, self._index = draft, read, evaluation, index
        self.name, self.kind, self.file, self.warnings = (
            draft.joint_name,
            evaluation.job.joint.KIND,
            draft.file,
            (),
        )

    @cached_property
    def _job(self) -> Job:  # type: ignore[override]
        return self._read(self._draft)

    @cached_property
    def rulesets(self) -> Sequence[RuleSetResult]:
        job = self._evaluation.job
        sets = (*job.governing, *job.compared)
        return [RuleSetResult(each, each in job.governing, self._evaluation, self._index) for each in sets]

    @cached_property
    def variants(self) -> Sequence[Result]:
        return self.traced().variants if crashes(self._evaluation.variants) else super().variants


def checked_together(
    drafts: Sequence[tuple[Draft, Defaults | None]], options: Options
) -> dict[int, JointResult]:
    """Results by place in the list. A draft that is left out is to be checked on its own, which
    also gives the message if it has a fault."""
    families: dict[Family, dict[int, Relative]] = {}
    for place, (draft, _) in enumerate(drafts):
        if isinstance(draft, Relative) and 0 < len(draft.joint_name) <= LONGEST_TEXT:
            families.setdefault(draft.family, {})[place] = draft
    results: dict[int, JointResult] = {}
    for members in families.values():
        first, defaults = drafts[next(iter(members))]
        kind = kind_of(first, options.registry)
        if kind and (template := unjudged(first, kind)):
            read, listed = partial(prepare, options=options, defaults=defaults), list(members.items())
            length = longest_array(template)
            for start in range(0, len(listed), length):
                with suppress(NotForArrays, InputError):
                    results |= _results(listed[start : start + length], template, read)
    return results


def _joint_of(members: Sequence[tuple[int, Relative]], template: Joint) -> Joint:
    indices = np.array([draft.index for _, draft in members])
    joint = template
    for steps, column in members[0][1].family.numbers.items():
        values: Any = column[indices]
        joint = holding(joint, steps, values[0] if (values == values[0]).all() else values)
    return joint


def _results(
    members: Sequence[tuple[int, Relative]], template: Joint, read: _Reader
) -> dict[int, JointResult]:
    joint = _joint_of(members, template)
    if (faulty := impossible(joint)).any():
        members = list(compress(members, ~np.broadcast_to(faulty, len(members))))
        if not members:
            return {}
        joint = _joint_of(members, template)
    job = read(members[-1][1])
    own_words = {"name": job.joint.name, "note": job.joint.note}
    # A warning names the joint's own cell, and a plugin's validator may have changed a number.
    if job.warnings or as_data(picked(joint, -1)) | own_words != as_data(job.joint) | own_words:
        return {}
    joint = joint.model_copy()
    for field in own_words:  # a rule that reads them then fails here, and is run on each joint alone
        del vars(joint)[field]
    evaluation = Evaluation(replace(job, joint=joint))
    if any(crashes(run.entries) for run in evaluation.runs.values()):
        raise NotForArrays
    return {
        place: _SharedResult(draft, read, evaluation, index) for index, (place, draft) in enumerate(members)
    }
