"""Rebuilds the models of the method `auto`, and cross-validates them by piece (docs/training.md).

Each step has a network for each fold, which has not seen that fold's pieces. The next step learns from what these
say of the pieces that they have not seen, as they will in use. The shipped model averages the networks of all folds.
"""

import argparse
import json
import os
import subprocess
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from annotation import Floats
from augmentation import beginning_of, variant_of, with_longer_sections
from collages import COLLAGES, DRILLS, collage_of, drill_of, medley_of
from collection import Piece, pieces_of
from concerts import CONCERTS, GAME_MUSIC, Interludes, concert_of
from division_figures import Case, print_division
from figures import by_collection, print_figures, print_table, with_mean
from interludes import interlude_files, write_interlude
from network import Example, fit, model_text
from recordings import all_recordings
from runner import Inputs, Runner
from steadiness import coded_copies, print_steadiness
from steps import JOIN, ROUNDS, Step

# The share of the draws that each collection gets, whatever the number of its takes.
SHARES = {"billboard": 34, "pop909": 15, "rwc-pop": 6, "rwc-other": 7, "rwc-classical": 6, "winterreise": 7,
          "beethoven": 7, "nottingham": 4, "performances": 3, "wesnoth": 3, COLLAGES: 8, DRILLS: 14,
          CONCERTS: 1}
CONCERT_COUNT = 4000
FIRST_VARIANT = 10  # the number of a take

Split = Callable[[Piece], str]  # names the folder of the models that must not see a piece
examples: list[Example] = []  # of one step; forked processes share them


def by_fold(piece: Piece) -> str:
    return f"fold-{piece.fold}"


def by_source(piece: Piece) -> str:
    """The collections of RWC are left out together, and with Billboard all that is made of it."""
    return "without-" + ("billboard" if piece.collection in (COLLAGES, DRILLS) else piece.collection.split("-")[0])


def takes_for(steps: tuple[Step, ...], takes: list[Piece]) -> list[Piece]:
    return [piece for piece in takes if piece.collection != DRILLS or any(step.drills for step in steps)]


def described(recordings: list[Piece], runner: Runner, folder: Path) -> list[Piece]:
    """The same takes, each with the file of its music."""
    folder.mkdir(exist_ok=True)
    pieces = [replace(each, file=each.stem(folder).with_suffix(".npy")) for each in recordings]
    runner.describe({recording.file: piece.file for recording, piece in zip(recordings, pieces)})
    return pieces


def augmented(pieces: list[Piece], folder: Path) -> list[Piece]:
    def others(piece: Piece) -> list[Piece]:
        return [each for each in pieces
                if (each.collection, each.fold) == (piece.collection, piece.fold) and each is not piece]

    songs = [piece for piece in pieces if piece.collection == "billboard"]
    tunes = [piece for piece in pieces if piece.collection == "nottingham"]
    takes = [with_longer_sections(piece) if piece.take else piece for piece in pieces]
    takes += [variant_of(piece, FIRST_VARIANT + piece.take, False, folder)
              for piece in pieces if piece.collection != "billboard" and piece.take % 2 == 0]
    for song in songs:
        takes += [variant_of(song, FIRST_VARIANT, True, folder), variant_of(song, FIRST_VARIANT + 2, True, folder),
                  beginning_of(variant_of(song, FIRST_VARIANT + 1, False, folder), folder),
                  collage_of(song, others(song), folder), drill_of(song, True, folder), drill_of(song, False, folder)]
    return takes + [medley_of(piece, others(piece), folder) for piece in songs[::12] + tunes]


def run(runner: Runner, job: str, pieces: list[Piece], split: Split, work: Path) -> None:
    for piece in pieces:
        for name in job.split(","):
            piece.file.with_suffix("." + name).unlink(missing_ok=True)
    names = sorted({split(piece) for piece in pieces})
    runner.run(job, {work / name: [piece.file for piece in pieces if split(piece) == name] for name in names})


def fit_one(step: Step, chances: Floats, seed: int) -> list[Floats]:
    return fit(examples, chances, step.design, seed)


def train(step: Step, pieces: list[Piece], split: Split, names: list[str], work: Path) -> str:
    """Writes a model for each of the split's `names`, and returns the text of the model that joins them."""
    files = [(piece, file) for piece in takes_for((step,), pieces)
             if (file := piece.file.with_suffix("." + step.name)).exists()]
    pairs = [(piece, example) for piece, file in files if (example := step.example(Inputs.read(file), piece.truth))]
    examples[:] = [example for _, example in pairs]
    takes = Counter(piece.collection for piece, _ in pairs)
    chances = np.array([SHARES[piece.collection] / takes[piece.collection] for piece, _ in pairs])
    unseen = [chances * [split(piece) != name for piece, _ in pairs] for name in names]
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        members = list(pool.map(partial(fit_one, step), unseen, range(len(names))))
    groups = examples[0].inputs.groups
    for name, member in zip(names, members):
        (work / name).mkdir(exist_ok=True)
        (work / name / f"{step.name}.inc").write_text(model_text(groups, step.design, [member]))
    print(f"{step.name}: {len(examples)} takes, {examples[0].inputs.values.shape[1]} inputs", flush=True)
    return model_text(groups, step.design, members)


