"""Made-up sound for what lies between the pieces of a concert: applause, talk and the noise of a room."""

import subprocess
import tempfile
from pathlib import Path

import mido
import numpy as np
from numpy.random import Generator
from scipy.io import wavfile
from scipy.signal import butter, lfilter, oaconvolve, resample

from annotation import Floats
from rendering import FONTS, RATE, in_a_room, synthesised, write_sound

SECONDS = 70
TAKES = 60  # of each kind
APPLAUSE_PROGRAM = 126  # of General MIDI
LANGUAGES = ("en-us", "en-gb", "de", "fr-fr", "es", "it", "pl", "sv", "pt", "nl")
VOICES = ("m1", "m2", "m3", "m4", "m7", "f1", "f2", "f3", "f4", "f5", "klatt", "klatt2", "klatt3", "croak")


def clapping(random: Generator) -> Floats:
    """Each pair of hands has its own pace and its own resonance."""
    sound = np.zeros(SECONDS * RATE)
    for _ in range(12):
        pulses = np.zeros_like(sound)
        for _ in range(random.integers(1, 12)):
            times = np.cumsum(random.normal(random.uniform(0.18, 0.35), 0.02, 6 * SECONDS))
            pulses[(times[times < SECONDS] * RATE).astype(int)] += random.lognormal(0, 0.7)
        centre = random.uniform(700, 2800)
        burst = random.standard_normal(RATE // 25) * np.exp(-np.arange(RATE // 25) / random.uniform(30, 120))
        sound += oaconvolve(pulses, lfilter(*butter(1, [centre / 2, centre * 2], "band", fs=RATE), burst), "same")
    return sound


def applause(random: Generator, folder: Path) -> Floats:
    if random.random() < 0.6:
        return clapping(random)
    notes = [int(note) for note in random.integers(48, 72, 3)]
    track = mido.MidiTrack([mido.Message("program_change", program=APPLAUSE_PROGRAM),
                            *(mido.Message("note_on", note=note, velocity=100) for note in notes),
                            mido.Message("control_change", control=123, time=960 * (SECONDS + 4))])
    mido.MidiFile(tracks=[track]).save(folder / "applause.mid")
    return synthesised(folder / "applause.mid", str(random.choice(FONTS)), folder, False)[3 * RATE:][:SECONDS * RATE]


def talk(random: Generator, folder: Path) -> Floats:
    """Sentences of made-up words, spoken by eSpeak NG."""
    def word() -> str:
        syllables = (random.choice([*"bdfgklmnprstvw", "st", "sh", "th", ""]) + random.choice([*"aeiou", "ai", "ou"])
                     + random.choice(["", "", "", *"nrstl"]) for _ in range(random.integers(1, 4)))
        return "".join(syllables) + str(random.choice(["", ",", ".", "?"], p=[0.8, 0.1, 0.08, 0.02]))

    subprocess.run(["espeak-ng", "-v", f"{random.choice(LANGUAGES)}+{random.choice(VOICES)}",
                    "-s", str(random.integers(110, 200)), "-p", str(random.integers(20, 80)),
                    "-w", folder / "talk.wav", " ".join(word() for _ in range(4 * SECONDS))], check=True)
    speech = wavfile.read(folder / "talk.wav")[1][:SECONDS * RATE].astype(float)
    return np.asarray(resample(speech, RATE * int(SECONDS * random.uniform(0.85, 1.15))))


def room_noise(random: Generator, folder: Path) -> Floats:
    times = np.arange(SECONDS * RATE) / RATE
    noise = lfilter([1], [1, -random.uniform(0.5, 0.995)], random.standard_normal(len(times)))
    hum = sum(np.sin(2 * np.pi * 50 * harmonic * times) * random.random() ** 4 for harmonic in range(1, 5))
    return np.asarray(noise / noise.std() + hum)


def write_interlude(file: Path) -> None:
    """The name of `file` is its kind and a number."""
    random = np.random.default_rng([*file.stem.encode()])
    make = {"applause": applause, "talk": talk, "room": room_noise}[file.stem.split("-")[0]]
    with tempfile.TemporaryDirectory() as folder:
        sound = make(random, Path(folder)).astype(np.float32)
    write_sound(in_a_room(sound, random) if random.random() < 0.7 else sound, file, [])


def interlude_files(folder: Path) -> list[Path]:
    return [folder / f"{kind}-{take}.wav" for kind in ("applause", "talk", "room") for take in range(TAKES)]
