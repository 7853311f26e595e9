"""Plays a score as people might: at a changing tempo, unevenly, and on other instruments."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator
from scipy.ndimage import gaussian_filter1d

from annotation import Floats, TimeMap
from midi_score import BEND, CHANNEL, CONTROL, DRUMS, END, PITCH, PROGRAM, START, VELOCITY, Score

STEP = 0.1  # seconds between the points of a curve

# General MIDI programs.
VOICES = (52, 53, 54, 85, 65, 66, 71, 73, 40, 22, 56, 68)
KEYBOARDS = (0, 1, 2, 4, 5, 6, 24, 25, 26, 27, 46)
SUSTAINED = (48, 49, 50, 19, 16, 21, 40, 41, 71, 60, 61, 89)
MODULATION = 1


def wandering(count: int, smoothness: float, random: Generator) -> Floats:
    """Noise of deviation 1 that changes over about `smoothness` points."""
    curve = gaussian_filter1d(random.standard_normal(count), smoothness)
    return np.asarray(curve * np.sqrt(2 * np.sqrt(np.pi) * smoothness))


def tempo_curve(length: float, ends: Floats, rubato: float, pace: float, random: Generator) -> TimeMap:
    """`rubato` is the deviation of the tempo's logarithm. The player may slow down before any of `ends`."""
    times = np.arange(0, length + 60, STEP)
    slowness = rubato * (wandering(len(times), 15, random) + wandering(len(times), 120, random)) / np.sqrt(2)
    for end in ends:
        slowness += rubato * random.exponential(2) * np.exp(np.minimum(times - end, 0) / 1.5) * (times < end)
    return TimeMap(times, np.cumsum([0, *np.exp(slowness[:-1])]) * STEP / pace)


def with_programs(score: Score, programs: dict[int, int]) -> Score:
    kept = [(time, data) for time, data in score.controls if data[0] - PROGRAM not in programs]
    return replace(score, controls=[(0, [PROGRAM + channel, each]) for channel, each in programs.items()] + kept)


def with_other_instruments(score: Score, random: Generator) -> Score:
    """A solo piano may become an ensemble. In an ensemble, some instruments give way to one of their family."""
    if len(score.channels()) == 1 and random.random() < 0.5:
        notes = score.notes.copy()
        notes[:, CHANNEL] = np.digitize(notes[:, PITCH], np.percentile(notes[:, PITCH], [30, 65]))
        players = random.choice(SUSTAINED + KEYBOARDS, 3).tolist()
        return with_programs(replace(score, notes=notes, controls=[]), dict(enumerate(players)))
    programs = {data[0] - PROGRAM: data[1] for _, data in score.controls if data[0] & 0xF0 == PROGRAM}
    changed = {}
    for channel in score.channels():
        program = programs.get(channel, 0)
        if program in VOICES:
            changed[channel] = int(random.choice(VOICES))
        elif program < 88 and random.random() < 0.4:
            changed[channel] = program // 8 * 8 + int(random.integers(6))
    return with_programs(score, changed)


def with_singers(score: Score, random: Generator) -> Score:
    """Instruments that stand for a voice get vibrato, and miss each note a little."""
    controls = list(score.controls)
    voices = {data[0] - PROGRAM for _, data in controls if data[0] & 0xF0 == PROGRAM and data[1] in VOICES}
    for channel in sorted(voices - {DRUMS}):
        unsteadiness = random.uniform(2, 12)  # in steps of three cents
        for start in score.notes[score.notes[:, CHANNEL] == channel, START]:
            controls.append((start, [CONTROL + channel, MODULATION, int(random.integers(128))]))
            controls.append((start, [BEND + channel, 0, int(np.clip(random.normal(64, unsteadiness), 0, 127))]))
    return replace(score, controls=controls)


def performed(score: Score, time_map: TimeMap, random: Generator) -> Score:
    notes = score.notes[random.random(len(score.notes)) > random.uniform(0, 0.1)]
    notes[notes[:, CHANNEL] != DRUMS, PITCH] += random.integers(-3, 4)
    notes[:, VELOCITY] *= min(85 / notes[:, VELOCITY].mean(), 1)
    points = (notes[:, START] / STEP).astype(int)
    for channel in [*score.channels(), DRUMS]:
        own = notes[:, CHANNEL] == channel
        notes[own, VELOCITY] *= np.exp(0.08 * wandering(len(time_map.old), 40, random))[points[own]]
    notes[:, VELOCITY] += random.normal(0, random.uniform(3, 12), len(notes))
    lateness = random.normal(0, random.uniform(0.005, 0.025), (len(notes), 1))
    notes[:, [START, END]] = time_map(notes[:, [START, END]]) + lateness
    times = time_map(np.array([time for time, _ in score.controls]))
    controls = [(time, data) for time, (_, data) in zip(times.tolist(), score.controls)]
    return with_singers(replace(score, notes=notes, controls=controls), random)
