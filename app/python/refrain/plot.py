"""One call for each kind of picture. They need Matplotlib, draw into `ax` or a new figure, and return the axes.

With `rate`, the frames a second, the axes show seconds. Without it they show frames. `start` is the time of the first
frame, if only a range was analysed.
"""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _timeline
from ._analysis import PathFamily
from ._form import Form
from ._report import Report

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["form", "scape", "ssm"]

MARK = "#0072b2"
PATH = "#d55e00"


def _axes(ax: "Axes | None", width: float, height: float) -> "Axes":
    if ax is not None:
        return ax
    try:
        from matplotlib import pyplot
    except ImportError as missing:
        raise ImportError("refrain.plot needs Matplotlib: pip install matplotlib") from missing
    return pyplot.subplots(figsize=(width, height), layout="constrained")[1]


def _has_paths(family: object) -> bool:
    if not isinstance(family, PathFamily):
        raise TypeError(f"family takes what refrain.path_family() gives, not {type(family).__name__}")
    return bool(family.paths)


def scape(values: ArrayLike, family: PathFamily | None = None, *, rate: float | None = None, start: float = 0,
          label: str = "Fitness", ax: "Axes | None" = None) -> "Axes":
    """Draw what refrain.scape() gives: each segment at its centre and length. Marks the segments of `family`."""
    plot = _arrays.square("The scape plot", values)
    frames, step, unit = len(plot), 1 / (rate or 1), "s" if rate else "frames"
    # A centre lies on a frame or between two, so the picture has two columns for each frame.
    picture = np.full((frames, 2 * frames), np.nan, np.float32)
    for row in range(frames):
        picture[row, row:2 * frames - row] = plot[row, :frames - row].repeat(2)
    ax = _axes(ax, 6, 4.5)
    image = ax.imshow(picture, cmap="magma_r", origin="lower", aspect="auto", interpolation="nearest",
                      extent=(start, start + frames * step, step / 2, (frames + 0.5) * step))
    ax.figure.colorbar(image, ax=ax, label=label)
    if family is not None and _has_paths(family):
        own = family.paths[0][[0, -1], 1].reshape(1, 2)
        for segments, colour, edge, size in (family.segments, "white", "black", 25), (own, MARK, "white", 60):
            first, end = segments[:, 0] * step, (segments[:, 1] + 1) * step
            ax.scatter(start + (first + end) / 2, end - first, size, colour, edgecolors=edge)
    ax.set(xlabel=f"Centre ({unit})", ylabel=f"Length ({unit})")
    return ax


def ssm(values: ArrayLike, family: PathFamily | None = None, *, rate: float | None = None, start: float = 0,
        ax: "Axes | None" = None) -> "Axes":
    """Draw a self-similarity matrix, with the segment and the paths of `family`. Cells below 0 are white."""
    matrix = _arrays.square("ssm", values)
    step, unit = 1 / (rate or 1), "s" if rate else "frames"
    ax = _axes(ax, 5.5, 4.5)
    image = ax.imshow(np.maximum(matrix, 0), cmap="Greys", origin="lower",
                      extent=(start, start + len(matrix) * step) * 2)
    ax.figure.colorbar(image, ax=ax, label="Similarity")
    if family is not None and _has_paths(family):
        first, last = family.paths[0][[0, -1], 1]
        ax.axvspan(start + first * step, start + (last + 1) * step, color=MARK, alpha=0.15, linewidth=0)
        for path in family.paths:
            ax.plot(*(start + (path[:, ::-1].T + 0.5) * step), color=PATH, linewidth=2)
    ax.set(xlabel=f"Time ({unit})", ylabel=f"Time ({unit})")
    return ax


def form(*forms: Report | Form, ax: "Axes | None" = None) -> "Axes":
    """Draw reports and annotations below each other. A report shows its form and its thumbnails' repetitions."""
    if not all(isinstance(each, (Report, Form)) for each in forms):
        raise TypeError("form() takes what refrain.analyze() and refrain.read_annotation() give, or their layers")
    groups = [_timeline.rows_of(each) if isinstance(each, Report) else [each] for each in forms]
    rows = [(row, _timeline.colours_of(group)) for group in groups for row in group]
    ax = _axes(ax, 9, 0.8 + 0.4 * len(rows))
    for height, (row, colours) in enumerate(rows):
        bars = ax.barh(height, np.diff(row.intervals).ravel(), 0.8, row.intervals[:, 0], edgecolor="white",
                       color=[colours[label] for label in row.labels])
        for section, bar in zip(row.sections, bars):
            text = ax.text(section.start, height, f" {_timeline.caption_of(section)}", va="center", size="small",
                           color="black", clip_on=True, parse_math=False)
            text.set_clip_path(bar)
    ax.set_yticks(range(len(rows)), [row.name for row, _ in rows], parse_math=False)
    ax.set(xlabel="Time (s)", ylim=(max(len(rows), 1) - 0.5, -0.5), xmargin=0)
    return ax
