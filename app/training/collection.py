"""The collections that the models learn from, and their pieces."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from glob import glob
from pathlib import Path

import numpy as np

from annotation import Annotation, TimeMap
from rendering import Manner

FOLDS = 5
WESNOTH = Path("/usr/share/games/wesnoth/1.16/data/core/music")
JINGLES = ("defeat", "victory", "silence")


@dataclass(frozen=True)
class Collection:
    name: str
    files: tuple[str, ...]  # patterns, from the data folder
    songs: bool | None  # whether its pieces have verse and chorus; None where each piece's functions tell
    manner: Manner | None = None  # of scores
    small: bool = False  # Each piece then has several takes.


FREELY = Manner(rubato=(0.02, 0.1), pace=(0.8, 1.25))
COLLECTIONS = (
    Collection("billboard", ("billboard/chroma/*.csv",), True),
    Collection("pop909", ("scores/pop909/midi/*.mid",), True, Manner(band=True)),
    Collection("rwc-pop", ("scores/rwc/midi/pop-*.mid",), True, Manner(), small=True),
    Collection("rwc-other", ("scores/rwc/midi/jazz-*.mid", "scores/rwc/midi/genre-*.mid"), None, Manner(), small=True),
    Collection("rwc-classical", ("scores/rwc/midi/classical-*.mid",), False, Manner((0, 0.05)), small=True),
    Collection("winterreise", ("scores/winterreise/midi/*.mid",), False, replace(FREELY, pace=(0.65, 1.1)), small=True),
    Collection("beethoven", ("scores/beethoven/midi/*.mid",), False, replace(FREELY, pace=(0.9, 1.8)), small=True),
    Collection("nottingham", ("scores/nottingham/midi/*.mid",), False, Manner((0, 0.05), (0.6, 1.2))),
    Collection("performances", ("scores/performances/midi/*.mid",), False),
    Collection("wesnoth", (str(WESNOTH / "*.ogg"),), False),
)


@dataclass(frozen=True)
class Truth:
    """What is known of a piece."""

    song: bool | None = None
    form: Annotation | None = None
    second_form: Annotation | None = None  # by another annotator
    phrases: Annotation | None = None
    roles: Annotation | None = None

    def changed(self, change: Callable[[Annotation], Annotation]) -> "Truth":
        layers = (self.form, self.second_form, self.phrases, self.roles)
        return Truth(self.song, *(change(layer) if layer else None for layer in layers))

    def mapped(self, time_map: TimeMap) -> "Truth":
        return self.changed(lambda layer: layer.mapped(time_map))


def work_of(collection: str, name: str) -> str:
    """Two performances of a score, and two versions of a track, are one work."""
    return name.rsplit("-", 1)[0] if collection in ("performances", "wesnoth") else name


@dataclass(frozen=True)
class Piece:
    """A piece, or one take of it. All its takes share a fold."""

    collection: str
    name: str
    fold: int
    file: Path
    truth: Truth
    take: int = 0  # 0 is the piece as it was published.

    @property
    def work(self) -> str:
        return work_of(self.collection, self.name)

    def stem(self, folder: Path) -> Path:
        return folder / f"{self.collection}_{self.name}_{self.take}"

    def random(self, purpose: str) -> np.random.Generator:
        """Numbers of its own, so that no result depends on the order of the work."""
        return np.random.default_rng([self.take, *f"{purpose} {self.collection} {self.name}".encode()])


def truth_of(file: Path, songs: bool | None) -> Truth:
    files = (file.parents[1] / layer / f"{file.stem}.lab" for layer in
             ("reference", "reference-2", "phrases", "functions"))
    form, second_form, phrases, roles = (Annotation.read(each) if each.exists() else None for each in files)
    song = {"verse", "chorus"} <= set(roles.labels) if songs is None and roles else songs
    return Truth(song, form, second_form, phrases, roles if song else None)


def pieces_of(collection: Collection, data: Path) -> list[Piece]:
    patterns = [data / pattern for pattern in collection.files]
    files = [file for each in patterns for file in sorted(map(Path, glob(str(each))))
             if not file.stem.startswith(JINGLES)]
    if not files:
        raise FileNotFoundError(f"The collection {collection.name} needs {patterns[0]}; see docs/data.md.")
    works = [work_of(collection.name, file.stem) for file in files]
    folds = {work: index % FOLDS for index, work in enumerate(dict.fromkeys(works))}
    return [Piece(collection.name, file.stem, folds[work], file, truth_of(file, collection.songs))
            for file, work in zip(files, works)]
