"""The functions of libfmp's c4s3_thumbnail that compute, with their names, arguments and results.

The recursion is that of Müller, Jiang and Grosche 2013: a path starts in the segment's first column. libfmp also lets
it skip that column, so its score is sometimes higher. S is a self-similarity matrix, a segment is
[first, last] with both frames included, and a path is a list of (row, column within the segment).
"""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _core
from ._calls import Error, Listener, RefrainWarning

__all__ = ["check_segment", "compute_accumulated_score_matrix", "compute_fitness", "compute_fitness_scape_plot",
           "compute_induced_segment_family_coverage", "compute_optimal_path_family", "normalization_properties_ssm",
           "seg_max_sp"]

Doubles = NDArray[np.float64]
Paths = Sequence[Sequence[Sequence[int]] | NDArray[Any]]


def _doubles(name: str, values: ArrayLike) -> Doubles:
    array: Doubles = np.require(_arrays.numbers_of(name, values, (2,)), np.float64, ["C", "A"])
    if not array.max() < np.inf:
        row, column = np.argwhere(~(array < np.inf))[0]
        raise Error(f"{name} holds {array[row, column]} in row {row}, column {column}".replace("nan", "NaN"))
    return array


def normalization_properties_ssm(S: ArrayLike) -> NDArray[Any]:
    """A copy of S with 1 on its diagonal. Warns if another cell is above 1."""
    normalized = _arrays.square("S", S).copy()
    np.fill_diagonal(normalized, 1)
    if (normalized > 1).any():
        warnings.warn("S has a cell above 1, so it is not normalised.", RefrainWarning, stacklevel=2)
    return normalized


def compute_accumulated_score_matrix(S_seg: ArrayLike) -> tuple[Doubles, float]:
    """From a segment's columns of S: the matrix D, whose first column is the elevator, and the best family's score."""
    D = _core.accumulate(_doubles("S_seg", S_seg))
    return D, float(D[-1, [0, -1]].max())


def compute_optimal_path_family(D: ArrayLike) -> list[list[tuple[int, int]]]:
    """The paths that an accumulated score matrix holds, in order of time."""
    accumulated = _doubles("D", D)
    if accumulated.shape[1] < 2:
        raise Error(f"D has the shape {accumulated.shape}, and needs the elevator and at least one more column")
    return [[(row, column) for row, column in path.tolist()] for path in _core.backtrace(accumulated)]


def compute_induced_segment_family_coverage(path_family: Paths) -> tuple[NDArray[np.intp], int]:
    """The first and last row of each path, and the number of frames that these segments cover."""
    segments = np.array([(path[0][0], path[-1][0]) for path in path_family], np.intp).reshape(-1, 2)
    return segments, int(np.diff(segments).sum()) + len(segments)


def compute_fitness(path_family: Paths, score: float, N: int) -> tuple[float, float, float, int, float, int]:
    """Fitness, score, normalised score, coverage, normalised coverage, and the number of cells, among N frames."""
    if len(path_family) == 0:
        return 0.0, score, 0.0, 0, 0.0, 0
    length = int(path_family[0][-1][1]) + 1
    cells = sum(map(len, path_family))
    coverage = compute_induced_segment_family_coverage(path_family)[1]
    quality, share = (score - length) / cells, (coverage - length) / N
    fitness = 2 * quality * share / (quality + share) if min(quality, share) > 0 else 0.0
    return fitness, score, quality, coverage, share, cells


def compute_fitness_scape_plot(S: ArrayLike) -> list[Doubles]:
    """The plots of fitness, score, normalised score, coverage and normalised coverage, as [length - 1, start].

    They are computed on all cores, with scores of about six digits. Of two families that close, either may count.
    """
    return list(_core.all_scapes(_arrays.floats_of(_arrays.square("S", S)), Listener()))


def seg_max_sp(SP: ArrayLike) -> list[int]:
    """The segment with the highest value. Among equals the shortest wins, and then the earliest."""
    plot = _doubles("SP", SP)
    beyond_first, first = divmod(int(plot.argmax()), plot.shape[1])
    return [first, first + beyond_first]


def check_segment(seg: Sequence[int], S: ArrayLike) -> list[list[tuple[int, int]]]:
    """Print the measures of a segment, and return its optimal path family."""
    matrix = _arrays.square("S", S)
    first, last = seg[0], seg[-1]
    if not 0 <= first <= last < len(matrix):
        raise Error(f"A segment is a first and a last frame from 0 to {len(matrix) - 1}, not {first} and {last}")
    D, score = compute_accumulated_score_matrix(matrix[:, first:last + 1])
    paths = compute_optimal_path_family(D)
    fitness, _, quality, coverage, share, cells = compute_fitness(paths, score, len(matrix))
    print(f"Segment: frames {first} to {last}, which are {last - first + 1} of {len(matrix)}",
          f"Induced segments: {compute_induced_segment_family_coverage(paths)[0].tolist()}",
          f"Fitness: {fitness:.10f}", f"Score: {score:.10f}", f"Normalized score: {quality:.10f}",
          f"Coverage: {coverage}", f"Normalized coverage: {share:.10f}", f"Cells on all paths: {cells}", sep="\n")
    return paths
