"""Gain, cuts and mixes, done to the rows that the runner writes. That is far quicker than doing them to the sound."""

import numpy as np

from annotation import CHROMA_RATE, Floats

CHROMA, TIMBRE, DECIBELS, ONSETS, BEAT = slice(0, 12), slice(12, 24), 24, 25, 26
SILENCE = -300  # decibels
CHROMA_GAIN = 3e6  # from the mean square of a sound to the sum of its chroma


def rows_in(seconds: float) -> int:
    return round(seconds * CHROMA_RATE)


def silence(rows: int) -> Floats:
    music = np.zeros((rows, BEAT + 1))
    music[:, DECIBELS], music[:, BEAT] = SILENCE, -1
    return music


def with_all_columns(music: Floats) -> Floats:
    """A table gets the sum of its chroma as its loudness."""
    whole = silence(len(music))
    whole[:, DECIBELS] = 10 * np.log10(music[:, CHROMA].sum(axis=1) / CHROMA_GAIN + 1e-30)
    whole[:, :min(music.shape[1], BEAT)] = music[:, :BEAT]
    return whole


def amplified(music: Floats, decibels: Floats | float) -> Floats:
    power = 10 ** (np.broadcast_to(decibels, len(music)) / 10)
    music = music.copy()
    music[:, CHROMA] *= power[:, None]
    music[:, DECIBELS] = np.maximum(music[:, DECIBELS] + decibels, SILENCE)
    music[:, ONSETS] *= power ** 0.25
    return music


def at_level(music: Floats, decibels: float) -> Floats:
    """The level is that of its loud passages."""
    return amplified(music, decibels - np.quantile(music[:, DECIBELS], 0.9))


def faded(music: Floats, rows_up: int, rows_down: int, curve: float = 1) -> Floats:
    """`curve` is the power of the amplitude: 1 is linear, and 0.5 keeps the energy in a crossfade."""
    places = np.arange(len(music)) + 0.5
    gain = np.minimum(1, np.minimum(places / max(rows_up, 0.1), places[::-1] / max(rows_down, 0.1)))
    return amplified(music, 20 * curve * np.log10(gain))


def audible(music: Floats, depth: float) -> slice:
    """From the first to the last row that is within `depth` decibels of the level."""
    rows = np.flatnonzero(music[:, DECIBELS] > np.quantile(music[:, DECIBELS], 0.9) - depth)
    return slice(rows[0], rows[-1] + 1)


def looped(music: Floats, first: int, rows: int) -> Floats:
    return np.asarray(music[(first + np.arange(rows)) % len(music)])


def mix_into(music: Floats, other: Floats, first: int) -> None:
    target = music[first:first + len(other)]
    other = other[:len(target)]
    own, added = (10 ** (each[:, DECIBELS] / 10) for each in (target, other))
    share = np.sqrt(added) / (np.sqrt(own) + np.sqrt(added))
    target[:, CHROMA] += other[:, CHROMA]
    target[:, TIMBRE] += share[:, None] * (other[:, TIMBRE] - target[:, TIMBRE])
    target[:, DECIBELS] = 10 * np.log10(own + added)
    target[:, ONSETS] = (target[:, ONSETS] ** 3 + other[:, ONSETS] ** 3) ** (1 / 3)
