"""Scores the pieces that were found against those that a recording was joined from."""

import numpy as np

from annotation import Floats

TOLERANCE = 8  # seconds

Case = tuple[Floats, Floats]  # the spans of the true pieces, and of those that were found


def join_scores(cases: list[Case]) -> tuple[float, float, float]:
    """Precision, recall and F, pooled. A join is the start of any piece but the first."""
    hits = sum(int((np.abs(found[1:, None, 0] - true[1:, 0]) <= TOLERANCE).any(axis=0).sum())
               for true, found in cases if len(found))
    trues, founds = (sum(max(len(case[side]) - 1, 0) for case in cases) for side in (0, 1))
    return hits / max(founds, 1), hits / trues, 2 * hits / (trues + founds)


def print_division(name: str, cases: list[Case]) -> None:
    if all(len(true) == 1 for true, _ in cases):
        print(f"{name}: {sum(len(found) == 0 for _, found in cases)} of {len(cases)} left whole", flush=True)
    else:
        print("{}: {} joins, precision {:.3f}, recall {:.3f}, F {:.3f}".format(
            name, sum(len(true) - 1 for true, _ in cases), *join_scores(cases)), flush=True)
