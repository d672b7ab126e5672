"""Runs memwheel on data frames, and returns its tables as data frames.

    results = memwheel.fit(trials, model="mixture3", by="delay")
    results.parameters

The program is taken from the environment variable MEMWHEEL, which names its
folder or its launcher, or else from the PATH.
"""

from ._commands import command, fit
from ._launcher import MemwheelError, MemwheelWarning
from ._results import Results

__all__ = ["MemwheelError", "MemwheelWarning", "Results", "command", "fit"]
