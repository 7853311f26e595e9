"""Keywords become the engine's flags, and its messages name keywords."""

import difflib
import inspect
import os
import re
import textwrap
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core

File = str | bytes | os.PathLike[Any]
FILE_TYPES = (str, bytes, os.PathLike)  # File, for isinstance().
Option = bool | int | float | str | np.generic | Sequence[float | str | None] | NDArray[Any] | None
Progress = Callable[[str, float], object]
Function = TypeVar("Function", bound=Callable[..., object])


class Error(ValueError):
    """Bad input, or a value that an option does not take. The message names the cause."""


class RefrainWarning(UserWarning):
    """Something was odd, but did not stop the work."""


def keyword_of(flag: str) -> str:
    return flag.lstrip("-").replace("-", "_")


# For each function and keyword: what the keyword takes, and its help.
KEYWORDS = {function: {keyword_of(flag): (takes, text) for flag, takes, text in rows}
            for function, rows in _core.OPTIONS.items()}


def with_keywords(message: str) -> str:
    """Says min_length=10 for --min-length 10. Text in quotes is the user's, and stays."""
    def reworded(found: re.Match[str]) -> str:
        if found["flag"] is None:
            return found[0]
        keyword, word = keyword_of(found["flag"]), found["word"] or ""
        choices = [c for known in KEYWORDS.values() if keyword in known for c in known[keyword][0].split("|")]
        if word in choices or (keyword, word) == ("stage", "accumulated"):
            return f'{keyword}="{word}"'
        return f"{keyword}={word}" if word[:1].isdigit() else f"{keyword} {word}".rstrip()

    return re.sub(r'"[^"]*"|(?<![^\s(])(?P<flag>--[a-z][a-z-]*)(?: (?P<word>[a-z][a-z-]*|\d+))?', reworded, message)


def error(message: str) -> Error:
    return Error(with_keywords(message))


def path_of(file: File) -> str | bytes:
    """Raises the usual OSError for a file that is not there."""
    path = os.fspath(file)
    os.stat(path)
    return path


def text_of(keyword: str, takes: str, value: object) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "on" if value else "off"
    if isinstance(value, (str, int, float, np.number)):
        return str(value)
    if isinstance(value, (list, tuple, np.ndarray)):
        if takes == "LIST":
            return ",".join(map(str, value))
        if takes == "START:END" and len(value) == 2:
            return ":".join("" if end is None else np.format_float_positional(float(end), trim="-") for end in value)
    wanted = "a start and an end" if takes == "START:END" else "one number, switch or word"
    raise TypeError(f"{keyword} takes {wanted}, not {textwrap.shorten(repr(value), 60)}")


def flags_of(function: str, options: Mapping[str, object]) -> dict[str, str]:
    known = KEYWORDS[function]
    flags = {}
    for keyword, value in options.items():
        if keyword not in known:
            names = [*known, "sample_rate", "progress"] if "range" in known else known
            close = difflib.get_close_matches(keyword, names, 1) or ["sample_rate"] * (keyword in ("sr", "fs", "Fs"))
            raise TypeError(f"{function}() got an unexpected keyword argument '{keyword}'"
                            + "".join(f". Did you mean '{name}'?" for name in close))
        if value is not None:
            flags[keyword.replace("_", "-")] = text_of(keyword, known[keyword][0], value)
    return flags


def lists_keywords(function: Function) -> Function:
    """Adds the engine's help for each keyword to the docstring."""
    entries = (f"{keyword} : {takes}\n" + textwrap.indent(textwrap.fill(with_keywords(text), 100), "    ")
               for keyword, (takes, text) in KEYWORDS[function.__name__].items())
    function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "Other Parameters", "-" * 16, *entries])
    return function


class Listener:
    """Is told of a running call, on the caller's thread."""

    def __init__(self, progress: Progress | None = None) -> None:
        if progress is not None and not callable(progress):
            raise TypeError(f"progress takes a function of a stage and a fraction, not {progress!r}")
        self.progress: Progress = progress or (lambda stage, fraction: None)

    def warning(self, sentence: str) -> None:
        level, frame = 1, inspect.currentframe()
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(with_keywords(sentence), RefrainWarning, stacklevel=level)
