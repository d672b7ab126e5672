"""CSV files as data frames, with the types that their columns went in with."""

from __future__ import annotations

import re
from pathlib import Path

import pandas as pd

# memwheel puts an apostrophe before text that a spreadsheet would run.
_GUARD = re.compile(r"^'(?='*[-=+@\t\r])")

# Codes such as 007, and those too long for a float, stay text.
_NUMBER = re.compile(r"-?((0|[1-9]\d{0,14})(\.\d*)?([eE][-+]?\d+)?|Inf)")

ColumnTypes = dict[str, list[pd.Series]]


def column_types(
    frames: list[pd.DataFrame], words: list[str], lines: list[str]
) -> ColumnTypes:
    """The inputs' columns of categories and text, by memwheel's names.

    It renames by --column, or as in its line "columns: id = subject, target".
    """
    pairs = re.findall(r"(?m)^--column=(.+?)=(.+)", "\n".join(words))
    for line in lines:
        if line.lstrip().startswith("columns: "):
            pairs += re.findall(r"(\w+) = ([^,]+)", line)
    renamed = {source: name for name, source in pairs}
    types: ColumnTypes = {}
    for frame in frames:
        for name, column in frame.items():
            if pd.api.types.infer_dtype(column) in ("categorical", "string"):
                types.setdefault(renamed.get(name, name), []).append(column)
    return types


def read_frame(path: Path, types: ColumnTypes) -> pd.DataFrame:
    text = pd.read_csv(path, dtype=object, na_filter=False)
    text = text.rename(columns=lambda name: _GUARD.sub("", name))
    return pd.DataFrame(
        {
            name: _typed(cells, types.get(name, []))
            for name, cells in text.items()
        }
    )


def _typed(cells: pd.Series, sources: list[pd.Series]) -> pd.Series:
    """`sources` are the inputs' columns of the same name.

    A column that merely shares the name, such as `model`, has other values.
    """
    text = {cell: _GUARD.sub("", cell) for cell in cells.unique() if cell}
    levels = list(
        dict.fromkeys(
            level
            for source in sources
            for level in source.astype("category").cat.categories
        )
    )
    # memwheel may respell a number, as 1 for 1.0.
    codes = {_key(str(level)): code for code, level in enumerate(levels)}
    codes |= {str(level).strip(): code for code, level in enumerate(levels)}
    found = {
        cell: codes.get(word, codes.get(_key(word)))
        for cell, word in (text.items() if levels else ())
    }
    if not levels or None in found.values():
        return _inferred(cells, text)
    dtype = sources[0].dtype
    values = pd.Series(
        pd.Categorical.from_codes(
            cells.map(found).fillna(-1).astype(int),
            levels,
            ordered=getattr(dtype, "ordered", False),
        )
    )
    is_text = not isinstance(dtype, pd.CategoricalDtype)
    return values.astype(dtype) if is_text else values


def _key(word: str) -> str | float:
    return float(word) if _NUMBER.fullmatch(word) else word


def _inferred(cells: pd.Series, text: dict[str, str]) -> pd.Series:
    """`text` has the word for each distinct cell that is not empty."""
    full = bool((cells != "").all())
    if text and all(word.lower() in ("true", "false") for word in text):
        truth = cells.map({word: word.lower() == "true" for word in text})
        return truth.astype(bool if full else "boolean")
    if all(map(_NUMBER.fullmatch, text)):
        whole = full and all(word.lstrip("-").isdigit() for word in text)
        numbers = cells.map({word: float(word) for word in text})
        return numbers.astype("int64" if whole else float)
    return cells.map(text)
