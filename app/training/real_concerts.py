"""Scores the division into pieces on joins of real recordings that no model has learned from (docs/pieces.md)."""

import argparse
import json
import subprocess
import zipfile
from concurrent.futures import ThreadPoolExecutor
from glob import glob
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import wavfile

from annotation import CHROMA_RATE, Floats
from division_figures import Case, print_division
from interludes import clapping
from rendering import RATE, in_a_room

GAMES = "/usr/share/games/"
ALBUMS = ("singularity/music/*.ogg", "asc/music/*.mp3", "fretsonfire/data/songs/*/*/song.ogg",
          "nexuiz/data/music.pk3", "ufoai/base/0music.pk3")
SHORTEST = 45  # seconds; jingles are left out
ALBUM_TRACKS = 10
FADE = 3 * RATE


def decoded(source: Path | bytes) -> Floats:
    file, data = (str(source), None) if isinstance(source, Path) else ("-", source)
    command = ["ffmpeg", "-v", "quiet", "-i", file, "-ac", "1", "-ar", str(RATE), "-f", "f32le", "-"]
    return np.frombuffer(subprocess.run(command, input=data, capture_output=True, check=True).stdout, np.float32)


def tracks_of(patterns: list[str]) -> list[Floats]:
    sources: list[Path | bytes] = []
    for file in (Path(name) for pattern in patterns for name in sorted(glob(pattern))):
        if file.suffix == ".pk3":
            with zipfile.ZipFile(file) as archive:
                sources += [archive.read(name) for name in sorted(archive.namelist()) if name.endswith(".ogg")]
        else:
            sources.append(file)
    with ThreadPoolExecutor(2) as pool:
        return [track for track in pool.map(decoded, sources) if len(track) > SHORTEST * RATE]


def audible(track: Floats, depth: float) -> slice:
    """Without what lies `depth` decibels below its peak at its ends."""
    level = np.abs(track).reshape(len(track), -1).sum(axis=1)
    places = np.flatnonzero(level > level.max() * 10 ** (-depth / 20))
    return slice(places[0], places[-1])


def joined(tracks: list[Floats], between: list[Floats], rate: int) -> tuple[Floats, Floats]:
    """The sound, and the spans of its pieces."""
    parts = [part for track, gap in zip(tracks, between) for part in (track, gap)]
    starts = np.cumsum([0, *map(len, parts)])[::2]
    heard = [audible(track, 50) for track in tracks]
    spans = [[start + own.start, start + own.stop] for start, own in zip(starts, heard)]
    return np.concatenate(parts), np.array(spans) / rate


def crossfaded(tracks: list[Floats]) -> tuple[Floats, Floats]:
    """Each track is first trimmed to where it is loud, so that no pause remains."""
    tracks = [track[audible(track, 15)] for track in tracks]
    starts = np.cumsum([0, *(len(track) - FADE for track in tracks)])
    sound = np.zeros(starts[-1] + FADE, np.float32)
    for start, track in zip(starts, tracks):
        ramp = np.arange(len(track), dtype=np.float32) / FADE
        sound[start:start + len(track)] += track * np.minimum(1, np.minimum(ramp, ramp[::-1]))
    return sound, (np.column_stack([starts[:-1], starts[1:]]) + FADE / 2) / RATE


class Scores:
    def __init__(self, program: Path, work: Path) -> None:
        self.program, self.work = program, work
        self.cases: dict[str, list[Case]] = {}
        self.crossings = 0

    def report(self, sound: Floats) -> Any:
        file = self.work / ("joined.wav" if sound.ndim == 1 else "joined.csv")
        if sound.ndim == 1:
            wavfile.write(file, RATE, sound.astype(np.float32))
        else:
            np.savetxt(file, np.column_stack([np.arange(len(sound)) / CHROMA_RATE, sound]), "%.6g", ",")
        return json.loads(subprocess.run([self.program, "analyze", file, "--json", "--top", "100"],
                                         capture_output=True, check=True).stdout)

    def add(self, name: str, sound: Floats, spans: Floats) -> None:
        report = self.report(sound)
        found = np.array([[piece["start"], piece["end"]] for piece in report.get("pieces", [])]).reshape(-1, 2)
        self.cases.setdefault(name, []).append((spans, found))
        for thumbnail in report["thumbnails"]:
            centres = [(each["start"] + each["end"]) / 2 for each in thumbnail["repetitions"]]
            self.crossings += len(set(np.searchsorted(spans[1:, 0], centres))) > 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="holds audio/ and beatles/")
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    arguments = parser.parse_args()
    scores = Scores(arguments.build / "bin" / "refrain-cli", arguments.build)
    audio = arguments.data / "audio"
    random = np.random.default_rng(1)
    speech = decoded(audio / "speech.ogg")
    songs = [str(audio / name) for name in ("*.mp3", "lets-go-fishin.ogg", "sugar-plum-fairy.ogg", "vibe-ace.ogg")]
    for patterns in [songs, *([GAMES + album] for album in ALBUMS)]:
        tracks = tracks_of(patterns)
        for track in tracks:
            scores.add("Single tracks", track, np.array([[0, len(track) / RATE]]))
        for first in range(0, len(tracks) - 1, ALBUM_TRACKS):
            album = tracks[first:first + ALBUM_TRACKS]
            scores.add("Albums, 2 s apart", *joined(album, [np.zeros(2 * RATE, np.float32)] * len(album), RATE))
            scores.add("Albums, end to end", *joined(album, [np.zeros(0, np.float32)] * len(album), RATE))
            scores.add("Mixes", *crossfaded(album))
            claps = in_a_room(clapping(random)[:15 * RATE].astype(np.float32), random)
            show = [np.concatenate([claps / claps.std(), speech / speech.std()]) * track.std() / 2 for track in album]
            scores.add("Applause and talk", *joined(album, show, RATE))
    tables = [np.loadtxt(file, delimiter=",", skiprows=1)[:, 1:]
              for file in sorted((arguments.data / "beatles" / "chroma").glob("*.csv"))]
    for table in tables:
        scores.add("Single tables", table, np.array([[0, len(table) / CHROMA_RATE]]))
    for first in range(0, len(tables), ALBUM_TRACKS):
        album = tables[first:first + ALBUM_TRACKS]
        scores.add("Tables, end to end", *joined(album, [np.zeros((0, 12))] * len(album), CHROMA_RATE))
    for name, cases in scores.cases.items():
        print_division(name, cases)
    print(f"Thumbnails that are said to be heard in another track: {scores.crossings}")


if __name__ == "__main__":
    main()
