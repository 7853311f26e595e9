import os
import wave

import numpy as np
import pytest
from support import cli, run

os.environ["MPLBACKEND"] = "Agg"


@pytest.fixture(scope="session")
def song(tmp_path_factory):
    """The demo piece, in 16 bits, with song.lab and song.mp3 beside it."""
    file = tmp_path_factory.mktemp("music") / "song.wav"
    cli("demo", "--out", file)
    run("ffmpeg", "-v", "error", "-nostdin", "-i", file, "-compression_level", 9, file.with_suffix(".mp3"))
    return file


@pytest.fixture(scope="session")
def sound(song):
    """Its samples as (n, channels), and their rate."""
    with wave.open(str(song)) as file:
        assert file.getsampwidth() == 2
        samples = np.frombuffer(file.readframes(file.getnframes()), "<i2")
        return samples.reshape(-1, file.getnchannels()), file.getframerate()
