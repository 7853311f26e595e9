"""More takes, made from chroma: a piece as another extractor hears it, at other tempi, or cut short."""

from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.random import Generator

from annotation import CHROMA_RATE, Annotation, Floats, TimeMap
from collection import Piece, Truth
from simulated_sound import with_simulated_sound


def chroma_of(piece: Piece) -> Floats:
    return np.asarray(np.load(piece.file)[:, :12])


def powers_for(piece: Piece) -> tuple[float, float]:
    """Billboard's chroma has far less contrast than an energy."""
    return (1.5, 4) if piece.collection == "billboard" else (0.5, 1.2)


def with_extractor_noise(chroma: Floats, powers: tuple[float, float], random: Generator) -> Floats:
    """With other contrast, overtones, leakage, noise and uneven gain."""
    sharp = (chroma / chroma.max()) ** random.uniform(*powers)
    sharp = sharp * np.exp(random.normal(0, random.uniform(0.1, 0.7), chroma.shape))
    mixed = sharp.copy()
    leakage = 0.6 * random.random() ** 2
    for semitones, share in ((7, random.uniform(0, 0.3)), (4, random.uniform(0, 0.1)), (1, leakage), (-1, leakage)):
        mixed += share * np.roll(sharp, semitones, axis=1)
    drums = random.exponential(random.uniform(0, 0.3), (len(chroma), 1)) * random.exponential(1, chroma.shape)
    drums *= np.exp(random.uniform(0, 1.5) * np.cos((np.arange(12) - random.integers(12)) * np.pi / 6))
    mixed += drums * sharp.mean(axis=1, keepdims=True)
    mixed = (mixed * np.exp(random.normal(0, 0.3, 12))) ** random.uniform(0.5, 1)
    return np.asarray(mixed * (chroma.sum(axis=1) / (mixed.sum(axis=1) + 1e-30))[:, None])


def at_other_tempi(chroma: Floats, truth: Truth, spread: float, random: Generator) -> tuple[Floats, Truth]:
    """The tempo differs by about `spread` between sections."""
    times = np.arange(len(chroma) + 1) / CHROMA_RATE
    holders = truth.form.indices_at(times[:-1]) if truth.form else np.zeros(len(chroma), dtype=np.intp)
    slowness = random.normal(random.uniform(-0.25, 0.15), spread, holders[-1] + 1)[holders]
    new_times = np.cumsum([0, *np.exp(slowness)]) / CHROMA_RATE
    sources = TimeMap(new_times, times)(np.arange(0, new_times[-1], 1 / CHROMA_RATE))
    warped = np.stack([np.interp(sources, times[:-1], pitch) for pitch in chroma.T], axis=1)
    return warped, truth.mapped(TimeMap(times, new_times))


def saved(piece: Piece, music: Floats, folder: Path) -> Piece:
    piece = replace(piece, file=piece.stem(folder).with_suffix(".npy"))
    if not piece.file.exists() or not np.array_equal(np.load(piece.file), music.astype(np.float32)):
        piece.file.with_suffix(".peaks").unlink(missing_ok=True)  # which the runner keeps
        np.save(piece.file, music.astype(np.float32))
    return piece


def variant_of(piece: Piece, take: int, sound: bool, folder: Path) -> Piece:
    """The piece as another performance, at times with a change of key, heard by another extractor."""
    piece = replace(piece, take=take)
    random = piece.random("variant")
    chroma = chroma_of(piece)
    if (form := piece.truth.form) and random.random() < 0.15:
        change = int(random.choice(form.spans[len(form.spans) // 2:, 0]) * CHROMA_RATE)
        chroma = np.vstack([chroma[:change], np.roll(chroma[change:], random.integers(1, 4), axis=1)])
    chroma, truth = at_other_tempi(chroma, piece.truth, random.choice([0, 0.01, 0.05], p=[0.7, 0.25, 0.05]), random)
    music = with_extractor_noise(chroma, powers_for(piece), random)
    if sound and truth.form:
        music = with_simulated_sound(music, truth.form, truth.roles, random)
    return saved(replace(piece, truth=truth), music, folder)


def beginning_of(piece: Piece, folder: Path) -> Piece:
    """Cuts a take short at a boundary. Otherwise only what is no song would ever be short."""
    if not (form := piece.truth.form):
        return piece
    end = form.spans[form.indices_at(form.spans[-1, 1:] * piece.random("end").uniform(0.45, 0.9))[0], 1]
    short = replace(piece, take=piece.take + 10, truth=piece.truth.changed(lambda layer: layer.until(end)))
    return saved(short, np.load(piece.file)[:round(end * CHROMA_RATE)], folder)


def with_longer_sections(piece: Piece) -> Piece:
    """POP909's annotators mark phrases. In a band's recording, others would join a short one with its repetition."""
    if not (form := piece.truth.second_form):
        return piece
    spans: list[list[float]] = []
    labels: list[str] = []
    for (start, end), label in zip(form.spans, form.labels):
        if labels and label == labels[-1] and end - spans[-1][0] < 34:
            spans[-1][1] = end
        else:
            spans.append([start, end])
            labels.append(label)
    return replace(piece, truth=replace(piece.truth, second_form=Annotation(np.array(spans), labels)))
