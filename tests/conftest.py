import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """With JOINTCHECK_NO_SKIPS set, as in CI, a test that would skip fails instead."""
    report = yield
    if report.skipped and os.environ.get("JOINTCHECK_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"would have been skipped: {report.longrepr}"
    return report


@pytest.fixture
def run(capsys):
    """Run the command line, and get its exit status, output and messages."""
    from jointcheck.cli import main

    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        captured = capsys.readouterr()
        return stopped.value.code or 0, captured.out, captured.err

    return run
