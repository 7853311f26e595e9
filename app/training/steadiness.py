"""Measures how far two versions of the same music get the same form."""

import json
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np

from annotation import Annotation, TimeMap
from collection import Piece
from figures import MAIN, Scores, compared, form_in, pooled, print_table, spans_in
from runner import Runner
from targets import best_f

COLUMNS = ("Pairwise F", "Boundary F, 3 s", "Same thumbnail", "Same answer on roles")
CODED_TAKE = 20


def coded_copies(recordings: list[Piece], runner: Runner, folder: Path) -> list[Piece]:
    """Each recording as an MP3 of 128 kbit/s."""
    copies = [replace(piece, take=CODED_TAKE) for piece in recordings]
    files = {copy.stem(folder).with_suffix(".mp3"): copy.stem(folder).with_suffix(".npy") for copy in copies}
    for piece, mp3 in zip(recordings, files):
        if not mp3.exists():
            subprocess.run(["ffmpeg", "-v", "error", "-i", piece.file, "-b:a", "128k", "-compression_level", "7", mp3],
                           check=True)
    runner.describe(files)
    return [replace(copy, file=music) for copy, music in zip(copies, files.values())]


def between_performances(first: Path, second: Path) -> TimeMap:
    """From the times of one performance to those of another, by the files of their beats."""
    old, new = (np.loadtxt(file.with_suffix(".txt")) for file in (first, second))
    return TimeMap(np.array([0, *old, old[-1] + 1000]), np.array([0, *new, new[-1] + 1000]))


def agreement(program: Path, first: Path, second: Path, time_map: TimeMap | None = None) -> Scores:
    """Of two reports. The thumbnails agree by the second's best overlap F with the first or a repetition of it."""
    one, other = (json.loads(file.read_text()) for file in (first, second))
    time_map = time_map or TimeMap(np.array([0, 1e5]), np.array([0, 1e5]))
    found = compared(program, form_in(one["sections"]).mapped(time_map), second)
    same = float(not one["thumbnails"] and not other["thumbnails"])
    if one["thumbnails"] and other["thumbnails"]:
        spans = time_map(spans_in([one["thumbnails"][0], *one["thumbnails"][0]["repetitions"]]))
        same = best_f(spans_in(other["thumbnails"][:1]), Annotation(spans, []), [True] * len(spans))[0]
    values = (*(found[MAIN[name]] for name in COLUMNS[:2]), same, float(("chorus" in one) == ("chorus" in other)))
    return {name: [value] for name, value in zip(COLUMNS, values)}


def print_steadiness(program: Path, recordings: list[Piece], copies: list[Piece], folder: Path, beats: Path) -> None:
    """`folder` holds the report of each recording and copy, and `beats` those of the performances."""
    def report_of(piece: Piece) -> Path:
        return piece.stem(folder).with_suffix(".json")

    def of_copies(source: str) -> Scores:
        return pooled(agreement(program, report_of(replace(copy, take=0)), report_of(copy))
                      for copy in copies if copy.collection.startswith(source))

    played = [each for each in recordings if each.collection == "performances"]
    pairs = pooled(agreement(program, report_of(a), report_of(b), between_performances(beats / a.name, beats / b.name))
                   for a, b in zip(played[0::2], played[1::2]))
    print_table("Steadiness", {"two pianists": pairs, "rwc as MP3": of_copies("rwc"),
                               "wesnoth as MP3": of_copies("wesnoth")}, COLUMNS)
