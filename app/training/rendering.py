"""Turns scores into recordings, with FluidSynth and FFmpeg."""

import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy.signal import lfilter, oaconvolve

from annotation import Annotation, Floats, TimeMap
from arrangement import arranged
from midi_score import END, read_score, write_score
from performance import performed, tempo_curve, with_other_instruments

RATE = 22050
FONT_FOLDER = Path("/usr/share/sounds/sf2")
FONTS = ("FluidR3_GM.sf2", "MuseScore_General_Full.sf2", "TimGM6mb.sf2")  # The first plays the plain takes.
LOSSY = (("mp3", "libmp3lame", "32k"), ("mp3", "libmp3lame", "64k"), ("ogg", "libvorbis", "40k"))


@dataclass(frozen=True)
class Manner:
    """How a kind of music is played."""

    rubato: tuple[float, float] = (0, 0.015)  # the range of the tempo's deviation
    pace: tuple[float, float] = (0.85, 1.2)  # the range of the tempo, against the score's
    band: bool = False  # whether it needs an arrangement


def synthesised(midi: Path, font: str, folder: Path, reverberation: bool) -> Floats:
    raw = folder / "sound.raw"
    subprocess.run(
        ["fluidsynth", "-niq", "-r", str(RATE), "-R", str(int(reverberation)), "-C", "0", "-T", "raw", "-O", "float",
         "-o", "synth.dynamic-sample-loading=1", "-o", "synth.polyphony=96", "-F", raw, FONT_FOLDER / font, midi],
        check=True, capture_output=True)
    stereo = np.fromfile(raw, np.float32)
    return stereo[0::2] + stereo[1::2]


def in_a_room(sound: Floats, random: Generator) -> Floats:
    """With reverberation, another balance of treble and bass, compression and noise."""
    decay = random.uniform(0.3, 2.5)
    times = np.arange(int(decay * RATE)) / RATE
    response = lfilter([1], [1, -0.6], random.standard_normal(len(times))) * 1000 ** (-times / decay)
    response *= random.uniform(0.1, 1) / np.linalg.norm(response)
    response[0] += 1
    response = lfilter([1], [1, -random.uniform(-0.5, 0.7)], response)
    sound = oaconvolve(sound, response.astype(np.float32))[:len(sound)]
    sound = np.tanh(sound * np.float32(random.uniform(0.05, 0.5) / sound.std()))
    noise = np.float32(sound.std() * 10 ** -random.uniform(1.3, 3.5))
    return np.asarray(sound + noise * random.standard_normal(len(sound), dtype=np.float32))


def write_sound(sound: Floats, file: Path, codec: list[str]) -> None:
    samples = (sound * (0.9 / np.abs(sound).max())).astype(np.float32).tobytes()
    subprocess.run(["ffmpeg", "-v", "error", "-y", "-f", "f32le", "-ar", str(RATE), "-i", "-", *codec, file],
                   input=samples, check=True)


def render_plainly(midi: Path, stem: Path) -> Path:
    """The score as it stands. Returns the file, which is `stem` with an extension."""
    with tempfile.TemporaryDirectory() as folder:
        write_sound(synthesised(midi, FONTS[0], Path(folder), True), stem.with_suffix(".wav"), [])
    return stem.with_suffix(".wav")


def render_freely(midi: Path, form: Annotation | None, manner: Manner, stem: Path,
                  random: Generator) -> tuple[Path, TimeMap]:
    score = read_score(midi)
    score = arranged(score, form, random) if manner.band and form else with_other_instruments(score, random)
    ends = form.spans[:, 1] if form else np.zeros(0)
    time_map = tempo_curve(score.notes[:, END].max(), ends, random.uniform(*manner.rubato),
                           random.uniform(*manner.pace), random)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_score(performed(score, time_map, random), folder / "take.mid")
        sound = in_a_room(synthesised(folder / "take.mid", str(random.choice(FONTS)), folder, False), random)
    extension, codec = "wav", []
    if random.random() < 0.25:
        extension, encoder, bits = LOSSY[random.integers(len(LOSSY))]
        codec = ["-c:a", encoder, "-b:a", bits]
    write_sound(sound, stem.with_suffix("." + extension), codec)
    return stem.with_suffix("." + extension), time_map
