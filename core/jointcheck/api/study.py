"""Public names, to be merged into the package's own list."""

from jointcheck.study.sizing import Candidate, Obstacle, Sizing
from jointcheck.study.sweeps import RuleSetSweep, Sweep
from jointcheck.verbs.exporting import export
from jointcheck.verbs.sweeping import size, sweep

__all__ = ["Candidate", "Obstacle", "RuleSetSweep", "Sizing", "Sweep", "export", "size", "sweep"]
