"""From a file or an array to a report, or to one of the matrices on the way."""

import operator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _core
from ._arrays import Floats
from ._calls import FILE_TYPES, Error, File, Listener, Option, Progress, flags_of, lists_keywords, path_of
from ._report import Report

Input = File | ArrayLike | None


def _prepared(function: str, source: Input, sample_rate: float | None, chroma: Input, ssm: Input, rate: float | None,
              options: dict[str, Option]) -> tuple[_core.Source, dict[str, str]]:
    if isinstance(chroma, str) and (source is not None or ssm is not None):  # Then it is the flag --chroma.
        options, chroma = {**options, "chroma": chroma}, None
    flags = flags_of(function, options)
    given = [each for each in (source, chroma, ssm) if each is not None]
    if len(given) != 1:
        raise TypeError(f"{function}() takes one input: a file or samples, or else chroma= or ssm=")
    values = given[0]
    if sample_rate is not None and (isinstance(values, FILE_TYPES) or source is None):
        raise TypeError("sample_rate goes with samples only; chroma= and ssm= take rate, their frames a second")
    if isinstance(values, FILE_TYPES) and ssm is None:
        return _core.file(path_of(values)), flags | flags_of(function, {"rate": rate})
    if source is not None:
        if sample_rate is None or rate is not None:
            raise TypeError("Samples need sample_rate. Give chroma as chroma= and a matrix as ssm=, each with rate")
        return _core.audio(_arrays.interleaved(values), _arrays.whole_rate(sample_rate)), flags
    if rate is None:
        raise TypeError("chroma= and ssm= need rate, their frames a second")
    if isinstance(values, FILE_TYPES):
        return _core.matrix_file(path_of(values), float(rate)), flags
    if chroma is not None:
        return _core.chroma(_arrays.chroma_rows(values), float(rate)), flags
    return _core.matrix(_arrays.floats_of(_arrays.square("ssm", values)), float(rate)), flags


@lists_keywords
def analyze(source: Input = None, *, sample_rate: float | None = None, chroma: Input = None, ssm: Input = None,
            rate: float | None = None, progress: Progress | None = None, **options: Option) -> Report:
    """Find the thumbnails, the form and the chorus.

    Parameters
    ----------
    source : path or array
        A recording or a chroma table, or samples of the shape (n,), (n, channels) or (channels, n).
    sample_rate : int
        Of the samples.
    chroma, ssm : array
        In place of `source`: chroma of the shape (n, 12) or (12, n), or a finished self-similarity matrix.
        Both need `rate`. Beside a `source`, `chroma` is the word that the flag --chroma takes.
    progress : function
        Gets the name of a stage and its fraction done, on the caller's thread. What it raises ends the call.
    """
    return Report(_core.analyze(*_prepared("analyze", source, sample_rate, chroma, ssm, rate, options),
                                Listener(progress)))


@lists_keywords
def features(source: Input = None, *, sample_rate: float | None = None, chroma: Input = None,
             rate: float | None = None, progress: Progress | None = None, **options: Option) -> Floats:
    """The smoothed chroma, with a row for each frame: by default, two a second. The input is that of analyze()."""
    return _core.features(*_prepared("features", source, sample_rate, chroma, None, rate, options), Listener(progress))


@lists_keywords
def ssm(source: Input = None, *, sample_rate: float | None = None, chroma: Input = None, ssm: Input = None,
        rate: float | None = None, progress: Progress | None = None, **options: Option) -> Floats:
    """The self-similarity matrix: by default thresholded, at two frames a second. The input is that of analyze()."""
    return _core.ssm(*_prepared("ssm", source, sample_rate, chroma, ssm, rate, options), Listener(progress))


@lists_keywords
def scape(source: Input = None, *, sample_rate: float | None = None, chroma: Input = None, ssm: Input = None,
          rate: float | None = None, progress: Progress | None = None, **options: Option) -> Floats:
    """The exact scape plot, indexed [length - 1, start], with 0 where a segment would run past the end.

    `source` is a self-similarity matrix, or any input of analyze().
    """
    if ssm is None and sample_rate is None and not isinstance(source, FILE_TYPES):
        source, ssm = None, source
    if ssm is not None and rate is None and options.get("range") is None:
        rate = 1  # Without a range, the plot does not depend on it.
    return _core.scape(*_prepared("scape", source, sample_rate, chroma, ssm, rate, options), Listener(progress))


@dataclass(frozen=True, eq=False)
class PathFamily:
    """The repetitions of one segment, and the measures of Müller, Jiang and Grosche 2013."""

    paths: list[NDArray[np.intp]] = field(repr=False)
    """In order of time. Each has a row for each of its cells, with that cell's row and column in the matrix."""
    fitness: float
    score: float
    normalized_score: float
    coverage: int
    normalized_coverage: float

    @property
    def segments(self) -> NDArray[np.intp]:
        """The induced segments: a row for each path, with its first and last frame."""
        return np.array([path[[0, -1], 0] for path in self.paths], np.intp).reshape(-1, 2)


@lists_keywords
def path_family(ssm: ArrayLike, first: int, last: int, **options: Option) -> PathFamily:
    """The optimal path family of the frames from `first` to `last`, both included. They select columns of `ssm`."""
    matrix = _arrays.floats_of(_arrays.square("ssm", ssm))
    first, last = operator.index(first), operator.index(last)
    if max(abs(first), abs(last)) >= 2**31:
        raise Error(f"The frames {first} and {last} lie outside the matrix")
    return PathFamily(*_core.path_family(matrix, first, last, flags_of("path_family", options), Listener()))
