"""Runs the experiments behind the manual's plots, and keeps their recordings and tables in a work folder."""

import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from os import cpu_count
from pathlib import Path

SOUND_FONT = Path("/usr/share/sounds/sf2/FluidR3_GM.sf2")

# Each collection of recordings takes, of a folder of scores, every Nth file that fits a pattern.
SYNTHESISED = {
    "classical": [("rwc", "classical-*", 1), ("winterreise", "*", 1), ("beethoven", "*", 1)],
    "songs": [("rwc", "pop-*", 1), ("rwc", "genre-*", 1), ("pop909", "*", 6)],
}


@dataclass(frozen=True)
class Cell:
    mean: float
    margin: float | None  # of its 95 % interval
    published: float | None


Table = dict[str, dict[str, Cell]]  # by row, then by column


def table_of(markdown: str) -> Table:
    header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in markdown.splitlines())
    table: Table = {}
    for name, *cells in rows:
        for column, cell in zip(header[1:], cells):
            if match := re.match(r"([\d.]+)(?: ± ([\d.]+))?(?: \(([\d.]+)\))?", cell):
                margin, published = (float(text) if text else None for text in match.group(2, 3))
                table.setdefault(name, {})[column] = Cell(float(match[1]), margin, published)
    return table


def synthesise(midi: Path, folder: Path) -> None:
    """Leaves the recording with its reference beside it. The reference comes last, and so marks a whole file."""
    reference = folder / f"{midi.stem}.lab"
    if not reference.exists():
        subprocess.run(["fluidsynth", "-niq", "-r", "22050", "-C", "0", "-o", "synth.dynamic-sample-loading=1",
                        "-o", "synth.polyphony=96", "-F", reference.with_suffix(".flac"), SOUND_FONT, midi],
                       check=True, capture_output=True)
        shutil.copyfile(midi.parent.parent / "reference" / reference.name, reference)


@dataclass(frozen=True)
class Experiments:
    program: Path
    data: Path
    work: Path

    def folder_of(self, collection: str) -> Path:
        if collection not in SYNTHESISED:
            return self.data / collection
        folder = self.work / collection
        folder.mkdir(parents=True, exist_ok=True)
        scores = [midi for name, pattern, every in SYNTHESISED[collection]
                  for midi in sorted((self.data / "scores" / name / "midi").glob(f"{pattern}.mid"))[::every]]
        with ThreadPoolExecutor(cpu_count()) as pool:
            list(pool.map(lambda midi: synthesise(midi, folder), scores))
        return folder

    def table(self, experiment: str, collection: str, *options: str) -> Table:
        """From the work folder if it is there: delete its file to measure again."""
        kept = self.work / f"{experiment}-{collection}.md"
        if not kept.exists():
            print(f"Measuring {kept.name}", file=sys.stderr)
            self.work.mkdir(parents=True, exist_ok=True)
            command = [str(self.program), experiment, str(self.folder_of(collection)), *options]
            kept.write_text(subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout,
                            encoding="utf-8")
        return table_of(kept.read_text(encoding="utf-8"))
