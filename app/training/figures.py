"""Scores cross-validated reports, and prints the tables of docs/auto.md."""

import json
import subprocess
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from mir_eval.hierarchy import lmeasure

from annotation import Annotation, Floats, lengths
from collection import Piece
from targets import is_true_repetition

Report = dict[str, Any]
Scores = dict[str, list[float]]  # by name; a mean is taken over the values of all pieces together

MAIN = {"Thumbnail F": "Thumbnail F-measure", "Pairwise F": "Pairwise F-measure", "Boundary F, 3 s": "F-measure@3.0",
        "Boundary F, 0.5 s": "F-measure@0.5"}
COLUMNS = (*MAIN, "Precision", "Recall", "L-measure", "Chorus F", "With roles")


def spans_in(items: list[Report]) -> Floats:
    return np.array([(item["start"], item["end"]) for item in items], dtype=float).reshape(-1, 2)


def form_in(sections: list[Report]) -> Annotation:
    return Annotation(spans_in(sections), [section["label"] for section in sections])


def compared(program: Path, reference: Annotation, estimate: Path) -> Report:
    reference.write(file := estimate.with_suffix(".reference.lab"))
    result = subprocess.run([program, "compare", file, estimate, "--json"], check=True, capture_output=True)
    return dict(json.loads(result.stdout))


def repetition_scores(thumbnail: Report, form: Annotation) -> Scores:
    """Whether each listed repetition is true, and whether each other section of the thumbnail's part is found."""
    own, listed = spans_in([thumbnail]), spans_in(thumbnail["repetitions"])
    others = Annotation(own, [""]).overlaps(listed)[:, 0] <= lengths(own) / 2
    true = is_true_repetition(np.column_stack([own.repeat(others.sum(), axis=0), listed[others]]), form)
    holder = int(form.overlaps(own).argmax())
    shorter = np.minimum(lengths(listed)[:, None], lengths(form.spans))
    found = (form.overlaps(listed) >= shorter / 2)[others].any(axis=0)
    of_part = [index for index, label in enumerate(form.labels) if label == form.labels[holder] and index != holder]
    return {"Precision": list(true), "Recall": list(found[of_part]),
            "Confidence": [each.get("confidence", 1) for each, other in zip(thumbnail["repetitions"], others) if other]}


def l_measure(reference: list[Annotation], estimate: list[Annotation]) -> float:
    end = min(layer.spans[-1, 1] for layer in reference + estimate)

    def cut(layers: list[Annotation]) -> tuple[list[Floats], list[list[str]]]:
        kept = [(layer, np.flatnonzero(lengths(np.minimum(layer.spans, end)) > 0)) for layer in layers]
        return ([np.minimum(layer.spans[rows], end) for layer, rows in kept],
                [[layer.labels[row] for row in rows] for layer, rows in kept])

    return float(lmeasure(*cut(reference), *cut(estimate), frame_size=0.5)[2])


def scores_of(program: Path, piece: Piece, file: Path) -> Scores:
    report, truth = json.loads(file.read_text()), piece.truth
    scores: Scores = {"With roles": [float("chorus" in report)]}
    if truth.form:
        found = compared(program, truth.form, file)
        scores |= {name: [found[key]] for name, key in MAIN.items() if key in found}
        scores |= repetition_scores(report["thumbnails"][0], truth.form) if report["thumbnails"] else {}
    if truth.roles and "Chorus F-measure" in (found := compared(program, truth.roles, file)):
        scores["Chorus F"] = [found["Chorus F-measure"]]
        if "chorus" in report:
            scores["Chorus confidence"] = [report["chorus"]["confidence"]]
            scores["Is a chorus"] = [float(found["Chorus Precision"] > 0.5)]
    if truth.form and truth.phrases and "sections" in report:
        levels = [form_in(level["sections"]) for level in report.get("levels", [])]
        levels.insert(1, form_in(report["sections"]))
        scores["L-measure"] = [l_measure([truth.form, truth.phrases], levels)]
    return scores


def pooled(all_scores: Iterable[Scores]) -> Scores:
    together: Scores = {}
    for scores in all_scores:
        for name, values in scores.items():
            together.setdefault(name, []).extend(values)
    return together


def by_collection(program: Path, pieces: list[Piece], report_of: Callable[[Piece], Path]) -> dict[str, Scores]:
    with ProcessPoolExecutor() as pool:
        scores = list(pool.map(partial(scores_of, program), pieces, map(report_of, pieces), chunksize=4))
    names = dict.fromkeys(piece.collection for piece in pieces)
    return {name: pooled(each for each, piece in zip(scores, pieces) if piece.collection == name) for name in names}


def print_table(title: str, rows: dict[str, Scores], columns: Iterable[str] = COLUMNS) -> None:
    print(f"\n| {title} | {' | '.join(columns)} |")
    for name, scores in rows.items():
        cells = (f"{np.mean(scores[column]):.3f}" if scores.get(column) else "     " for column in columns)
        print(f"| {name:14} | {' | '.join(cells)} |")


def with_mean(rows: dict[str, Scores], left_aside: tuple[str, ...] = ("nottingham",)) -> dict[str, Scores]:
    """Each collection with an annotated form counts once."""
    counted = [scores for name, scores in rows.items() if name not in left_aside and "Thumbnail F" in scores]
    means = {column: [float(np.mean(each[column])) for each in counted if each.get(column)] for column in COLUMNS[:-2]}
    return rows | {"mean": means}


def print_calibration(scores: Scores, confidence: str, outcome: str, edges: tuple[float, ...]) -> None:
    stated, happened = np.array(scores[confidence]), np.array(scores[outcome])
    print(f"\n| {confidence} | Cases | Mean stated | {outcome} |")
    for low, high in zip(edges, edges[1:]):
        if (within := (stated >= low) & (stated < high)).any():
            print(f"| {low} to {high} | {within.sum()} | {stated[within].mean():.2f} | {happened[within].mean():.2f} |")


def by_the_paper(program: Path, folder: Path, piece: Piece) -> Path:
    """The report of `--preset paper`, which is made once."""
    if not (file := piece.stem(folder).with_suffix(".paper.json")).exists():
        command = [str(program), "analyze", str(piece.file), "--preset", "paper", "--json"]
        file.write_bytes(subprocess.run(command, check=True, capture_output=True).stdout)
    return file


def print_figures(program: Path, recordings: list[Piece], folder: Path) -> None:
    """`folder` holds the report of each recording."""
    def report_of(piece: Piece) -> Path:
        return piece.stem(folder).with_suffix(".json")

    plain = [each for each in recordings if each.take == 0]
    rows = by_collection(program, plain, report_of)
    print_table("As published", with_mean(rows))
    print_calibration(pooled(rows.values()), "Confidence", "Precision", (0.4, 0.6, 0.8, 0.9, 1.01))
    print_calibration(pooled(rows.values()), "Chorus confidence", "Is a chorus", (0, 0.6, 0.8, 1.01))
    free = [each for each in recordings if each.take > 0]
    print_table("Played freely", with_mean(by_collection(program, free, report_of)))
    annotated = [each for each in plain if each.truth.form]
    paper = by_collection(program, annotated, partial(by_the_paper, program, folder))
    print_table("--preset paper", with_mean(paper), ["Thumbnail F"])
