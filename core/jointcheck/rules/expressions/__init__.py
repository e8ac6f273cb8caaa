"""Checks written as expressions in a rule-set file. They are parsed, and never executed."""
