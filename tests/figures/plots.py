#!/usr/bin/python3
"""Draws the plots of docs/papers.md from the tables of refrain-figures."""

import argparse
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from tables import Experiments, Table

ROOT = Path(__file__).resolve().parents[2]
COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7"]  # Okabe and Ito's, which colour-blind readers can tell apart
GREY = "#8a8f99"
PAPER = {"marker": "D", "color": "black", "linestyle": "", "markersize": 4.5, "zorder": 5}
TITLES = {"beatles": "The Beatles", "billboard": "Billboard", "classical": "Classical scores, synthesised",
          "songs": "Songs, synthesised"}


def title_of(collection: str, table: Table) -> str:
    return f"{TITLES[collection]} ({next(iter(table.values()))['Songs'].mean:.0f})"


def curve_of(table: Table, column: str, variant: str = "") -> tuple[list[float], list[float]]:
    """From the rows that are named "SECONDS s" or "SECONDS s, VARIANT"."""
    points = sorted((float(name.split()[0]), row[column].mean) for name, row in table.items()
                    if name.partition(", ")[2] == variant)
    return [x for x, _ in points], [y for _, y in points]


def draw_bars(axes: Axes, table: Table, column: str) -> None:
    cells = [row[column] for row in table.values()]
    axes.barh(list(table), [cell.mean for cell in cells], xerr=[cell.margin or 0 for cell in cells], color="#9cc7e4",
              ecolor=COLOURS[0], label="Refrain, with its 95 % interval")
    digits = max(len(f"{cell.published or 0:g}".partition(".")[2]) for cell in cells)
    for place, cell in enumerate(cells):
        published = f" ({cell.published:.{digits}f})" if cell.published else ""
        axes.text(1.02, place, f"{cell.mean:.3f}{published}", va="center")
    axes.plot([cell.published for cell in cells], range(len(cells)), label="Published (in brackets)", **PAPER)
    axes.set(xlim=(0, 1.4), xticks=[0, 0.25, 0.5, 0.75, 1], ylim=(len(cells) - 0.5, -0.5), xlabel=column)
    axes.grid(visible=False, axis="y")


def draw_precision_and_recall(axes: Axes, table: Table, variants: dict[str, str]) -> None:
    for colour, (variant, label) in zip(COLOURS, variants.items()):
        if curve_of(table, "Precision", variant)[0]:
            axes.plot(*curve_of(table, "Precision", variant), color=colour, label=label)
            axes.plot(*curve_of(table, "Recall", variant), ":", color=colour)
    axes.plot(*curve_of(table, "Precision", "random"), color=GREY, label="Chance")
    axes.plot(*curve_of(table, "Recall", "random"), ":", color=GREY)
    axes.set(ylim=(0, 1))


def measures(run: Experiments, figure: Figure) -> None:
    for axes, (experiment, collection) in zip(figure.subplots(1, 2, sharey=True),
                                              [("thumbnails", "beatles"), ("classical", "classical")]):
        run.table("collection", collection)  # The page quotes it.
        table = run.table(experiment, collection)
        draw_bars(axes, table, "Thumbnail F")
        axes.set_title(title_of(collection, table))


def lengths(run: Experiments, figure: Figure) -> None:
    for axes, (collection, published) in zip(figure.subplots(1, 2, sharey=True),
                                             [("beatles", {15: 0.761, 17: 0.75}), ("classical", {15: 0.711})]):
        table = run.table("lengths", collection)
        for colour, keep in zip(COLOURS, ["0.1", "0.15", "0.2", "0.3"]):
            axes.plot(*curve_of(table, f"keep {keep}"), color=colour, label=f"--keep {keep}")
        axes.plot(list(published), list(published.values()), label="Published", **PAPER)
        axes.set(title=title_of(collection, table), xlabel="Least length (s)", ylim=(0.5, 0.8))
    figure.axes[0].set_ylabel("Thumbnail F")


