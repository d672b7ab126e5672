"""The functions that users call."""

from __future__ import annotations

import os
import tempfile
import warnings
from pathlib import Path
from typing import Any

from ._arguments import Arguments
from ._frames import column_types
from ._launcher import MemwheelWarning, run_launcher
from ._results import Results, announced_folder, change_times, read_results


def fit(
    *data: Any,
    out: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    **options: Any,
) -> Results:
    """Fit models to trials: data frames, paths, or lists of them.

    The options are those of `command`. Without `out`, the files go to a new
    temporary folder, which stays so that a browser can still open the report.
    """
    out = out or tempfile.mkdtemp(prefix="memwheel-")
    return _run("fit", data, out, quiet, options)


def command(
    name: str,
    /,
    *inputs: Any,
    out: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    **options: Any,
) -> Results:
    """Run any of memwheel's commands, and return the CSV files it wrote.

    Keywords are its options, with `_` for `-`. True gives an option that takes
    no value, and False or None leaves it out. A list repeats the option, and a
    dict gives `name=value` for each item. `command("fit", help=True)` lists
    the options of `fit`.

    `quiet` hides progress and the summary. Warnings always come as
    MemwheelWarning, and an error as MemwheelError.
    """
    return _run(name, inputs, out, quiet, options)


def _run(
    name: str,
    inputs: tuple[Any, ...],
    out: str | os.PathLike[str] | None,
    quiet: bool,
    options: dict[str, Any],
) -> Results:
    path = None if out is None else Path(out).expanduser()
    before = change_times(path)
    with tempfile.TemporaryDirectory(prefix="memwheel-") as folder:
        arguments = Arguments(Path(folder))
        words = arguments.of(inputs, {**options, "out": path})
        output = run_launcher([name, *words], quiet, hidden_folder=folder)
    for text in output.warnings():
        warnings.warn(text, MemwheelWarning, stacklevel=3)
    output.check()
    return read_results(
        path or announced_folder(output.lines),
        before,
        output.lines,
        column_types(arguments.frames, words, output.lines),
    )
