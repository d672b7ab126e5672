"""The files that a command wrote."""

from __future__ import annotations

import webbrowser
from pathlib import Path

import pandas as pd

from ._frames import ColumnTypes, read_frame


class Results(dict[str, pd.DataFrame]):
    """A data frame for each CSV file: `results.fits`, or `results["fits"]`.

    `out` is where the files are, `report` is the report's path, and `output`
    is what the program printed.
    """

    out: Path | None = None
    report: Path | None = None
    output: str = ""

    def open_report(self) -> None:
        """Show the report in a browser."""
        if self.report is None:
            raise FileNotFoundError("this command wrote no report")
        if not webbrowser.open(self.report.as_uri()):
            print(f"No browser was found. The report is {self.report}")

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name not in self:
            raise AttributeError(f"there is no table '{name}' in {self!r}")
        return self[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        return f"<memwheel tables: {', '.join(self) or 'none'}>"


def change_times(out: Path | None) -> dict[Path, int]:
    """When each file at or under `out` was last changed."""
    paths = [] if out is None else [out, *sorted(out.rglob("*"))]
    return {path: path.stat().st_mtime_ns for path in paths if path.is_file()}


def announced_folder(lines: list[str]) -> Path | None:
    """A command that chose its own folder ends by naming it, or its report."""
    for line in lines:
        label, _, path = line.partition(": ")
        if label in ("Results", "Report"):
            return Path(path) if label == "Results" else Path(path).parent
    return None


def read_results(
    out: Path | None,
    before: dict[Path, int],
    lines: list[str],
    types: ColumnTypes,
) -> Results:
    """Files that were there before, and are unchanged, are left out."""
    results = Results()
    results.output = "\n".join(lines)
    if out is None:
        return results
    results.out = out.absolute()
    for path, time in change_times(out).items():
        if before.get(path) == time:
            continue
        if path.suffix == ".csv":
            name = path.relative_to(out.parent if path == out else out)
            results[name.with_suffix("").as_posix()] = read_frame(path, types)
        elif path.name == "report.html":
            results.report = results.report or path.absolute()
    return results
