"""The notes of a MIDI file, with times in seconds."""

from dataclasses import dataclass
from pathlib import Path

import mido
import numpy as np

from annotation import Floats, TimeMap

START, END, CHANNEL, PITCH, VELOCITY = range(5)
DRUMS = 9  # the channel
NOTE_OFF, NOTE_ON, CONTROL, PROGRAM, BEND = 0x80, 0x90, 0xB0, 0xC0, 0xE0
TICKS_A_SECOND = 1000  # in the files written


@dataclass(frozen=True)
class Score:
    notes: Floats  # a row a note, with the columns named above
    controls: list[tuple[float, list[int]]]  # every other message: its time and its bytes
    quarters: TimeMap  # from quarter notes to seconds

    def channels(self) -> list[int]:
        return sorted({int(channel) for channel in self.notes[:, CHANNEL]} - {DRUMS})


def quarters_of(midi: mido.MidiFile, timed: list[tuple[int, mido.Message]]) -> TimeMap:
    tempi = [(0, 500_000), *((tick, each.tempo) for tick, each in timed if each.type == "set_tempo")]
    quarters = np.array([tick for tick, _ in tempi] + [2 * timed[-1][0]]) / midi.ticks_per_beat
    return TimeMap(quarters, np.cumsum([0, *(np.diff(quarters) * [tempo / 1e6 for _, tempo in tempi])]))


def read_score(file: Path) -> Score:
    midi = mido.MidiFile(file, clip=True)
    timed: list[tuple[int, mido.Message]] = [
        pair for track in midi.tracks for pair in zip(np.cumsum([each.time for each in track]).tolist(), track)]
    timed.sort(key=lambda pair: pair[0])
    quarters = quarters_of(midi, timed)
    times = quarters(np.array([tick for tick, _ in timed]) / midi.ticks_per_beat)
    notes: list[list[float]] = []
    controls = []
    sounding: dict[tuple[int, int], list[list[float]]] = {}
    for time, (_, message) in zip(times, timed):
        if message.type == "note_on" and message.velocity > 0:
            notes.append([time, time + 1, message.channel, message.note, message.velocity])
            sounding.setdefault((message.channel, message.note), []).append(notes[-1])
        elif message.type in ("note_on", "note_off"):
            if held := sounding.get((message.channel, message.note)):
                held.pop(0)[END] = time
        elif message.type in ("control_change", "program_change", "pitchwheel"):
            controls.append((time, message.bytes()))
    return Score(np.array(notes), controls, quarters)


def write_score(score: Score, file: Path) -> None:
    events = list(score.controls)
    for start, end, *rest in score.notes.tolist():
        channel, pitch, velocity = int(rest[0]), min(max(int(rest[1]), 0), 127), min(max(int(rest[2]), 1), 127)
        events.append((start, [NOTE_ON + channel, pitch, velocity]))
        events.append((max(end - 0.002, start + 0.01), [NOTE_OFF + channel, pitch, 0]))
    track = mido.MidiTrack()
    now = 0
    for time, data in sorted(events, key=lambda event: max(event[0], 0)):
        tick = round(max(time, 0) * TICKS_A_SECOND)
        track.append(mido.Message.from_bytes(data, tick - now))
        now = tick
    # A file without a tempo has two quarter notes a second.
    mido.MidiFile(ticks_per_beat=TICKS_A_SECOND // 2, tracks=[track]).save(file)
