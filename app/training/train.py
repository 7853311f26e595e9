"""Rebuilds the models of the method `auto`, and cross-validates them by song (docs/auto.md).

Each step learns from what the steps before it say of songs that they have not seen, as they will in use. So
there is a set of models for each fold, and one from all songs that is shipped.
"""

import argparse
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import targets
from augmentation import chord_piece_of, collage_of, variant_of
from collection import FOLDS, Floats, Song, read_collection
from perceptron import Hyperparameters, fit

PERFORMANCES = 3  # of each song, beside itself, a collage and a piece of bare chords
COLLAGE_WEIGHT = 0.6
TIMES = 4  # columns before the inputs in what the runner writes


def evenly(subjects: Floats) -> Floats:
    return np.ones(len(subjects), dtype=np.float32)


def by_area(subjects: Floats) -> Floats:
    """Pairs of long sections count for more, as they do in pairwise F."""
    return np.asarray(np.sqrt(targets.lengths(subjects[:, :2]) * targets.lengths(subjects[:, 2:])) / 25)


@dataclass(frozen=True)
class Step:
    name: str  # as in kStepNames
    target: Callable[[Floats, Song], Floats]
    hyper: Hyperparameters
    share: float = 1  # of the rows that an epoch draws
    weight: Callable[[Floats], Floats] = evenly
    collages: bool = True  # which have no roles
    chord_pieces: bool = False


STEPS = (
    Step("boundary", targets.boundary, Hyperparameters(hidden=24, members=3, epochs=4, decay=0.05, noise=0.3), 0.45),
    Step("vote", targets.boundary, Hyperparameters(hidden=32, members=1, epochs=4, decay=0.02, noise=0.1), 0.45),
    Step("section", targets.section, Hyperparameters(hidden=32, members=2, epochs=6, decay=0.03, noise=0.1), 0.7),
    Step("pair", targets.pair, Hyperparameters(hidden=16, members=3, epochs=10, decay=0.02, noise=0.1),
         weight=by_area, chord_pieces=True),
    Step("ranking", targets.ranking, Hyperparameters(hidden=24, members=5, epochs=16, decay=0.2, noise=0.3, batch=128),
         collages=False),
)


def network_inputs(runner: Path, models: Path, step: Step, songs: list[Song]) -> list[Floats]:
    """For each song, the rows that the engine puts to the step's network, after their times."""
    file = models / "inputs.f32"
    subprocess.run([runner, models, step.name, file, *(song.table for song in songs)], check=True)
    numbers = np.fromfile(file, np.float32)
    file.unlink()
    tables = []
    for _ in songs:
        rows, columns = numbers[:2].astype(int)
        tables.append(numbers[2:2 + rows * columns].reshape(rows, columns))
        numbers = numbers[2 + rows * columns:]
    return tables


def train(step: Step, songs: list[Song], runner: Path, work: Path, output: Path) -> None:
    asked = []
    for fold in range(FOLDS):
        own = [song for song in songs if song.fold == fold and (song.roles or step.collages)]
        tables = network_inputs(runner, work / str(fold), step, own)
        asked += [(song, table) for song, table in zip(own, tables) if len(table)]
    inputs = np.vstack([table[:, TIMES:] for _, table in asked])
    wanted = np.vstack([step.target(table[:, :TIMES], song) for song, table in asked])
    weights = [step.weight(table[:, :TIMES]) * (1 if song.roles else COLLAGE_WEIGHT) for song, table in asked]
    chances = step.share * np.concatenate(weights)
    folds = np.concatenate([np.full(len(table), song.fold) for song, table in asked])
    del asked, tables
    print(f"{step.name}: {inputs.shape[0]} rows of {inputs.shape[1]} inputs", flush=True)
    for fold in range(FOLDS):
        fit(inputs, wanted, chances * (folds != fold), step.hyper).write(work / str(fold) / f"{step.name}.inc")
    fit(inputs, wanted, chances, step.hyper).write(output / f"{step.name}.inc")


def write_reports(songs: list[Song], runner: Path, work: Path, reports: Path) -> None:
    reports.mkdir(parents=True, exist_ok=True)
    for fold in range(FOLDS):
        tables = [song.table for song in songs if song.fold == fold]
        files = [file for table in tables for file in (table, reports / f"{table.stem}.json")]
        subprocess.run([runner, work / str(fold), "report", *files], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path, help="holds chroma/, reference/ and functions/")
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--out", type=Path, default=Path("resources/models"), help="for the models")
    parser.add_argument(
        "--start",
        choices=[step.name for step in STEPS],
        default=STEPS[0].name,
        help="keep the models that the last run made for the steps before this one",
    )
    arguments = parser.parse_args()
    subprocess.run(["cmake", "--build", arguments.build, "--target", "refrain-auto-runner"], check=True)
    runner = arguments.build / "bin" / "refrain-auto-runner"
    work = arguments.build / "cross-validation"
    for fold in range(FOLDS):
        (work / str(fold)).mkdir(parents=True, exist_ok=True)

    originals = read_collection(arguments.collection)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        songs = list(originals)
        for song in originals:
            songs += [variant_of(song, variant + 1, folder) for variant in range(PERFORMANCES)]
            others = [other for other in originals if other.fold == song.fold and other is not song]
            songs.append(collage_of(song, others, PERFORMANCES + 1, folder))
        chord_pieces = [chord_piece_of(song, PERFORMANCES + 2, folder) for song in originals]
        for step in STEPS[[step.name for step in STEPS].index(arguments.start):]:
            train(step, songs + chord_pieces if step.chord_pieces else songs, runner, work, arguments.out)
    write_reports(originals, runner, work, work / "reports")


if __name__ == "__main__":
    main()