def train_all(takes: list[Piece], start: str, runner: Runner, work: Path, output: Path) -> None:
    folds = sorted(set(map(by_fold, takes)))
    for steps in ROUNDS[[steps[0].name for steps in ROUNDS].index(start):]:
        run(runner, ",".join(step.name for step in steps), takes_for(steps, takes), by_fold, work)
        for step in steps:
            (output / f"{step.name}.inc").write_text(train(step, takes, by_fold, folds, work))


def concerts_of(pieces: list[Piece], runner: Runner, work: Path) -> list[Piece]:
    games = described([piece for each in GAME_MUSIC for piece in pieces_of(each, work)], runner, work / "music")
    sounds = {file: work / "music" / f"{file.stem}.npy" for file in interlude_files(work / "recordings")}
    interludes: Interludes = {}
    with ProcessPoolExecutor() as pool:
        list(pool.map(write_interlude, [file for file in sounds if not file.exists()]))
        runner.describe(sounds)
        for file in sounds.values():
            interludes.setdefault(file.stem.split("-")[0], []).append(np.load(file))
        make = partial(concert_of, pieces=pieces + games, interludes=interludes, folder=work / "music")
        return list(pool.map(make, range(CONCERT_COUNT), chunksize=CONCERT_COUNT // 20))


def train_joins(concerts: list[Piece], runner: Runner, work: Path, output: Path) -> None:
    run(runner, JOIN.name, concerts, by_fold, work)
    (output / f"{JOIN.name}.inc").write_text(train(JOIN, concerts, by_fold, sorted(set(map(by_fold, concerts))), work))


def print_joins(concerts: list[Piece], runner: Runner, work: Path) -> None:
    run(runner, "pieces", concerts, by_fold, work)
    groups: dict[str, list[Case]] = {}
    for concert in concerts:
        assert concert.truth.form
        found = np.array(json.loads(concert.file.with_suffix(".pieces").read_text())).reshape(-1, 2)
        groups.setdefault(concert.name.split("-")[0], []).append((concert.truth.form.spans, found))
    for name, cases in sorted(groups.items()):
        print_division(name, cases)


def print_left_out(takes: list[Piece], runner: Runner, program: Path, work: Path) -> None:
    """Fits every network again without each collection, to the inputs that the last training has left."""
    annotated = [piece for piece in takes if piece.take == 0 and piece.truth.form
                 and piece.collection not in (COLLAGES, DRILLS)]
    for step in (step for steps in ROUNDS for step in steps):
        train(step, takes, by_source, sorted(set(map(by_source, annotated))), work)
    run(runner, "report", annotated, by_source, work)
    print_table("Left out", with_mean(by_collection(program, annotated, lambda piece: piece.file.with_suffix(".json"))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="holds billboard/ and scores/")
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--work", type=Path, default=Path("build/training"), help="for recordings and reports")
    parser.add_argument("--out", type=Path, default=Path("resources/models"), help="for the models")
    parser.add_argument("--start", choices=[steps[0].name for steps in ROUNDS], default=ROUNDS[0][0].name,
                        help="keep the models that the last run made for the steps before this one")
    parser.add_argument("--only", choices=["figures", "left-out", "joins"],
                        help="after a training, print those figures, or train the step that finds the pieces")
    arguments = parser.parse_args()
    subprocess.run(["cmake", "--build", arguments.build, "--target", "refrain-auto-runner", "refrain-cli"], check=True)
    runner, program = Runner(arguments.build / "bin" / "refrain-auto-runner"), arguments.build / "bin" / "refrain-cli"
    work, music = arguments.work, arguments.work / "music"

    recordings = all_recordings(arguments.data.resolve(), work / "recordings")
    pieces = described(recordings, runner, music)
    if arguments.only == "left-out":
        print_left_out(augmented(pieces, music), runner, program, work)
        return
    if arguments.only != "figures":
        concerts = concerts_of(pieces, runner, work)
        train_joins(concerts, runner, work, arguments.out)
        print_joins(concerts, runner, work)
    if arguments.only == "joins":
        return
    if not arguments.only:
        train_all(augmented(pieces, music), arguments.start, runner, work, arguments.out)
    published = [each for each in recordings if each.take == 0]
    copies = coded_copies([each for each in published if each.collection.startswith(("rwc", "wesnoth"))], runner, music)
    run(runner, "report", [piece for piece in pieces if piece.take < 2] + copies, by_fold, work)
    print_figures(program, [each for each in recordings if each.take < 2], music)
    print_steadiness(program, published, copies, music, arguments.data / "scores" / "performances" / "beats")


if __name__ == "__main__":
    main()
