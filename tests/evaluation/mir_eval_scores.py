"""Prints mir_eval's scores for each pair of forms in a JSON file.

A form is a list of levels, and a level a list of [start, end, label]. The flat scores are those of the first levels.
"""
import json
import sys
import warnings
from typing import Any

import mir_eval
import numpy

Form = list[list[tuple[float, float, str]]]


def levels(form: Form) -> tuple[list[Any], list[list[str]]]:
    return ([numpy.array([row[:2] for row in level], dtype=float) for level in form],
            [[row[2] for row in level] for level in form])


def scores(reference: Form, estimate: Form) -> dict[str, float]:
    flat = mir_eval.segment.evaluate(*(part[0] for form in (reference, estimate) for part in levels(form)))
    nested = mir_eval.hierarchy.evaluate(*levels(reference), *levels(estimate))
    return {name: float(value) for name, value in {**flat, **nested}.items() if numpy.isfinite(value)}


warnings.simplefilter("ignore")
with open(sys.argv[1]) as pairs:
    json.dump([scores(*pair) for pair in json.load(pairs)], sys.stdout)
