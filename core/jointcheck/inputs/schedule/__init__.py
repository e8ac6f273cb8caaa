"""Schedules: CSV and Excel files with a row for each joint and load case."""

from jointcheck.inputs.schedule.reader import read_schedule

__all__ = ["read_schedule"]
