"""Data augmentation: each song in other kinds of chroma, at other tempi, and cut up into other forms."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from collection import CHROMA_HEADER, CHROMA_RATE, NO_PART, Floats, Song


def with_extractor_noise(chroma: Floats, random: np.random.Generator) -> Floats:
    """As another extractor might give it: other contrast, with overtones, leakage, noise and uneven gain."""
    sharp = (chroma / chroma.max()) ** random.uniform(1.5, 4)
    sharp = sharp * np.exp(random.normal(0, random.uniform(0.1, 0.7), chroma.shape))
    mixed = sharp.copy()
    leakage = 0.6 * random.random() ** 2
    for semitones, share in ((7, random.uniform(0, 0.3)), (4, random.uniform(0, 0.1)), (1, leakage), (-1, leakage)):
        mixed += share * np.roll(sharp, semitones, axis=1)
    drums = random.exponential(random.uniform(0, 0.3), (len(chroma), 1)) * random.exponential(1, chroma.shape)
    drums *= np.exp(random.uniform(0, 1.5) * np.cos((np.arange(12) - random.integers(12)) * np.pi / 6))
    mixed += drums * sharp.mean(axis=1, keepdims=True)
    return np.asarray((mixed * np.exp(random.normal(0, 0.3, 12))) ** random.uniform(0.5, 1), dtype=np.float32)


def with_tempo_and_key(song: Song, chroma: Floats, random: np.random.Generator, spread: float) -> tuple[Song, Floats]:
    """At another tempo, which differs by about `spread` between sections, and at times with a change of key."""
    times = np.arange(len(chroma) + 1) / CHROMA_RATE
    if random.random() < 0.15:
        change = int(random.choice(song.spans[len(song.spans) // 2:, 0]) * CHROMA_RATE)
        chroma = np.vstack([chroma[:change], np.roll(chroma[change:], random.integers(1, 4), axis=1)])
    holders = np.searchsorted(song.spans[1:, 0], times[:-1], side="right")
    slowness = random.normal(random.uniform(-0.25, 0.15), spread, len(song.spans))[holders]
    new_times = np.cumsum([0, *np.exp(slowness)]) / CHROMA_RATE
    sources = np.interp(np.arange(0, new_times[-1], 1 / CHROMA_RATE), new_times, times)
    warped = np.stack([np.interp(sources, times[:-1], pitch) for pitch in chroma.T], axis=1)
    return replace(song, spans=np.interp(song.spans, times, new_times).astype(np.float32)), warped


def write_table(table: Path, chroma: Floats) -> None:
    rows = np.column_stack([np.arange(len(chroma)) / CHROMA_RATE, chroma])
    np.savetxt(table, rows, fmt=["%.1f"] + ["%.3g"] * 12, delimiter=",", header=CHROMA_HEADER, comments="")


def renamed_variant(song: Song, variant: int, folder: Path) -> tuple[Song, np.random.Generator]:
    """The song under the name of its variant, and that variant's own random numbers."""
    name = song.table.stem
    return replace(song, table=folder / f"{name}-{variant}.csv"), np.random.default_rng([variant, *name.encode()])


def variant_of(song: Song, variant: int, folder: Path) -> Song:
    """Writes the song as another performance, heard by another extractor."""
    song_variant, random = renamed_variant(song, variant, folder)
    spread = random.choice([0, 0.01, 0.05], p=[0.6, 0.3, 0.1])
    song_variant, chroma = with_tempo_and_key(song_variant, song.chroma(), random, spread)
    write_table(song_variant.table, with_extractor_noise(chroma, random))
    return song_variant


def takes_of(song: Song) -> list[list[Floats]]:
    """The chroma of the song's sections of a usual length, by part."""
    chroma = song.chroma()
    takes: dict[str, list[Floats]] = {}
    for (start, end), part in zip(song.spans, song.parts):
        if part not in NO_PART and 6 < end - start < 45:
            takes.setdefault(part, []).append(chroma[round(start * CHROMA_RATE):round(end * CHROMA_RATE)])
    return list(takes.values())


def progression(bars: int, bar: int, random: np.random.Generator) -> Floats:
    """Bare triads of `bar` frames each, as a synthesiser gives them."""
    chords = np.full((bars, 12), 0.1, dtype=np.float32)
    for chord in chords:
        chord[(random.integers(12) + np.array([0, random.integers(3, 5), 7])) % 12] = 1
    return np.repeat(chords, bar, axis=0)


def with_random_form(song: Song, material: list[list[Floats]], random: np.random.Generator) -> Song:
    """Writes to the song's table a random form over `material`, which has some takes for each part."""
    unheard = list(random.permutation(len(material)))
    novelty = random.choice([0.3, 0.5, 0.9], p=[0.45, 0.35, 0.2])
    form = [unheard.pop()]
    for _ in range(random.integers(2, 11)):
        form.append(unheard.pop() if unheard and random.random() < novelty else random.choice(form))
    exact = random.random() < 0.4
    pieces = [material[part][0 if exact else random.integers(len(material[part]))] for part in form]
    edges = np.cumsum([0, *map(len, pieces)], dtype=np.float32) / CHROMA_RATE
    song = replace(song, spans=np.column_stack([edges[:-1], edges[1:]]), parts=list(map(str, form)), roles=[])
    song, chroma = with_tempo_and_key(song, np.vstack(pieces), random, random.choice([0, 0, 0.1]))
    write_table(song.table, with_extractor_noise(chroma, random) if random.random() < 0.5 else chroma)
    return song


def collage_of(song: Song, others: list[Song], variant: int, folder: Path) -> Song:
    """Writes a piece of random form, from the song's parts, other songs' parts or bare chords.

    Pop songs alone would teach that every piece repeats, and never exactly.
    """
    song_variant, random = renamed_variant(song, variant, folder)
    material = takes_of(song)
    source = random.choice(["own", "others", "chords"], p=[0.4, 0.35, 0.25])
    if source == "others":
        material += [takes for other in random.permutation(len(others))[:2] for takes in takes_of(others[other])]
    if source == "chords" or len(material) < 2:
        bar = int(random.integers(10, 25))
        material = [[progression(random.choice([8, 8, 12, 16]), bar, random)] for _ in range(6)]
    return with_random_form(song_variant, material, random)


def chord_piece_of(song: Song, variant: int, folder: Path) -> Song:
    """Writes a piece of bare chords whose parts are equally long, so that only their sound tells them apart."""
    song_variant, random = renamed_variant(song, variant, folder)
    bar = int(random.integers(12, 28))
    return with_random_form(song_variant, [[progression(8, bar, random)] for _ in range(6)], random)
