"""What each network should answer: a row a case and a column an output, with NaN where it is not known.

`subjects` has a row a case: start and end in seconds, twice for a pair.
"""

from collections.abc import Callable

import numpy as np

from annotation import NO_PART, Annotation, Floats, lengths
from collection import Truth

Target = Callable[[Floats, Truth], Floats]

# The roles of Merit in engine/methods/auto/steps.h, by how their names begin.
ROLES = (("chorus", "refrain"), ("verse",), ("bridge",), ("intro",), ("outro", "fade", "coda"))
INSTANTS = (np.arange(20) + 0.5) / 20


def closeness(distance: Floats, full: float, none: float) -> Floats:
    return np.asarray(np.clip((none - distance) / (none - full), 0, 1))


def by_annotators(subjects: Floats, layers: list[Annotation | None],
                  answer: Callable[[Floats, Annotation], Floats]) -> Floats:
    """The mean of what `answer` makes of each layer that exists."""
    answers = [answer(subjects, layer) for layer in layers if layer]
    return np.asarray(np.mean(answers, axis=0)) if answers else np.full(len(subjects), np.nan)


def by_form(subjects: Floats, truth: Truth, answer: Callable[[Floats, Annotation], Floats]) -> Floats:
    return by_annotators(subjects, [truth.form, truth.second_form], answer)


def best_f(spans: Floats, form: Annotation, chosen: list[bool]) -> Floats:
    """For each span, the best overlap F with one of the chosen sections."""
    return np.asarray((2 * form.overlaps(spans) / (lengths(spans)[:, None] + lengths(form.spans)) * chosen).max(axis=1))


def to_boundary(subjects: Floats, form: Annotation) -> Floats:
    return np.asarray(np.abs(subjects[:, 0:1] - form.spans[:, 0]).min(axis=1))


def begins(subjects: Floats, form: Annotation) -> Floats:
    return closeness(to_boundary(subjects, form), 0.5, 1.75)


def lengthy(subjects: Floats, form: Annotation) -> Floats:
    return np.asarray(1.0 * (lengths(form.spans)[form.indices_at(subjects[:, 0])] > 60))


def song(subjects: Floats, truth: Truth) -> Floats:
    return np.full(len(subjects), np.nan if truth.song is None else float(truth.song))


def role_share(subjects: Floats, truth: Truth, names: tuple[str, ...]) -> Floats:
    def share(spans: Floats, roles: Annotation) -> Floats:
        return np.asarray(roles.overlaps(spans) @ [role.startswith(names) for role in roles.labels] / lengths(spans))

    return by_annotators(subjects, [truth.roles], share)


def boundary(subjects: Floats, truth: Truth) -> Floats:
    """In the order of Opinions."""
    section, phrase = by_form(subjects, truth, begins), by_annotators(subjects, [truth.phrases], begins)
    roles = (role_share(subjects, truth, names) for names in ROLES[:2])
    return np.column_stack([section, phrase, song(subjects, truth), by_form(subjects, truth, lengthy), *roles])


def section(subjects: Floats, truth: Truth) -> Floats:
    """Whether it is one whole section, and its overlap F with the nearest one."""
    def whole(spans: Floats, form: Annotation) -> Floats:
        return closeness(np.abs(spans[:, None, :2] - form.spans).max(axis=2).min(axis=1), 2, 4)

    def fit(spans: Floats, form: Annotation) -> Floats:
        return best_f(spans, form, [True] * len(form.labels)) ** 2

    return np.column_stack([by_form(subjects, truth, whole), by_form(subjects, truth, fit)])


def same_part(subjects: Floats, form: Annotation) -> Floats:
    """The probability that a moment of one section and a moment of the other belong to one part."""
    first, second = (form.overlaps(spans) / lengths(spans)[:, None] for spans in np.hsplit(subjects, 2))
    labels = np.array(form.labels)
    return np.asarray(((first @ (labels[:, None] == labels)) * second).sum(axis=1))


def pair(subjects: Floats, truth: Truth) -> Floats:
    return by_form(subjects, truth, same_part)[:, None]


def phrase(subjects: Floats, truth: Truth) -> Floats:
    return by_annotators(subjects, [truth.phrases], same_part)[:, None]


def placement(subjects: Floats, truth: Truth) -> Floats:
    return by_form(subjects, truth, lambda spans, form: closeness(to_boundary(spans, form), 0.1, 0.5))[:, None]


def thumbnail_f(spans: Floats, form: Annotation) -> Floats:
    def coverage(part: str) -> float:
        own = lengths(form.spans)[[each == part for each in form.labels]]
        return 0 if part in NO_PART else float(own.sum() - own.min())

    main = max(form.labels, key=coverage)
    return best_f(spans, form, [part == main for part in form.labels]) if coverage(main) else spans[:, 0] * np.nan


def thumbnail(subjects: Floats, truth: Truth) -> Floats:
    return by_form(subjects, truth, thumbnail_f)[:, None]


def role(subjects: Floats, truth: Truth) -> Floats:
    """In the order of Merit."""
    def chorus_f(spans: Floats, roles: Annotation) -> Floats:
        return best_f(spans, roles, [name.startswith(ROLES[0]) for name in roles.labels])

    return np.column_stack([thumbnail(subjects, truth), by_annotators(subjects, [truth.roles], chorus_f),
                            song(subjects, truth), *(role_share(subjects, truth, names) for names in ROLES)])


def is_true_repetition(subjects: Floats, form: Annotation) -> Floats:
    """Whether 12 of 20 evenly spaced instants have the same label in both spans."""
    first, second = (form.labels_at(spans[:, :1] + INSTANTS * lengths(spans)[:, None])
                     for spans in np.hsplit(subjects, 2))
    return np.asarray(1.0 * ((first == second).sum(axis=1) >= 12))


def repetition(subjects: Floats, truth: Truth) -> Floats:
    return by_form(subjects, truth, is_true_repetition)[:, None]


def join(subjects: Floats, truth: Truth) -> Floats:
    """Whether a piece begins near a moment, whether it does in it, and whether the moment is in a piece."""
    assert truth.form
    centres = subjects[:, :2].mean(axis=1)
    distances = np.abs(centres[:, None] - truth.form.spans[:, 0]).min(axis=1)
    near = np.where(distances < 4, 1.0, np.where(distances < 8, np.nan, 0))
    begins = np.column_stack([near, np.clip(1 - distances / 2, 0, 1)])
    begins[(centres < 16) & (distances < 8)] = np.nan  # The start of a recording is no join.
    return np.column_stack([begins, truth.form.overlaps(subjects[:, :2]).sum(axis=1) > 1])
