"""Reading annotations, and scoring against them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import ArrayLike

from . import _arrays, _core
from ._calls import FILE_TYPES, Error, File, Listener, Option, flags_of, lists_keywords, path_of
from ._form import Form, Section
from ._report import Report


@dataclass(frozen=True)
class Annotation(Form):
    """The first layer of a file, with all its `layers`."""

    layers: list[Form] = field(repr=False)
    hierarchies: list[list[int]] = field(repr=False)
    """Lists of indices of `layers` that the file states to be the levels of one form, the coarsest first."""


Compared = File | Report | Mapping[str, Any] | Form | tuple[ArrayLike, Sequence[str]]


@lists_keywords
def read_annotation(file: File, **options: Option) -> Annotation:
    """Read an annotation in any format that Refrain knows. With `layer`, only that layer is kept."""
    plain, hierarchies = _core.read_annotation(path_of(file), flags_of("read_annotation", options), Listener())
    layers = [Form(name, [Section(start, end, label, role or None) for start, end, label, role in rows])
              for name, rows in plain]
    first = layers[0] if layers else Form("", [])
    return Annotation(first.name, first.sections, layers, hierarchies)


def _form_of(name: str, intervals: ArrayLike, labels: Sequence[str]) -> Form:
    times = _arrays.numbers_of(f"The {name}'s array of intervals", intervals, (2,))
    if times.shape != (len(labels), 2):
        raise Error(f"The {name} has {len(labels)} labels, so its intervals must have the shape "
                    f"{(len(labels), 2)}, not {times.shape}")
    return Form(name, [Section(start, end, label) for (start, end), label in zip(times.tolist(), labels)])


def _compared(name: str, given: Compared) -> _core.Compared:
    if isinstance(given, FILE_TYPES):
        return _core.compared_file(path_of(given))
    if isinstance(given, (Report, Mapping)):
        return _core.compared_report((given if isinstance(given, Report) else Report(given)).to_json())
    if isinstance(given, tuple) and len(given) == 2:
        given = _form_of(name, *given)
    if not isinstance(given, Form):
        raise TypeError(f"The {name} must be a file, a Report, a Form or (intervals, labels), "
                        f"not {type(given).__name__}")
    layers, hierarchies = (given.layers, given.hierarchies) if isinstance(given, Annotation) else ([given], [])
    return _core.compared_layers(([(layer.name, [(each.start, each.end, str(each.label), each.role or "")
                                                 for each in layer.sections]) for layer in layers], hierarchies))


@lists_keywords
def compare(reference: Compared, estimate: Compared, **options: Option) -> dict[str, Any]:
    """Score an estimate against a reference, as `refrain-cli compare --json` does.

    Each is a file, a Report, an Annotation, a Form, or a pair of intervals and labels. The result has the scores
    that are defined for the two, such as "Thumbnail F-measure", and under "labels" how labels were matched.
    """
    flags = flags_of("compare", options)
    scores = _core.compare(_compared("reference", reference), _compared("estimate", estimate), flags, Listener())
    return {"labels": flags.get("labels", _core.DEFAULT_LABELS),
            **{name: scores[name] for name in _core.SCORES if name in scores}}
