"""Converts McGill Billboard 2.0, as it is published, into the collection that train.py reads (docs/data.md)."""

import argparse
import subprocess
from pathlib import Path

import numpy as np

from annotation import CHROMA_RATE

CHROMA_HEADER = "time,C,C#,D,D#,E,F,F#,G,G#,A,A#,B"
# The songs behind the shipped models and the manual's figures.
SONGS = (Path(__file__).parents[2] / "resources/models/billboard_songs.txt").read_text().split()


def convert_chroma(source: Path, table: Path) -> None:
    """A row of the source has a file name, a time, and twelve bass and twelve treble values, each from A."""
    rows = np.loadtxt(source, delimiter=",", usecols=range(1, 26))
    treble = np.roll(rows[:, 13:], -3, axis=1)
    frames = np.rint(rows[:, 0] * CHROMA_RATE)
    lines = [CHROMA_HEADER]
    for frame in np.unique(frames):
        values = 100 * treble[frames == frame].mean(axis=0)
        lines.append(",".join([f"{frame / CHROMA_RATE:.1f}", *(f"{value:.0f}" for value in values)]))
    table.write_text("\n".join(lines) + "\n")


def read_layer(cli: Path, source: Path, layer: int) -> list[tuple[float, float, str]]:
    command = [str(cli), "convert", str(source), "--layer", str(layer), "--out", "-"]
    text = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    return [(float(start), float(end), label) for start, end, label in (row.split("\t") for row in text.splitlines())]


def convert_sections(cli: Path, source: Path, reference: Path, functions: Path) -> None:
    """Both files get the sections of the letters. A section without a function is named by its letter."""
    sections = read_layer(cli, source, 1)
    names = {start: name for start, _, name in read_layer(cli, source, 2) if name != "no_function"}
    rows = [(f"{start:.3f}\t{end:.3f}", letter, names.get(start, letter)) for start, end, letter in sections]
    reference.write_text("".join(f"{span}\t{letter}\n" for span, letter, _ in rows))
    functions.write_text("".join(f"{span}\t{name}\n" for span, _, name in rows))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("published", type=Path, help="holds 0003/bothchroma.csv, 0003/salami_chords.txt and so on")
    parser.add_argument("out", type=Path, help="gets chroma/, reference/ and functions/")
    parser.add_argument("--songs", type=int, nargs="+", default=SONGS, help="numbers; by default the manual's 371")
    parser.add_argument("--cli", type=Path, default=Path("build/bin/refrain-cli"), help="reads the annotations")
    arguments = parser.parse_args()
    chroma, reference, functions = (arguments.out / name for name in ("chroma", "reference", "functions"))
    for folder in (chroma, reference, functions):
        folder.mkdir(parents=True, exist_ok=True)
    for number in arguments.songs:
        name = f"{int(number):04}"
        table, chords = (arguments.published / name / file for file in ("bothchroma.csv", "salami_chords.txt"))
        try:
            convert_chroma(table, chroma / f"{name}.csv")
            convert_sections(arguments.cli, chords, reference / f"{name}.lab", functions / f"{name}.lab")
        except (OSError, ValueError, subprocess.CalledProcessError) as error:
            parser.exit(1, f"Cannot convert {table.parent}: {error}\n")


if __name__ == "__main__":
    main()
