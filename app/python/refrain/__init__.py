"""Thumbnails, form and repetitions of music.

>>> report = refrain.analyze("song.mp3")
>>> report.thumbnails[0].start, report.chorus, report.labels

Each function gives what the command of refrain-cli with its name does, and takes that command's flags as keywords.
Times are in seconds, and frames count from 0. refrain.plot draws results, and refrain.fmp has libfmp's functions.
"""

from . import _core, fmp, plot
from ._analysis import PathFamily, analyze, features, path_family, scape, ssm
from ._annotations import Annotation, compare, read_annotation
from ._calls import Error, RefrainWarning
from ._form import Form, Section
from ._report import Chorus, Passage, Piece, Repetition, Report, Thumbnail

__version__ = _core.VERSION
__all__ = ["Annotation", "Chorus", "Error", "Form", "Passage", "PathFamily", "Piece", "RefrainWarning", "Repetition",
           "Report", "Section", "Thumbnail", "analyze", "compare", "features", "fmp", "path_family", "plot",
           "read_annotation", "scape", "ssm"]

# Pickles and tracebacks then hold the public names, which stay from release to release.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
