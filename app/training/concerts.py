"""Albums, mixes, concerts and radio shows that are joined from pieces, and single movements that might seem to be.

The form of such a take has one section for each piece.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator

from annotation import CHROMA_RATE, Annotation, Floats
from augmentation import saved
from collection import FOLDS, Collection, Piece, Truth
from mixing import (CHROMA, TIMBRE, amplified, at_level, audible, faded, looped, mix_into, rows_in, silence,
                    with_all_columns)

CONCERTS = "concerts"  # the name of their collection
STYLES = {"single": 0.3, "album": 0.3, "mix": 0.22, "live": 0.1, "radio": 0.08}
# Real recordings without labels, from which only this step learns.
GAME_MUSIC = (
    Collection("warzone", ("/usr/share/games/warzone2100/music/albums/*/*.opus",), None),
    Collection("drascula", ("/usr/share/scummvm/drascula/audio/*.ogg",), None),
    Collection("hyperrogue", ("/usr/share/hyperrogue/music/hr3-*.ogg",), None),
    Collection("planetblupi", ("/usr/share/planetblupi/music/*.ogg",), None),
    Collection("supertux", ("/usr/share/games/supertux2/music/*/*.ogg",), None),
    Collection("hedgewars", ("/usr/share/games/hedgewars/Data/Music/*.ogg",), None),
    Collection("widelands", ("/usr/share/games/widelands/data/music/*.ogg",), None),
    Collection("freedroid", ("/usr/share/freedroidrpg/data/sound/music/*.ogg",), None),
)
SOURCES = {"billboard": 15, "pop909": 9, "rwc-pop": 3, "rwc-other": 5, "rwc-classical": 5, "winterreise": 3,
           "beethoven": 6, "nottingham": 2, "performances": 8, "wesnoth": 10, "warzone": 7, "drascula": 3,
           "hyperrogue": 2, "planetblupi": 2, "supertux": 6, "hedgewars": 5, "widelands": 6, "freedroid": 3}
SHORTEST = rows_in(30)
LONGEST = rows_in(1300)  # With what lies around it, that is all that a matrix file may hold.

Interludes = dict[str, list[Floats]]


@dataclass(frozen=True)
class Stage:
    """What the pieces of one take are drawn from, and have around them."""

    pieces: list[Piece]
    interludes: Interludes
    contrast: float  # the power to which Billboard's chroma is raised
    random: Generator

    def interlude(self, kind: str, seconds: float, decibels: float) -> Floats:
        takes = self.interludes[kind]
        take = at_level(takes[self.random.integers(len(takes))][5:-5], decibels)
        return looped(take, int(self.random.integers(len(take))), rows_in(seconds))

    def music_of(self, piece: Piece) -> Floats:
        """Out of tune, and at times with another colour."""
        music = with_all_columns(np.load(piece.file))
        if piece.collection == "billboard":
            music = with_all_columns((music[:, CHROMA] / 100) ** self.contrast)
        leak = self.random.uniform(0, 0.5) * (self.random.random() < 0.3)
        music[:, CHROMA] += leak * (np.roll(music[:, CHROMA], self.random.choice([-1, 1]), axis=1) - music[:, CHROMA])
        music[:, TIMBRE] += self.random.normal(0, 6 / np.arange(1, 13)) * (self.random.random() < 0.2)
        return at_level(music, 0)

    def pause(self, before: Floats, seconds: float) -> Floats:
        """The last sound dies away in it."""
        rows = rows_in(seconds)
        return amplified(looped(before[-2:], 0, rows), -self.random.uniform(2, 20) * np.arange(1, rows + 1))

    def movement(self, piece: Piece) -> Floats:
        """At times with general pauses between its sections, or with a trio after which its start returns."""
        random, music = self.random, self.music_of(piece)
        if random.random() < 0.07 and len(music) > rows_in(60) and not piece.truth.song:
            main = music[audible(music, 30)][-rows_in(random.uniform(60, 200)):]
            trio = self.music_of(self.pieces[random.integers(len(self.pieces))])
            trio = trio[audible(trio, 30)][-rows_in(random.uniform(30, 100)):]
            trio[:, TIMBRE] += random.uniform(0.5, 1) * (main[:, TIMBRE].mean(axis=0) - trio[:, TIMBRE].mean(axis=0))
            return np.vstack([main, self.pause(main, random.uniform(0, 1.5)), trio,
                              self.pause(trio, random.uniform(0, 1.5)), main])
        form = piece.truth.form
        places = form.spans[1:, 0] * CHROMA_RATE if form else random.uniform(0, len(music), 6)
        places = places[(places > rows_in(5)) & (places < len(music) - rows_in(8))].astype(int)
        for place in np.sort(random.permutation(places)[:random.choice(4, p=[0.65, 0.2, 0.1, 0.05])])[::-1]:
            music = np.vstack([music[:place], self.pause(music[:place], random.triangular(0.5, 1.5, 5)), music[place:]])
        return music

    def track(self, piece: Piece, style: str) -> Floats:
        """As it was played, or trimmed, faded out or cut short."""
        random, music = self.random, self.movement(piece)
        if random.random() < (0.7 if style == "mix" else 0.5):
            music = music[audible(music, random.uniform(20 if style == "mix" else 35, 60))]
        if random.random() < (0.4 if style == "mix" else 0.15) and len(music) > 3 * SHORTEST:
            music = music[:int(random.uniform(0.6, 0.97) * min(len(music), rows_in(400)))]
            music = faded(music, 0, rows_in(random.uniform(3, 15)) * (style != "mix" and random.random() < 0.7))
            music = music[rows_in(random.uniform(0, 20)) * (style == "mix" and random.random() < 0.4):]
        return music

    def between(self, style: str, level: float) -> list[tuple[Floats, int]]:
        """The sounds before a piece, each with the rows by which it overlaps what comes before."""
        random, sounds = self.random, []
        if style == "live":
            claps = self.interlude("applause", random.uniform(4, 40), level + random.uniform(-15, 3))
            sounds.append((faded(claps, rows_in(1), len(claps) // 2), rows_in(random.uniform(-2, 4))))
        if style == "radio" or (style == "live" and random.random() < 0.4):
            seconds = random.uniform(5, 60) if random.random() < 0.85 else random.uniform(60, 240)
            talk = self.interlude("talk", seconds, level + random.uniform(-15, 2))
            sounds.append((talk, rows_in(random.uniform(-2, 3))))
        gap = {"album": random.choice([0, 1, 2, random.uniform(0, 6)]), "live": random.uniform(0, 12),
               "radio": random.uniform(0, 2)}[style]
        return [*sounds, (silence(rows_in(gap)), 0)]


def drawn_pieces(pieces: list[Piece], count: int, random: Generator) -> list[Piece]:
    """Of one collection, as on most albums, and then often with one sound; or of any."""
    def source(names: list[str]) -> str:
        shares = np.array([SOURCES[name] for name in names])
        return str(random.choice(names, p=shares / shares.sum()))

    names = [source(list(SOURCES))] * count
    if names[0] != "billboard" and random.random() < 0.3:
        names = [source([name for name in SOURCES if name != "billboard"]) for _ in names]
    plain = random.random() < 0.5
    works: dict[str, Piece] = {}
    for name in names:
        takes = [each for each in pieces if each.collection == name and (each.take == 0 or not plain)]
        for index in random.permutation(len(takes)):
            if (work := name + takes[index].work) not in works:
                works[work] = takes[index]
                break
    return list(works.values())


def concert_of(number: int, pieces: list[Piece], interludes: Interludes, folder: Path) -> Piece:
    """Its name begins with its style. It holds only pieces of its own fold."""
    fold = number % FOLDS
    random = np.random.default_rng([number, *CONCERTS.encode()])
    style = str(random.choice(list(STYLES), p=list(STYLES.values())))
    members = drawn_pieces([each for each in pieces if each.fold == fold], 5, random)
    stage = Stage(members, interludes, random.uniform(1, 3), random)
    is_table = stage.pieces[0].collection == "billboard"
    placed: list[tuple[Floats, int]] = []
    spans: list[tuple[float, float]] = []
    end = 0
    for piece in stage.pieces[:1 if style == "single" else None]:
        level, track, overlap = random.normal(0, 3), stage.track(piece, style)[:LONGEST], 0
        if end > rows_in(900) or (spans and not SHORTEST <= len(track) <= LONGEST - end):
            continue
        join = style if spans else str(random.choice(["album", "live", "radio"], p=[0.86, 0.07, 0.07]))
        if join == "mix":
            overlap, curve = rows_in(random.choice([3, random.uniform(0.5, 8)])), random.choice([0.5, 1])
            placed[-1] = (faded(placed[-1][0], 0, overlap, curve), placed[-1][1])
            track = faded(track, overlap, 0, curve)
        for sound, shared in [] if join == "mix" else stage.between(join, level):
            placed.append((sound, max(end - shared, 0)))
            end = max(end, placed[-1][1] + len(sound))
        overlap = min(rows_in(random.uniform(0, 5)), end) if join == "radio" and random.random() < 0.3 else overlap
        placed.append((amplified(track, level), end - overlap))
        heard = audible(track, 40)
        spans.append((end - overlap + max(heard.start, overlap / 2), end - overlap + heard.stop))
        end += len(track) - overlap
    for sound, shared in stage.between(style if style == "live" else "album", 0):
        placed.append((sound, end - shared))
        end += len(sound) - shared

    music = silence(min(max(first + len(sound) for sound, first in placed), LONGEST + rows_in(320)))
    for sound, first in placed:
        mix_into(music, sound, first)
    if random.random() < (0.9 if style == "live" else 0.35):
        mix_into(music, stage.interlude("room", len(music) / CHROMA_RATE, -random.uniform(28, 65)), 0)
    if is_table or random.random() < 0.12:
        music = music[:, CHROMA] ** random.choice([0.5, 1])
    form = Annotation(np.array(spans) / CHROMA_RATE, ["piece"] * len(spans))
    name = f"{style}-{members[0].collection}-{number}"
    return saved(Piece(CONCERTS, name, fold, folder, Truth(form=form)), music, folder)
