"""`anchor_map`: from a bracket's result to where its anchors may go."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from jointcheck.errors import InputError, Problem
from jointcheck.model.bracket import AnchorBracket
from jointcheck.outline.blocks import Block
from jointcheck.rules.results import JointResult
from jointcheck.study.anchor_map import AnchorMap, mapped
from jointcheck.text import Text

REACH, STEP, SAMPLES = 100.0, 5.0, 1000
_LONGEST_REACH = 5000
_MOST_STEPS = 100
_MOST_SAMPLES = 100_000
# Some minutes. The union of the cones takes the longest, and grows as the cube of the number of anchors.
_MOST_WORK = 2e11


def anchor_map(
    result: JointResult,
    anchors: Sequence[int] | None = None,
    *,
    reach: float = REACH,
    step: float = STEP,
    samples: int = SAMPLES,
) -> AnchorMap:
    """Map where each of `anchors` (counted from 1; by default all) may go under the governing rule sets.

    The grid reaches `reach` mm each way in steps of `step` mm. `samples` is the number of random
    layouts tried for the drilling tolerance. Raises `InputError`.
    """
    joint = result.joint
    if not isinstance(joint, AnchorBracket):
        raise InputError(Problem(result.file, "kind", _NOT_A_BRACKET.format(kind=joint.KIND)))
    count = joint.anchors.count
    numbers = list(dict.fromkeys(anchors or range(1, count + 1)))
    faults = (
        (not joint.loads, "loads", _NO_LOADS),
        (
            any(number not in range(1, count + 1) for number in numbers),
            "--anchor",
            _NO_ANCHOR.format(count=count),
        ),
        (not 1 <= reach <= _LONGEST_REACH, "--reach", _between(1, _LONGEST_REACH)),
        (
            1 <= reach <= _LONGEST_REACH and not reach / _MOST_STEPS <= step <= reach,
            "--step",
            _between(reach / _MOST_STEPS, reach),
        ),
        (not 2 <= samples <= _MOST_SAMPLES, "--samples", _between(2, _MOST_SAMPLES)),
    )
    if problems := [Problem(result.file, key, message) for holds, key, message in faults if holds]:
        raise InputError(*problems)
    layouts = len(numbers) * (2 * int(reach / step) + 1) ** 2 + samples
    cases = sum(1 for load in joint.loads for _ in joint.cases(load))
    if layouts * cases * (count + 4) ** 3 > _MOST_WORK:
        message = _TOO_LONG.format(layouts=f"{layouts:,}", count=count, cases=cases)
        raise InputError(Problem(result.file, "--step", message))
    return mapped(result._job, [int(number) for number in numbers], float(reach), float(step), int(samples))


def anchor_study(result: JointResult) -> Iterator[Block]:
    """For `report(..., studies=anchor_study)`: a chapter for each bracket that has loads."""
    from jointcheck.study.anchor_map_blocks import anchor_map_blocks

    if isinstance(result.joint, AnchorBracket) and result.joint.loads:
        yield from anchor_map_blocks(anchor_map(result))


def _between(least: float, most: float) -> Text:
    words = Text("Give a number from {least} to {most}.", ja="{least} 以上 {most} 以下の数にしてください。")
    return words.format(least=f"{least:g}", most=f"{most:g}")


_NOT_A_BRACKET = Text(
    "A joint of the kind {kind} has no anchors. Name an anchor-bracket.",
    ja="{kind} の継手にはアンカーがありません。anchor-bracket を指定してください。",
)
_NO_LOADS = Text(
    "With no load, every position would pass. Add one under [[loads]].",
    ja="荷重がないと全ての位置が可になります。[[loads]] に追加してください。",
)
_TOO_LONG = Text(
    "{layouts} layouts of {count} anchors in {cases} cases would take too long. "
    "Use `jointcheck anchor-map` with a larger --step, or name one --anchor.",
    ja="アンカー {count} 本、{cases} ケースで {layouts} 通りの配置を調べるには時間がかかりすぎます。"
    "jointcheck anchor-map で --step を大きくするか、--anchor で対象を絞ってください。",
)
_NO_ANCHOR = Text(
    "The anchors are numbered from 1 to {count}. Name one of those.",
    ja="アンカーの番号は 1 から {count} までです。その中から指定してください。",
)
