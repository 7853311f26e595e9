"""The annotated songs that the models learn from."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]

FOLDS = 5
CHROMA_RATE = 10
CHROMA_HEADER = "time,C,C#,D,D#,E,F,F#,G,G#,A,A#,B"
NO_PART = ("silence", "z")


@dataclass(frozen=True)
class Song:
    """A chroma table with its sections. All variants of one song share a fold."""

    table: Path
    fold: int
    spans: Floats  # a row a section: start and end in seconds
    parts: list[str]
    roles: list[str]  # empty for a collage

    def chroma(self) -> Floats:
        return np.loadtxt(self.table, delimiter=",", skiprows=1, dtype=np.float32)[:, 1:]


def read_lab(file: Path) -> tuple[Floats, list[str]]:
    rows = [line.split("\t") for line in file.read_text().splitlines()]
    return np.array([row[:2] for row in rows], dtype=np.float32), [row[2].lower() for row in rows]


def read_collection(folder: Path) -> list[Song]:
    """Reads chroma/NAME.csv with the letters in reference/NAME.lab and the roles in functions/NAME.lab."""
    songs = []
    for index, table in enumerate(sorted((folder / "chroma").glob("*.csv"))):
        spans, letters = read_lab(folder / "reference" / f"{table.stem}.lab")
        role_spans, roles = read_lab(folder / "functions" / f"{table.stem}.lab")
        parts = [re.sub(r"['\d]+$", "", letter) for letter in letters]
        holders = np.searchsorted(role_spans[:, 0], spans.mean(axis=1), side="right") - 1
        songs.append(Song(table, index % FOLDS, spans, parts, [roles[holder] for holder in holders]))
    return songs
