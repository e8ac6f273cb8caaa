"""docs/verification.md says what the program does."""

import re
from pathlib import Path

import jointcheck
from jointcheck.rules.registry import registry_with
from jointcheck.study.experiments import Experiment

PAGE = (Path(__file__).parents[2] / "docs" / "verification.md").read_text(encoding="utf-8")


def test_the_figures_are_todays():
    for trial in jointcheck.verify("jssc").experiments:
        for record in trial.records:
            if (loads := record.loads).count:
                title = str(record.title).partition(" (")[0]
                assert (
                    f"| {title} | {loads.mean:.2f} | {loads.deviation:.2f} | {loads.safe} of {loads.count} |"
                    in PAGE
                )


def test_the_sample_files_work(tmp_path):
    example, tests = tmp_path / "example.toml", tmp_path / "tests.toml"
    for path, text in zip((example, tests), re.findall(r"```toml\n(.*?)```", PAGE, re.DOTALL), strict=True):
        path.write_text(text, encoding="utf-8")
    assert jointcheck.verify(example).agrees
    registry = registry_with()
    experiment = Experiment(tests, registry)
    short, long = experiment.lives(registry.variants["fatigue-life", "hirai-c-prime"], experiment.loads)
    assert 0 < short < long