def sections(run: Experiments, figure: Figure) -> None:
    axes = figure.subplots()
    for name, row in run.table("sections", "beatles", "only=Birthday").items():
        label = name.split(", ")[2]
        start, end, fitness = (row[column].mean for column in ("Start", "End", "Fitness"))
        if label == "(repetition)":
            axes.plot([start + 0.5, end - 0.5], [-0.04] * 2, color=COLOURS[2], linewidth=6, solid_capstyle="butt",
                      label="The thumbnail's repetitions")
        elif label == "(thumbnail)":
            axes.plot([start, end], [-0.09] * 2, color=COLOURS[3], linewidth=6, solid_capstyle="butt",
                      label=f"The thumbnail: fitness {fitness:.3f}, F {row['Thumbnail F'].mean:.2f} (published 0.96)")
        else:
            main = row["Thumbnail F"].mean == 1
            axes.bar(start, fitness, end - start, align="edge", color=COLOURS[0] if main else GREY, edgecolor="white",
                     label="The reference's main part" if main else "Other sections")
            axes.text((start + end) / 2, fitness + 0.01, f"{label.split('_(')[0].replace('_', ' ')} {fitness:.2f}",
                      ha="center", va="bottom", rotation=90 if end - start < 15 or fitness == 0 else 0)
    axes.set(title='The Beatles, "Birthday"', xlabel="Time (s)", ylabel="Fitness", ylim=(-0.12, 0.5))


def forms(run: Experiments, figure: Figure) -> None:
    for axes, collection in zip(figure.subplots(1, 2, sharey=True), ["beatles", "billboard"]):
        table = run.table("double", collection)
        draw_bars(axes, table if collection == "beatles" else without_published(table), "Pairwise F")
        axes.set_title(title_of(collection, table))


def without_published(table: Table) -> Table:
    return {name: {column: replace(cell, published=None) for column, cell in row.items()}
            for name, row in table.items()}


def bartsch(run: Experiments, figure: Figure) -> None:
    left, middle, right = figure.subplots(1, 3, sharey=True)
    billboard = run.table("bartsch", "billboard", "references=functions", "with=chorus")
    for axes, collection, table in [(left, "billboard", billboard), (middle, "songs", run.table("bartsch", "songs"))]:
        draw_precision_and_recall(axes, table, {"chroma, uniform": "Chroma", "chroma, beats": "Chroma on beats",
                                                "mfcc, beats": "MFCC on beats"})
        axes.set_title(title_of(collection, table))
    for colour, level in [(COLOURS[3], 0.6), ("black", 0.8)]:
        right.plot(*curve_of(billboard, f"P > {level}", "chroma, uniform"), color=colour, label=f"Songs above {level}")
        right.plot(*curve_of(billboard, f"R > {level}", "chroma, uniform"), ":", color=colour)
    right.set_title("Billboard: share of songs")
    for axes in figure.axes:
        axes.axvline(23, color="black", linewidth=0.7, linestyle="--", label="Published crossing")
        axes.set_xlabel("Thumbnail length (s)")
    left.set_ylabel("Precision (solid), recall (dotted)")


def chai(run: Experiments, figure: Figure) -> None:
    for axes, collection in zip(figure.subplots(1, 2, sharey=True), ["beatles", "songs"]):
        table = run.table("chai-boundaries", collection)
        draw_precision_and_recall(axes, table, {"chroma": "Chroma", "spectrum": "Spectrum", "pitch": "Pitch"})
        axes.set(title=title_of(collection, table), xlabel="Tolerance (s)")
    figure.axes[0].set_ylabel("Precision (solid), recall (dotted)")


PLOTS: list[Callable[[Experiments, Figure], None]] = [measures, lengths, sections, forms, bartsch, chai]


def legend_entries(figure: Figure) -> Iterator[tuple[str, object]]:
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        yield from zip(labels, handles)


def save(figure: Figure, file: Path) -> None:
    entries = dict(legend_entries(figure))
    columns = len(entries) if sum(map(len, entries)) < 80 else (len(entries) + 1) // 2
    figure.legend(entries.values(), entries.keys(), loc="lower center", ncol=columns, frameon=False)
    figure.tight_layout(rect=(0, 0.07 * -(-len(entries) // columns), 1, 1))
    figure.savefig(file, dpi=150, metadata={"Software": None})
    # The manual is built into the program, so its pictures are kept small.
    Image.open(file).convert("RGB").quantize(128).save(file, optimize=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of docs/data.md")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    parser.add_argument("--work", type=Path, help="keeps the recordings and the tables [BUILD/plots]")
    parser.add_argument("--out", type=Path, default=ROOT / "docs" / "images", help="gets the plots")
    options = parser.parse_args()
    run = Experiments(options.build / "bin" / "refrain-figures", options.data, options.work or options.build / "plots")
    rcParams.update({"font.size": 9, "axes.titlesize": 10, "axes.grid": True, "grid.color": "#e6e8ec",
                     "axes.axisbelow": True, "axes.spines.top": False, "axes.spines.right": False})
    for draw in PLOTS:
        figure = Figure(figsize=(8.4, 3.4))
        draw(run, figure)
        save(figure, options.out / f"papers-{draw.__name__}.png")


if __name__ == "__main__":
    main()
