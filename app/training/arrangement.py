"""Arranges a song of POP909 for a band. Its channels 0, 1 and 2 hold the melody, a second line and the piano."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from annotation import NO_PART, Annotation, Floats, TimeMap
from midi_score import CHANNEL, CONTROL, DRUMS, PITCH, START, VELOCITY, Score
from performance import KEYBOARDS, SUSTAINED, VOICES, with_programs

MELODY, SECOND, PIANO, BASS, PAD, GUITAR, CHOIR = range(7)
KICK, SNARE, RIM, HAT, OPEN_HAT, RIDE, CRASH, TOMS = 36, 38, 37, 42, 46, 51, 49, (50, 47, 45, 41)
VOLUME = 7
EIGHTHS = 8  # in a bar

Note = tuple[float, float, int, float, float]


@dataclass(frozen=True)
class Style:
    """How the band plays for a while."""

    players: frozenset[int]
    force: float
    cymbal: int
    kicks: tuple[int, ...]  # eighths of the bar
    strums: tuple[int, ...]


def style_of(intensity: float, needs: dict[int, float], random: Generator) -> Style:
    """A player joins in once the intensity reaches what it `needs`."""
    def rhythm(share: float) -> tuple[int, ...]:
        return (0, *(eighth for eighth in range(1, EIGHTHS) if random.random() < share))

    players = frozenset(player for player, need in needs.items() if intensity + random.normal(0, 0.3) > need)
    cymbal = HAT if intensity + random.normal() < 1 else int(random.choice([OPEN_HAT, RIDE]))
    return Style(players, float(np.exp(0.07 * intensity)), cymbal, rhythm(0.25), rhythm(0.5))


def backing(bar: Floats, piano: Floats, style: Style) -> list[Note]:
    """`bar` holds the times of its eighths and of its end. The chords are the piano's."""
    notes: list[Note] = []
    for eighth, (start, end) in enumerate(zip(bar, bar[1:])):
        half = bar[eighth // 4 * 4], bar[min(eighth // 4 * 4 + 4, len(bar) - 1)]
        heard = piano[(piano[:, START] > half[0] - 0.08) & (piano[:, START] < half[1] - 0.08), PITCH]
        chord = sorted({55 + (pitch - 55) % 12 for pitch in np.sort(heard)[:5]})
        notes.append((start, end, DRUMS, style.cymbal, 70 - 15 * (eighth % 2)))
        if eighth % 4 == 2:
            notes.append((start, end, DRUMS, SNARE if style.force > 0.97 else RIM, 95))
        if eighth in style.kicks:
            notes.append((start, end, DRUMS, KICK, 100))
        if chord and (eighth in style.kicks or eighth == 4):
            notes.append((start, min(2 * end - start, half[1]), BASS, 31 + (heard.min() - 31) % 12, 90))
        if eighth % 4 == 0:
            notes += [(*half, PAD, pitch + 12, 60) for pitch in chord]
        if eighth in style.strums:
            notes += [(start, end, GUITAR, pitch, 70) for pitch in chord]
    return [(*note[:4], note[4] * style.force) for note in notes if note[CHANNEL] in style.players]


def fill(bar: Floats) -> list[Note]:
    times = np.linspace(bar[len(bar) // 2], bar[-1], 9)
    return [(time, time + 0.1, DRUMS, TOMS[index // 2], 90) for index, time in enumerate(times[:-1])]


def bars_of(span: Floats, quarters: TimeMap) -> list[Floats]:
    first, last = TimeMap(quarters.new, quarters.old)(span)
    eighths = quarters(np.linspace(first, last, max(2 * round(last - first), 1) + 1))
    return [eighths[start:start + EIGHTHS + 1] for start in range(0, len(eighths) - 1, EIGHTHS)]


def intensities_of(melody: Floats, form: Annotation, random: Generator) -> dict[str, float]:
    """Parts that are sung higher tend to be played harder."""
    parts = form.labels_at(melody[:, START] + 0.5)
    heights = {part: (melody[parts == part, PITCH].mean() - melody[:, PITCH].mean()) / 3 for part in set(parts)}
    return {part: heights.get(part, 0) + random.normal(0, 0.6) for part in sorted(set(form.labels))}


def arranged(score: Score, form: Annotation, random: Generator) -> Score:
    """Most parts have their own style. But neighbours may share one, and a style may change within a section."""
    own = score.notes.copy()
    melody, piano = (score.notes[score.notes[:, CHANNEL] == channel] for channel in (MELODY, PIANO))
    needs = {player: random.normal(need, 1) for player, need in
             ((DRUMS, -1.2), (BASS, -1.5), (GUITAR, 0), (PAD, 0.3), (CHOIR, 1))}
    intensities = intensities_of(melody, form, random)
    styles = {part: style_of(intensity, needs, random) for part, intensity in intensities.items()}
    sameness, restlessness, flourish = random.random() ** 2, random.uniform(0, 0.5), random.random()
    for part, following in zip(form.labels, form.labels[1:]):
        if part not in NO_PART and random.random() < sameness / 2:
            styles[following] = styles[part]
    added: list[Note] = []
    for span, part in zip(form.spans, form.labels):
        style = styles[part]
        bars = [] if part in NO_PART else bars_of(span, score.quarters)
        for index, bar in enumerate(bars):
            if index % 4 == 0 and random.random() < (restlessness if index == 0 else restlessness / 3):
                style = style_of(intensities[part] + 2 * span[0] / form.spans[-1, 1] - 1, needs, random)
            added += backing(bar, piano, style)
            within = (own[:, START] >= bar[0]) & (own[:, START] < bar[-1])
            own[within, VELOCITY] *= style.force
            if CHOIR in style.players:
                added += [(start, end, CHOIR, pitch - 12, 0.8 * velocity)
                          for start, end, channel, pitch, velocity in own[within] if channel == MELODY]
            ends = index == len(bars) - 1 or (index % 4 == 3 and random.random() < 0.4)
            if DRUMS in style.players and ends and random.random() < flourish:
                added += [*fill(bar), (bar[-1], bar[-1] + 1, DRUMS, CRASH, 90)]
    pools = (VOICES, KEYBOARDS + SUSTAINED, KEYBOARDS, range(32, 40), SUSTAINED, range(24, 31), VOICES)
    programs = {channel: int(random.choice(pool)) for channel, pool in enumerate(pools)}
    mix = [(0.0, [CONTROL + channel, VOLUME, int(random.integers(65, 128))]) for channel in (*programs, DRUMS)]
    band = replace(score, notes=np.vstack([own, np.reshape(added, (-1, 5))]), controls=score.controls + mix)
    return with_programs(band, programs | {DRUMS: int(random.choice([0, 8, 16, 24, 32]))})
