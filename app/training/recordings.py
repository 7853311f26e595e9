"""Gives each score one or more takes in sound. They are kept, so a second run does not render them again."""

from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from annotation import TimeMap
from collection import COLLECTIONS, Collection, Piece, pieces_of
from rendering import Manner, render_freely, render_plainly

FREE_TAKES = 3  # of a piece in a small collection, beside the plain one
PLAIN_EVERY = 3  # A piece of a large collection has one take, and every third is plain.


def takes_of(collection: Collection, data: Path) -> list[Piece]:
    pieces = pieces_of(collection, data)
    if collection.small:
        return [replace(piece, take=take) for piece in pieces for take in range(FREE_TAKES + 1)]
    if collection.manner:
        return [replace(piece, take=int(index % PLAIN_EVERY > 0)) for index, piece in enumerate(pieces)]
    return pieces


def recorded(piece: Piece, manner: Manner | None, folder: Path) -> Piece:
    if piece.file.suffix != ".mid":
        return piece
    stem = piece.stem(folder)
    note = stem.with_suffix(".npz")  # written last, so that it marks a whole take
    if not note.exists():
        if piece.take and manner:
            form = piece.truth.form if manner.band else piece.truth.phrases or piece.truth.form
            file, time_map = render_freely(piece.file, form, manner, stem, piece.random("rendering"))
        else:
            file, time_map = render_plainly(piece.file, stem), TimeMap(np.array([0, 1e5]), np.array([0, 1e5]))
        np.savez(note, name=file.name, old=time_map.old, new=time_map.new)
    with np.load(note) as saved:
        truth = piece.truth.mapped(TimeMap(saved["old"], saved["new"]))
        return replace(piece, file=folder / str(saved["name"]), truth=truth)


def all_recordings(data: Path, folder: Path) -> list[Piece]:
    """The takes of all collections. Each file is a recording or, for Billboard, a chroma table."""
    folder.mkdir(parents=True, exist_ok=True)
    takes = [(take, collection.manner) for collection in COLLECTIONS for take in takes_of(collection, data)]
    with ProcessPoolExecutor() as pool:
        return list(pool.map(partial(recorded, folder=folder), *zip(*takes)))
