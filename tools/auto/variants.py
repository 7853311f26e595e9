"""More to learn from: each song in other kinds of chroma, at other tempi, and cut up into other forms."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from collection import CHROMA_RATE, NO_PART, Floats, Song

HEADER = "time,C,C#,D,D#,E,F,F#,G,G#,A,A#,B"


def recoloured(chroma: Floats, random: np.random.Generator) -> Floats:
    """As another extractor might give it: other contrast, with overtones, leakage, noise and uneven gain."""
    sharp = (chroma / chroma.max()) ** random.uniform(1.5, 4)
    sharp = sharp * np.exp(random.normal(0, random.uniform(0.1, 0.7), chroma.shape))
    mixed = sharp.copy()
    for semitones, most in ((7, 0.3), (4, 0.1), (1, 0.15), (-1, 0.15)):
        mixed += random.uniform(0, most) * np.roll(sharp, semitones, axis=1)
    drums = random.exponential(random.uniform(0, 0.3), (len(chroma), 1)) * random.exponential(1, chroma.shape)
    mixed += drums * sharp.mean(axis=1, keepdims=True)
    return np.asarray((mixed * np.exp(random.normal(0, 0.3, 12))) ** random.uniform(0.5, 1), dtype=np.float32)


def performed(song: Song, chroma: Floats, random: np.random.Generator, waver: float) -> tuple[Song, Floats]:
    """At another tempo, which differs by about `waver` between sections, and at times with a change of key."""
    times = np.arange(len(chroma) + 1) / CHROMA_RATE
    if random.random() < 0.15:
        change = int(random.choice(song.spans[len(song.spans) // 2 :, 0]) * CHROMA_RATE)
        chroma = np.vstack([chroma[:change], np.roll(chroma[change:], random.integers(1, 4), axis=1)])
    holders = np.searchsorted(song.spans[1:, 0], times[:-1], side="right")
    slowness = random.normal(random.uniform(-0.25, 0.15), waver, len(song.spans))[holders]
    new_times = np.cumsum([0, *np.exp(slowness)]) / CHROMA_RATE
    sources = np.interp(np.arange(0, new_times[-1], 1 / CHROMA_RATE), new_times, times)
    warped = np.stack([np.interp(sources, times[:-1], pitch) for pitch in chroma.T], axis=1)
    return replace(song, spans=np.interp(song.spans, times, new_times).astype(np.float32)), warped


def write_table(table: Path, chroma: Floats) -> None:
    rows = np.column_stack([np.arange(len(chroma)) / CHROMA_RATE, chroma])
    np.savetxt(table, rows, fmt=["%.1f"] + ["%.3g"] * 12, delimiter=",", header=HEADER, comments="")


def variant_of(song: Song, variant: int, folder: Path) -> Song:
    """Writes the song as another performance, heard by another extractor."""
    random = np.random.default_rng([variant, *song.table.stem.encode()])
    waver = random.choice([0, 0.01, 0.05], p=[0.6, 0.3, 0.1])
    song, chroma = performed(song, song.chroma(), random, waver)
    table = folder / f"{song.table.stem}-{variant}.csv"
    write_table(table, recoloured(chroma, random))
    return replace(song, table=table, variant=variant)


def takes_of(song: Song) -> list[list[Floats]]:
    """The chroma of the song's sections of a usual length, by part."""
    chroma = song.chroma()
    takes: dict[str, list[Floats]] = {}
    for (start, end), part in zip(song.spans, song.parts):
        if part not in NO_PART and 6 < end - start < 45:
            takes.setdefault(part, []).append(chroma[round(start * CHROMA_RATE) : round(end * CHROMA_RATE)])
    return list(takes.values())


def progression(bar: int, random: np.random.Generator) -> Floats:
    """Bare triads of `bar` frames each, as a synthesiser gives them."""
    chords = np.full((random.choice([8, 8, 12, 16]), 12), 0.1, dtype=np.float32)
    for chord in chords:
        chord[(random.integers(12) + np.array([0, random.integers(3, 5), 7])) % 12] = 1
    return np.repeat(chords, bar, axis=0)


def collage_of(song: Song, others: list[Song], variant: int, folder: Path) -> Song:
    """Writes a piece of random form, from the song's parts, other songs' parts or bare chords.

    Pop songs alone would teach that every piece repeats, and never exactly.
    """
    random = np.random.default_rng([variant, *song.table.stem.encode()])
    material = takes_of(song)
    source = random.choice(["own", "others", "chords"], p=[0.4, 0.35, 0.25])
    if source == "others":
        material += [takes for other in random.permutation(len(others))[:2] for takes in takes_of(others[other])]
    if source == "chords" or len(material) < 2:
        bar = int(random.integers(10, 25))
        material = [[progression(bar, random)] for _ in range(6)]

    unheard = list(random.permutation(len(material)))
    novelty = random.choice([0.3, 0.5, 0.9], p=[0.45, 0.35, 0.2])
    form = [unheard.pop()]
    for _ in range(random.integers(2, 11)):
        form.append(unheard.pop() if unheard and random.random() < novelty else random.choice(form))
    exact = random.random() < 0.4
    pieces = [material[part][0 if exact else random.integers(len(material[part]))] for part in form]
    edges = np.cumsum([0, *map(len, pieces)], dtype=np.float32) / CHROMA_RATE
    table = folder / f"{song.table.stem}-{variant}.csv"
    collage = Song(table, song.fold, variant, np.column_stack([edges[:-1], edges[1:]]), list(map(str, form)), [])
    collage, chroma = performed(collage, np.vstack(pieces), random, random.choice([0, 0, 0.1]))
    write_table(table, recoloured(chroma, random) if random.random() < 0.5 else chroma)
    return collage
