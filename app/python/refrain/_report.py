"""The JSON report as objects. A field that the method does not compute is None or empty."""

import json
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calls import RefrainWarning
from ._form import Form, Section, Sectioned


@dataclass(frozen=True)
class Passage:
    """A stretch of the recording."""

    start: float
    end: float


@dataclass(frozen=True)
class Repetition(Passage):
    """One occurrence of a thumbnail. A `tempo` of 1.2 is 20 % faster, and `frames` includes both ends."""

    frames: tuple[int, int] | None = None
    tempo: float | None = None
    semitones: float | None = None
    score: float | None = None
    confidence: float | None = None


@dataclass(frozen=True)
class Thumbnail(Passage):
    """A passage that represents the piece. Its `repetitions` are in order of time, and include itself."""

    frames: tuple[int, int] | None = None
    label: str | None = None
    fitness: float | None = None
    score: float | None = None
    normalized_score: float | None = None
    coverage: int | None = None
    normalized_coverage: float | None = None
    repetitions: list[Repetition] = field(default_factory=list, repr=False)
    parts: list[Passage] = field(default_factory=list, repr=False)
    """Only if it consists of several."""


@dataclass(frozen=True)
class Chorus(Passage):
    """Refrain's guess at the chorus, with a confidence from 0 to 1."""

    confidence: float


@dataclass(frozen=True)
class Piece(Passage):
    """One piece of an album or a concert."""

    title: str | None = None
    thumbnails: list[Thumbnail] = field(default_factory=list, repr=False)
    song: float | None = None
    chorus: Chorus | None = None


LISTS: dict[str, type] = {"repetitions": Repetition, "thumbnails": Thumbnail, "sections": Section, "levels": Form,
                          "pieces": Piece, "parts": Passage}
RECORDS: dict[str, type] = {"chorus": Chorus, "range": Passage}


def value_of(key: str, value: Any) -> Any:
    if key in LISTS:
        return [record_of(LISTS[key], item) for item in value]
    if key in RECORDS and value is not None:
        return record_of(RECORDS[key], value)
    return tuple(value) if key == "frames" else value


def record_of(kind: Any, item: Mapping[str, Any]) -> Any:
    return kind(**{each.name: value_of(each.name, item[each.name]) for each in fields(kind) if each.name in item})


class Report(Sectioned):
    """What analyze() found. Report(text) and Report(dictionary) read one that was stored."""

    def __init__(self, report: str | Mapping[str, Any]) -> None:
        if not isinstance(report, (str, Mapping)):
            raise TypeError(f"Report() takes the text of a report or its dictionary, not {type(report).__name__}")
        self._json = report if isinstance(report, str) else json.dumps(dict(report), indent=2) + "\n"
        _core.check_report(self._json)
        whole = self.to_dict()
        self.input: str = whole["input"]
        self.duration: float = whole["duration"]
        self.frame_rate: float = whole["frame_rate"]
        self.frames: int = whole["frames"]
        self.method: str = whole["method"]
        self.preset: str | None = whole.get("preset")
        self.search: str | None = whole.get("search")
        self.range: Passage | None = value_of("range", whole.get("range"))
        self.channel: int | None = whole.get("channel")
        self.parameters: dict[str, bool | float | str] = whole["parameters"]
        self.warnings: list[str] = whole["warnings"]
        self.thumbnails: list[Thumbnail] = value_of("thumbnails", whole["thumbnails"])
        """Best first. Empty if nothing repeats."""
        self.sections: list[Section] = value_of("sections", whole.get("sections", []))
        """The form, if the method gives one."""
        self.levels: list[Form] = value_of("levels", whole.get("levels", []))
        """Coarser and finer forms."""
        self.song: float | None = whole.get("song")
        """The probability that verse and chorus are the right words for this music."""
        self.chorus: Chorus | None = value_of("chorus", whole.get("chorus"))
        self.pieces: list[Piece] = value_of("pieces", whole.get("pieces", []))
        """Empty for a single piece."""

    @property
    def intervals(self) -> NDArray[np.float64]:
        """A row for each section of the form, with its start and end."""
        if not self.sections:  # mir_eval would score that as one long section.
            warnings.warn(f"The method {self.method} gives no form, so there are no intervals.", RefrainWarning, 2)
        return super().intervals

    def to_json(self) -> str:
        """What `refrain-cli analyze --json` prints."""
        return self._json

    def to_dict(self) -> dict[str, Any]:
        """The JSON report, with all its fields."""
        return dict(json.loads(self._json))

    def __reduce__(self) -> tuple[type["Report"], tuple[str]]:
        return Report, (self._json,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Report) and self.to_dict() == other.to_dict()

    def __repr__(self) -> str:
        best = "".join(f", thumbnail {each.start:.1f} to {each.end:.1f} s" for each in self.thumbnails[:1])
        form = f", form {' '.join(self.labels)}" if self.sections and not self.pieces else ""
        pieces = f", {len(self.pieces)} pieces" if self.pieces else ""
        return f"<Report of {self.input!r} by {self.method}{pieces}{best or ', nothing repeats'}{form}>"

    def _repr_html_(self) -> str:
        from ._timeline import html_of  # It imports this module.
        return html_of(self)
