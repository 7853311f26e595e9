"""Calls refrain-auto-runner on all cores, and reads what it writes."""

import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from annotation import Floats

LINK = np.dtype([("row", np.int32), ("other", np.int32), ("weight", np.float32)])
FILES_A_CALL = 24


@dataclass(frozen=True)
class Inputs:
    """As in engine/methods/auto/inputs.h."""

    groups: list[tuple[str, int]]
    values: Floats
    links: dict[str, NDArray[np.void]]
    subjects: Floats

    @staticmethod
    def read(file: Path) -> "Inputs":
        with file.open("rb") as stream:
            head = json.loads(stream.readline())
            rows, columns = head["rows"], sum(count for _, count in head["inputs"])
            subjects = np.fromfile(stream, np.float64, 4 * rows).reshape(rows, 4)
            values = np.fromfile(stream, np.float32, rows * columns).reshape(rows, columns)
            links = {kind: np.fromfile(stream, LINK, count) for kind, count in head["links"]}
        return Inputs([(name, count) for name, count in head["inputs"]], values, links, subjects)


@dataclass(frozen=True)
class Runner:
    program: Path

    def call(self, calls: list[list[str | Path]]) -> None:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(lambda arguments: subprocess.run([self.program, *arguments], check=True), calls))

    def describe(self, recordings: dict[Path, Path]) -> None:
        """Writes the music of each recording to its file, unless that exists."""
        self.call([["features", recording, music] for recording, music in recordings.items() if not music.exists()])

    def run(self, job: str, files_by_models: dict[Path, list[Path]]) -> None:
        self.call([[job, models, *files[first:first + FILES_A_CALL]] for models, files in files_by_models.items()
                   for first in range(0, len(files), FILES_A_CALL)])
