"""Labelled sections, from a report or an annotation."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Section:
    """A labelled passage. Beside a letter, `role` may say "verse" or "chorus"."""

    start: float
    end: float
    label: str
    role: str | None = None


class Sectioned:
    """Gives its sections as mir_eval takes them."""

    sections: list[Section]

    @property
    def intervals(self) -> NDArray[np.float64]:
        """A row for each section, with its start and end."""
        return np.array([(section.start, section.end) for section in self.sections], np.float64).reshape(-1, 2)

    @property
    def labels(self) -> list[str]:
        """The label of each section."""
        return [section.label for section in self.sections]


@dataclass(frozen=True)
class Form(Sectioned):
    """One level of a report's form, or one layer of an annotation."""

    name: str
    sections: list[Section]
