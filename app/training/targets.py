"""What each network should answer. `subjects` has a row a case: start and end in seconds, twice for a pair."""

import numpy as np

from collection import NO_PART, Floats, Song

# The roles of Merit in engine/methods/auto/steps.h, by how their names begin.
ROLES = (("chorus", "refrain"), ("verse",), ("bridge",), ("intro",), ("outro", "fadeout", "coda"))


def overlaps(spans: Floats, song: Song) -> Floats:
    """Seconds in common: a row a span and a column a section of the song."""
    ends = np.minimum(spans[:, 1:2], song.spans[:, 1])
    return np.asarray(np.maximum(ends - np.maximum(spans[:, 0:1], song.spans[:, 0]), 0))


def lengths(spans: Floats) -> Floats:
    return np.asarray(spans[:, 1] - spans[:, 0])


def best_f(spans: Floats, song: Song, chosen: list[bool]) -> Floats:
    """For each span, the best overlap F with one of the chosen sections."""
    scores = 2 * overlaps(spans, song) / (lengths(spans)[:, None] + lengths(song.spans))
    return np.asarray((scores * chosen).max(axis=1))


def closeness(distance: Floats, full: float, none: float) -> Floats:
    return np.asarray(np.clip((none - distance) / (none - full), 0, 1))


def boundary(subjects: Floats, song: Song) -> Floats:
    distance = np.abs(subjects[:, 0:1] - song.spans[:, 0]).min(axis=1, keepdims=True)
    return closeness(distance, 0.5, 1.75)


def section(subjects: Floats, song: Song) -> Floats:
    """Whether it is one whole section, and its overlap F with the nearest one."""
    distance = np.abs(subjects[:, None, :2] - song.spans).max(axis=2).min(axis=1)
    return np.column_stack([closeness(distance, 2, 4), best_f(subjects, song, [True] * len(song.parts)) ** 2])


def pair(subjects: Floats, song: Song) -> Floats:
    """The probability that a moment of one section and a moment of the other belong to one part."""
    first, second = (overlaps(spans, song) / lengths(spans)[:, None] for spans in np.hsplit(subjects, 2))
    same = np.equal.outer(np.array(song.parts, dtype=object), np.array(song.parts, dtype=object))
    return np.asarray(((first @ same.astype(np.float32)) * second).sum(axis=1, keepdims=True))


def ranking(subjects: Floats, song: Song) -> Floats:
    def coverage(part: str) -> float:
        own = lengths(song.spans)[[each == part for each in song.parts]]
        return 0 if part in NO_PART else float(own.sum() - own.min())

    main = max(song.parts, key=coverage)
    roles = [[role.startswith(names) for role in song.roles] for names in ROLES]
    shares = overlaps(subjects, song) / lengths(subjects)[:, None]
    thumbnail = best_f(subjects, song, [part == main for part in song.parts])
    return np.column_stack([thumbnail, best_f(subjects, song, roles[0]), shares @ np.transpose(roles)])
