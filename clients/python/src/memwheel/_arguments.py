"""Python's values as the words of a command line."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd


class Arguments:
    """Makes the words, and saves each data frame among them in a folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.frames: list[pd.DataFrame] = []

    def of(
        self, inputs: Iterable[Any], options: Mapping[str, Any]
    ) -> list[str]:
        words = [os.path.expanduser(word) for word in self._words(inputs)]
        for name, value in options.items():
            flag = "--" + name.rstrip("_").replace("_", "-")
            if pd.api.types.is_bool(value):
                words += [flag] if value else []
            elif value is not None:
                # With `=`, a value may be empty or start with a dash.
                values = list(self._words(value)) or [""]
                words += [f"{flag}={word}" for word in values]
        return words + self._level_orders(options)

    def _level_orders(self, options: Mapping[str, Any]) -> list[str]:
        """The order of each categorical that a formula or `by` names."""
        if not self.frames or options.get("levels") is not None:
            return []
        text = self._words([options.get("formula"), options.get("by")])
        named = set(re.findall(r"[\w.]+", " ".join(text))) - {"id"}
        words = []
        for name in self.frames[0].select_dtypes("category"):
            levels = dict.fromkeys(
                str(level)
                for frame in self.frames
                if name in frame
                for level in frame[name].astype("category").cat.categories
            )
            if name in named and not any("," in level for level in levels):
                words.append(f"--levels={name}={','.join(levels)}")
        return words

    def _words(self, value: Any) -> Iterator[str]:
        if isinstance(value, pd.DataFrame):
            yield self._save(value)
        elif hasattr(value, "to_pandas"):
            yield from self._words(value.to_pandas())
        elif isinstance(value, Mapping):
            for name, item in value.items():
                yield from (f"{name}={word}" for word in self._words(item))
        elif isinstance(value, Iterable) and not isinstance(value, str):
            for item in value:
                yield from self._words(item)
        else:
            yield "" if value is None else str(value)

    def _save(self, frame: pd.DataFrame) -> str:
        """A named index, as set_index() leaves it, is a column too."""
        named = [
            name
            for name in frame.index.names
            if name is not None and name not in frame.columns
        ]
        self.frames.append(frame.reset_index(named) if named else frame)
        number = len(self.frames) if len(self.frames) > 1 else ""
        path = self._folder / f"data{number}.csv"
        self.frames[-1].to_csv(path, index=False)
        return str(path)
