"""Arrays of any type and layout become those that the engine reads. One that already fits is not copied."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calls import Error

Floats = NDArray[np.float32]
PITCH_CLASSES = 12


def numbers_of(name: str, values: object, dimensions: tuple[int, ...], kinds: str = "fiub") -> NDArray[Any]:
    if isinstance(values, np.ma.MaskedArray) and values.mask.any():
        raise Error(f"{name} has masked values; fill them first")
    if isinstance(values, tuple) and len({np.shape(each) for each in values}) > 1:
        raise TypeError(f"{name} must be one array, not a tuple; unpack it as in `samples, rate = librosa.load(file)`")
    array = np.asarray(values)
    if array.dtype.kind not in kinds:
        held = f"an array of {array.dtype}" if array.ndim else type(values).__name__
        raise TypeError(f"{name} must be an array of floats or integers, not {held}")
    if array.ndim not in dimensions or array.size == 0:
        raise Error(f"{name} has the shape {array.shape}, and must have {' or '.join(map(str, dimensions))} "
                    "dimensions and not be empty")
    return array


def floats_of(array: NDArray[Any]) -> Floats:
    with np.errstate(over="ignore"):  # The engine says where a value is too large.
        return np.require(array, np.float32, ["C", "A"])


def full_scale_of(samples: NDArray[Any]) -> int:
    """That of the type. No sound has 64 bits, so such integers count as the narrowest type that holds them."""
    bits = 8 * samples.itemsize
    if bits == 64:
        signed = samples.dtype.kind == "i"
        needed = max(int(samples.max()), ~int(samples.min())).bit_length() + signed
        bits = next(width for width in (8, 16, 32, 64) if width >= max(needed, 16 if signed else 8))
    return 1 << (bits - 1)


def interleaved(values: object) -> Floats:
    """A row for each instant, from soundfile's layout or librosa's."""
    array = numbers_of("samples", values, (1, 2), "fiu")
    if array.ndim == 1:
        array = array.reshape(-1, 1)
    elif min(array.shape) > _core.MOST_CHANNELS or max(array.shape) <= _core.MOST_CHANNELS:
        raise Error(f"samples has the ambiguous shape {array.shape}: one side must be the channels, at most "
                    f"{_core.MOST_CHANNELS}, and the other must be longer than that")
    elif array.shape[0] < array.shape[1]:
        array = array.T
    samples = floats_of(array)
    if array.dtype.kind != "f":
        samples *= np.float32(1 / full_scale_of(array))
        if array.dtype.kind == "u":
            samples -= 1
    return samples


def chroma_rows(values: object) -> Floats:
    """A row for each frame."""
    array = numbers_of("chroma", values, (2,))
    if array.shape.count(PITCH_CLASSES) != 1:
        raise Error(f"chroma has the {'ambiguous ' * (PITCH_CLASSES in array.shape)}shape {array.shape}: "
                    f"exactly one side must be the {PITCH_CLASSES} pitch classes")
    return floats_of(array if array.shape[1] == PITCH_CLASSES else array.T)


def square(name: str, values: object) -> NDArray[Any]:
    array = numbers_of(name, values, (2,))
    if array.shape[0] != array.shape[1]:
        raise Error(f"{name} has the shape {array.shape}, and must be square")
    return array


def whole_rate(sample_rate: float) -> int:
    if isinstance(sample_rate, str) or not 0 < sample_rate < 2**31 or sample_rate != int(sample_rate):
        raise Error(f"sample_rate takes a positive whole number, not {sample_rate!r}")
    return int(sample_rate)
