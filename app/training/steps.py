"""The learned steps of `auto`, with the design of each one's network."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

import targets
from annotation import Floats, lengths
from collection import Truth
from network import ALL, Design, Example
from runner import Inputs


def evenly(subjects: Floats) -> Floats:
    return np.ones(len(subjects))


def by_area(subjects: Floats) -> Floats:
    """Pairs of long sections count for more, as they do in pairwise F."""
    return np.asarray(lengths(subjects[:, :2]) * lengths(subjects[:, 2:]))


@dataclass(frozen=True)
class Step:
    name: str  # as in kStepNames
    target: targets.Target
    design: Design
    weight: Callable[[Floats], Floats] = evenly
    drills: bool = False  # whether it also learns from those of collages.py

    def example(self, inputs: Inputs, truth: Truth) -> Example | None:
        """Nothing if there is nothing to learn from it. The rows of each piece weigh 1 together."""
        if len(inputs.values) == 0:
            return None
        wanted = self.target(inputs.subjects, truth)
        weight = self.weight(inputs.subjects)
        weights = np.outer(weight / weight.sum(), self.design.emphasis) * np.isfinite(wanted)
        if not weights.any():
            return None
        return Example(inputs, np.nan_to_num(wanted).astype(np.float32), weights.astype(np.float32))


def neighbours(step: int) -> tuple[str, str]:
    return f"{step} before", f"{step} after"


HARMONY = ("harmony starts alike", "harmony ends alike")
DETAIL = ("detail starts alike", "detail ends alike")
BOUNDARY = Design(
    width=40, steps=3200, batch=4, noise=0.25, decay=0.1, optional=("sound",), emphasis=(1, 0.7, 0.03, 0.05, 0.1, 0.05),
    layers=(neighbours(1), (*neighbours(2), *DETAIL), neighbours(4), (*neighbours(8), *HARMONY, ALL),
            (*neighbours(16), "period before", "period after"), (*neighbours(32), *HARMONY, ALL), neighbours(1)))
SECTION = Design(
    width=32, steps=1500, batch=6,
    layers=(("harmony recurs", "detail recurs", ALL), ("before", "after", "inside", "around")))
PAIR = Design(width=32, steps=2000, batch=16, noise=0.3, decay=0.1, layers=(("like pairs", ALL),))
PLACEMENT = Design(
    width=20, steps=1200, batch=6, noise=0.1, dropout=0.05, optional=("sound",),
    layers=(neighbours(1), neighbours(3), ("starts alike", "ends alike"), neighbours(9)))
PHRASE = Design(width=16, steps=500, batch=6, noise=0.3, decay=0.3, layers=())
ROLE = Design(
    width=48, steps=2000, batch=32, noise=0.27, dropout=0.2, decay=0.3, emphasis=(1, 1, 0.7, 0.7, 0.5, 0.4, 0.3, 0.3),
    layers=(("same part", *neighbours(1), ALL),))
THUMBNAIL = Design(width=24, steps=800, batch=32, decay=0.3, layers=())
REPETITION = Design(width=24, steps=800, batch=64, noise=0.1, optional=("form",), layers=((ALL,),))
JOIN = Step("join", targets.join, Design(
    width=40, steps=2500, batch=10, noise=0.25, dropout=0.15, decay=0.2, rate=0.005, emphasis=(1, 1, 0.15),
    layers=(neighbours(1), neighbours(2), neighbours(6), neighbours(4), neighbours(1))))

# The steps of a round do not depend on each other, and so share one run of the engine.
ROUNDS = (
    (Step("boundary", targets.boundary, BOUNDARY),),
    (Step("section", targets.section, SECTION),),
    (Step("pair", targets.pair, PAIR, by_area, drills=True), Step("placement", targets.placement, PLACEMENT)),
    (Step("phrase", targets.phrase, PHRASE, by_area), Step("role", targets.role, ROLE)),
    (Step("thumbnail", targets.thumbnail, THUMBNAIL),),
    (Step("repetition", targets.repetition, REPETITION),),
)
