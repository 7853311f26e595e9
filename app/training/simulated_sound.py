"""Makes up timbre, loudness and onsets for a piece of which only the chroma is known.

Without this, the networks would hear sound only from a synthesiser, and treat every recording as one of the
rendered collections. How much the made-up sound tells about the form differs from piece to piece, down to nothing.
"""

import numpy as np
from numpy.random import Generator

from annotation import CHROMA_RATE, Annotation, Floats
from performance import wandering

COEFFICIENTS = 12  # of timbre
# Mean levels, in units in which parts deviate by 1.3. A chorus is then louder than a verse in four songs of five,
# as it is among the Billboard songs.
LEVELS = {"chorus": 1.5, "refrain": 1.5, "pre-chorus": 0.7, "bridge": 0.7, "solo": 0.7, "intro": -1.5}
UNSUNG = ("intro", "solo", "instrumental", "interlude", "trans", "silence")


def sung(times: Floats, form: Annotation, roles: list[str], random: Generator) -> Floats:
    """1 during the lines of the singer, which a part has at the same places each time, and 0 between them."""
    line = random.uniform(3, 8)
    lines = {part: (line * random.choice([0.5, 1, 1]), random.uniform(-1.2, 0.6), random.uniform(0.55, 0.95))
             for part in sorted(set(form.labels))}
    voice = np.zeros(len(times))
    for (start, end), part, role in zip(form.spans, form.labels, roles):
        period, entry, share = lines[part]
        if not role.startswith(UNSUNG):
            since = times - start - entry
            voice[(since >= 0) & (times < end - 1) & (since % period < share * period)] = 1
    return voice


def settings_over_time(times: Floats, form: Annotation, roles: list[str], clarity: float,
                       random: Generator) -> Floats:
    """A row a time: the band's timbre, level and attack. They change near most boundaries, and at some other places."""
    def fresh() -> Floats:
        return random.standard_normal(COEFFICIENTS + 2)

    of_part = {part: fresh() for part in sorted(set(form.labels))}
    fickleness = random.uniform(0.2, 0.9) / clarity
    settings = np.zeros((len(times), COEFFICIENTS + 2))
    drift = fresh()
    for (start, end), part, role in zip(form.spans, form.labels, roles):
        drift = fresh() if random.random() < 0.6 else drift
        setting = of_part[part] + fickleness * drift + (fresh() if role.startswith(UNSUNG) else 0)
        setting[-2] = 1.3 * setting[-2] + LEVELS.get(role, 0) + start / times[-1]
        settings[times >= (start + random.normal(-0.1, 0.5) if start > 0 else 0)] = setting
        for place in (0.25, 0.5, 0.75):
            if random.random() < (0.3 if place == 0.5 else 0.12):
                settings[times >= start + place * (end - start)] += 0.8 * fresh() / clarity
        if role.startswith("fade"):
            settings[:, -2] -= 25 * np.clip((times - start) / (end - start), 0, 1) ** 2
    return settings


def with_simulated_sound(chroma: Floats, form: Annotation, roles: Annotation | None, random: Generator,
                         clarity: float = 1) -> Floats:
    """The chroma at the made-up loudness, and beside it the other columns that the runner writes.

    With a `clarity` above 1, the parts differ more than usual in sound, and each differs less from itself.
    """
    count = len(chroma)
    times = np.arange(count) / CHROMA_RATE
    names = list(map(str, roles.labels_at(form.spans.mean(axis=1)))) if roles else [""] * len(form.labels)
    voice = sung(times, form, names, random)
    settings = settings_over_time(times, form, names, clarity, random)
    shares = chroma / (np.linalg.norm(chroma, axis=1, keepdims=True) + 1e-20)
    noise = np.column_stack([wandering(count, 2, random) + 0.25 * wandering(count, 40, random)
                             for _ in range(COEFFICIENTS + 2)])
    level = settings[:, -2] * random.uniform(0.5, 1.6) * np.sqrt(clarity)
    timbre = ((random.uniform(0, 0.8) + (clarity - 1) / 2) * settings[:, :COEFFICIENTS] + noise[:, :COEFFICIENTS]
              + np.outer(voice, random.normal(0, random.uniform(0.2, 1), COEFFICIENTS))
              + shares @ random.normal(0, 0.5, (12, COEFFICIENTS)))
    timbre[:, 0] -= random.uniform(0, 0.3) * level
    decibels = level + random.uniform(0, 3) * voice + random.uniform(1, 2.5) * noise[:, -2]
    change = np.linalg.norm(np.diff(shares, axis=0, prepend=shares[:1]), axis=1)
    onsets = np.exp(0.1 * settings[:, -1] + 0.06 * decibels + 0.1 * noise[:, -1]) * (change + random.random(count))
    return np.column_stack([chroma * 10 ** (decibels[:, None] / 10), 4 * timbre, decibels, onsets, -np.ones(count)])
