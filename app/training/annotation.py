"""Labelled sections, as the .lab files of the collections hold them."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]

CHROMA_RATE = 10
NO_PART = ("silence", "z", "end", "")


def stem(label: str) -> str:
    """A label as `--labels stem` reads it."""
    label = label.lower().replace("'", "").split("(")[0].rstrip(" _-")
    return re.sub(r"(?<=[a-z])[ _-]*\d+$", "", label)


def lengths(spans: Floats) -> Floats:
    return np.asarray(spans[:, 1] - spans[:, 0])


@dataclass(frozen=True)
class TimeMap:
    """Takes the times of a piece to those of a performance of it."""

    old: Floats
    new: Floats

    def __call__(self, times: Floats) -> Floats:
        return np.asarray(np.interp(times, self.old, self.new))


@dataclass(frozen=True)
class Annotation:
    spans: Floats  # a row a section: start and end in seconds
    labels: list[str]

    @staticmethod
    def read(file: Path) -> "Annotation":
        rows = [line.split("\t") for line in file.read_text().splitlines()]
        return Annotation(np.array([row[:2] for row in rows], dtype=float), [stem(row[2]) for row in rows])

    def write(self, file: Path) -> None:
        rows = zip(self.spans, self.labels)
        file.write_text("".join(f"{start:.3f}\t{end:.3f}\t{label}\n" for (start, end), label in rows))

    def mapped(self, time_map: TimeMap) -> "Annotation":
        return Annotation(time_map(self.spans), self.labels)

    def until(self, end: float) -> "Annotation":
        count = int((self.spans[:, 0] < end).sum())
        return Annotation(np.minimum(self.spans[:count], end), self.labels[:count])

    def indices_at(self, times: Floats) -> NDArray[np.intp]:
        return np.asarray(np.searchsorted(self.spans[1:, 0], times, side="right"))

    def labels_at(self, times: Floats) -> NDArray[np.str_]:
        return np.asarray(np.array(self.labels)[self.indices_at(times)])

    def overlaps(self, spans: Floats) -> Floats:
        """Seconds in common: a row for each of `spans` and a column a section."""
        ends = np.minimum(spans[:, 1:2], self.spans[:, 1])
        return np.asarray(np.maximum(ends - np.maximum(spans[:, 0:1], self.spans[:, 0]), 0))
