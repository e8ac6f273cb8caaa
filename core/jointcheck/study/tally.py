"""A rule set's verdict, governing check and ratio, for an array of candidates."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np

from jointcheck.formula.quantity import Values
from jointcheck.inputs.arrays import NotForArrays, crashes
from jointcheck.rules.definitions import Topic
from jointcheck.rules.evaluation import Job, SetRun
from jointcheck.rules.judgement import NG, NOT_CHECKED, OK
from jointcheck.rules.ruleset import Check, RuleSet

NO_CHECK = np.int16(-1)
_NO_RATIO = np.float64("nan")
_JUST_FAILING = np.nextafter(1.0, 2.0)


@contextmanager
def running(job: Job, id: str, on_arrays: bool) -> Iterator[SetRun]:
    """One of the job's rule sets. Raises `NotForArrays`."""
    ruleset = next(each for each in (*job.governing, *job.compared) if each.id == id)
    run = SetRun(job.joint, ruleset, job.registry)
    try:
        if on_arrays and crashes(run.entries):
            raise NotForArrays
        with np.errstate(all="ignore"):
            yield run
    finally:
        # The session is a cycle, whose arrays would otherwise wait for the garbage collector.
        run.session.runs.clear()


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
        failed = entry.status == NG
        counts = failed if is_detailing(check, run.session.registry.topics) else failed | (entry.status == OK)
        if not counts.any():
            continue
        score = entry.ratio
        # A requirement that is only met or not met has no ratio to rank it by.
        bare = counts & (np.isnan(score) | (failed & (score <= 1)))
        if bare.any():
            score = np.where(bare, failed * _JUST_FAILING, score)
        better = counts & (score > best)
        if better.all():
            best, place, unrated = score, np.int16(ruleset.checks.index(check)), bare
        elif better.any():
            best = np.where(better, score, best)
            place = place + better * (np.int16(ruleset.checks.index(check)) - place)
            unrated = (better & bare) | (~better & unrated)
    return (np.where(unrated, _NO_RATIO, best) if unrated.any() else best), place


def lacks_a_loaded_check(job: Job, id: str, on_arrays: bool) -> Values:
    """Where some of the checks that take a load case were made, but not all."""
    with running(job, id, on_arrays) as run:
        missing = made = np.False_
        for entry in (each for each in run.entries if each.case is not None):
            missing = missing | (entry.status == NOT_CHECKED)
            made = made | (entry.status == OK) | (entry.status == NG)
        return missing & made
