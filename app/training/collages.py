"""New pieces, spliced together from the chroma of others."""

from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.random import Generator

from annotation import CHROMA_RATE, NO_PART, Annotation, Floats
from augmentation import at_other_tempi, chroma_of, powers_for, saved, with_extractor_noise
from collection import Piece, Truth
from simulated_sound import with_simulated_sound

COLLAGES = "collages"  # the name of their collection
DRILLS = "drills"  # Only the step that groups sections learns from these.
Takes = list[Floats]  # the chroma of some sections of one part


def medley_of(piece: Piece, others: list[Piece], folder: Path) -> Piece:
    """Some pieces in a row, of which one may return. Dances are often played so, and at changing tempi.

    Otherwise only a sonata would ever be long.
    """
    medley = replace(piece, take=30)
    random = medley.random("medley")
    members = [piece, *(others[index] for index in random.permutation(len(others))[:random.integers(1, 4)])]
    members += [piece] if not piece.truth.song and random.random() < 0.6 else []
    cuts, spans, labels = [chroma_of(member) for member in members], [], []
    for member, start in zip(members, np.cumsum([0, *map(len, cuts)]) / CHROMA_RATE):
        if form := member.truth.form:
            spans.append(form.spans + start)
            labels += [label if label in NO_PART else f"{member.name} {label}" for label in form.labels]
    spread = 0 if piece.truth.song else random.choice([0, 0.05, 0.15])
    music, truth = at_other_tempi(np.vstack([cut / cut.mean() for cut in cuts]),
                                  Truth(piece.truth.song, Annotation(np.vstack(spans), labels)), spread, random)
    return saved(replace(medley, truth=truth), with_extractor_noise(music, powers_for(piece), random), folder)


def material_of(piece: Piece) -> list[Takes]:
    """Its sections of a usual length."""
    chroma = chroma_of(piece)
    takes: dict[str, Takes] = {}
    for (start, end), part in zip(piece.truth.form.spans, piece.truth.form.labels) if piece.truth.form else ():
        if part not in NO_PART and 6 < end - start < 45:
            takes.setdefault(part, []).append(chroma[round(start * CHROMA_RATE):round(end * CHROMA_RATE)])
    return list(takes.values())


def chord_material(random: Generator) -> list[Takes]:
    """Parts of bare triads. They may be equally long, and may begin or end with the same chords."""
    def chords(count: int) -> Floats:
        rows = np.full((count, 12), 0.1)
        for row in rows:
            row[(random.integers(12) + np.array([0, random.integers(3, 5), 7])) % 12] = 1
        return rows

    bar = int(random.integers(10, 28))
    counts = random.choice([8, 8, 12, 16], 6) if random.random() < 0.5 else np.full(6, 8)
    shared = chords(random.choice([0, 0, 2, 4]))
    order = random.choice([1, -1])
    return [[np.repeat(np.vstack([shared, chords(count - len(shared))])[::order], bar, axis=0)] for count in counts]


def joined(cuts: list[Floats], parts: list[int]) -> tuple[Floats, Annotation]:
    edges = np.cumsum([0, *map(len, cuts)]) / CHROMA_RATE
    return np.vstack(cuts), Annotation(np.column_stack([edges[:-1], edges[1:]]), [f"part {part}" for part in parts])


def drill_of(piece: Piece, by_sound: bool, folder: Path) -> Piece:
    """A piece whose parts are hard to tell apart. Two have the same chords but another sound, or all have plain chords
    of which they may share half.
    """
    drill = replace(piece, collection=DRILLS, take=int(by_sound))
    random = drill.random("drill")
    material = material_of(piece) if by_sound and random.random() < 0.5 else []
    material = material if len(material) >= 2 else chord_material(random)
    parts = [0, 1, *random.choice(4, random.integers(3, 8), p=[0.4, 0.4, 0.15, 0.05] if by_sound else None)]
    takes = [material[max(part - by_sound, 0) % len(material)] for part in parts]
    music, form = joined([each[random.integers(len(each))] for each in takes], parts)
    music = music + random.uniform(0, 0.6) * music.mean() * random.exponential(1, music.shape)
    if by_sound:
        music = with_simulated_sound(music, form, None, random, clarity=random.uniform(2, 6))
    return saved(replace(drill, truth=Truth(form=form)), music, folder)


def collage_of(piece: Piece, others: list[Piece], folder: Path) -> Piece:
    """A piece of random form, from the parts of a song, of several songs or of bare chords.

    Songs alone would teach that every piece repeats, and never exactly. Some collages are strophic, and rise in key.
    """
    collage = replace(piece, collection=COLLAGES)
    random = collage.random("collage")
    material = material_of(piece)
    source = random.choice(["own", "others", "chords"], p=[0.3, 0.25, 0.45])
    if source == "others":
        material += [takes for other in random.permutation(len(others))[:2] for takes in material_of(others[other])]
    if source == "chords" or len(material) < 2:
        material = chord_material(random)
    unheard = list(random.permutation(len(material)))
    novelty = random.choice([0, 0.3, 0.5, 0.9], p=[0.15, 0.4, 0.3, 0.15])
    parts = [unheard.pop()]
    for _ in range(random.integers(2, 11)):
        parts.append(unheard.pop() if unheard and random.random() < novelty else random.choice(parts))
    parts *= random.integers(2, 7) if collage.random("rounds").random() < 0.08 and len(parts) < 9 else 1
    exact = random.random() < 0.4
    keys = np.cumsum(random.integers(1, 3, len(parts)) * (random.random(len(parts)) < (0.05 if novelty else 0.4)))
    cuts = [np.roll(material[part][0 if exact else random.integers(len(material[part]))], key, axis=1)
            for part, key in zip(parts, keys)]
    music, form = joined(cuts, parts)
    music, truth = at_other_tempi(music, Truth(form=form), random.choice([0, 0, 0.1]), random)
    if random.random() < 0.5:
        music = with_extractor_noise(music, powers_for(piece), random)
    if truth.form and random.random() < 0.4:
        music = with_simulated_sound(music, truth.form, None, random)
    return saved(replace(collage, truth=truth), music, folder)
