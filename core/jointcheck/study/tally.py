"""A rule set's verdict, governing check and ratio, for an array of candidates."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from jointcheck.formula.values import Values, both, either, every, some
from jointcheck.inputs.arrays import NotForArrays, crashes
from jointcheck.rules.definitions import Topic
from jointcheck.rules.evaluation import Job, SetRun
from jointcheck.rules.judgement import NG, NOT_CHECKED, OK
from jointcheck.rules.ruleset import Check, RuleSet

NO_CHECK = np.int16(-1)
_NO_RATIO = np.float64("nan")
_JUST_FAILING = np.nextafter(1.0, 2.0)


def set_run(job: Job, id: str, on_arrays: bool) -> SetRun:
    """One of the job's rule sets. Raises `NotForArrays`."""
    ruleset = next(each for each in (*job.governing, *job.compared) if each.id == id)
    run = SetRun(job.joint, ruleset, job.registry)
    if on_arrays and crashes(run.entries):
        raise NotForArrays
    return run


def is_detailing(check: Check, topics: Mapping[str, Topic]) -> bool:
    return check.rule.topic in topics and topics[check.rule.topic].detailing


def governing(run: SetRun, ruleset: RuleSet) -> tuple[Values, Values]:
    """The ratio of the governing check, and that check's place in the rule set.

    The choice is that of a single result: a failure goes first, then the highest ratio, and a
    rule of detailing counts only if it fails.
    """
    best: Values = np.float64(-1)
    place: Values = NO_CHECK
    unrated: Values = np.True_
    for entry in run.entries:
        check = entry.about
        assert isinstance(check, Check)
        status = entry.status
        failed = status == NG
        counts = failed if is_detailing(check, run.session.registry.topics) else failed | (status == OK)
        if not some(counts):
            continue
        score = entry.ratio
        # A requirement that is only met or not met has no ratio to rank it by.
        bare = both(counts, either(score != score, both(failed, score <= 1)))
        if some(bare):
            score = np.where(bare, failed * _JUST_FAILING, score)[()]
        better = both(counts, score > best)
        if every(better):
            best, place, unrated = score, np.int16(ruleset.checks.index(check)), bare
        elif some(better):
            best = np.maximum(score, best) if best.ndim and every(counts) else np.where(better, score, best)
            place = place + better * (np.int16(ruleset.checks.index(check)) - place)
            unrated = (better & bare) | (~better & unrated) if some(unrated) or some(bare) else np.False_
    return (np.where(unrated, _NO_RATIO, best) if some(unrated) else best), place


def lacks_a_loaded_check(job: Job, id: str, on_arrays: bool) -> Values:
    """Where some of the checks that take a load case were made, but not all."""
    run = set_run(job, id, on_arrays)
    missing = made = np.False_
    for entry in (each for each in run.entries if each.case is not None):
        missing = missing | (entry.status == NOT_CHECKED)
        made = made | (entry.status == OK) | (entry.status == NG)
    return missing & made
