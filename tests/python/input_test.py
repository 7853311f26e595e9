"""Arrays of every kind, and input that is refused."""

import os
import warnings

import numpy as np
import pytest
from support import CASES, cli_json

import refrain

NOISE = np.random.default_rng(1).random((400, 12))


def with_value(array, value):
    changed = np.array(array, float)
    changed.flat[17] = value
    return changed


def unaligned(samples):
    return np.frombuffer(b"\0" + (samples / np.float32(32768)).tobytes(), np.float32, offset=1).reshape(samples.shape)


@pytest.mark.parametrize("convert", [
    lambda x: x, lambda x: x.T, lambda x: np.ascontiguousarray(x.T), lambda x: x.astype(">i2"),
    lambda x: x / 32768, lambda x: (x / 32768).astype(np.float32), lambda x: x.astype(np.longdouble) / 32768,
    lambda x: x.astype(np.int32) << 16, lambda x: x.astype(np.int64), lambda x: x.astype(np.int64) << 48,
    lambda x: (x.astype(np.int32) + 32768).astype(np.uint16), lambda x: (x.astype(np.int32) + 32768).astype(np.uint64),
    lambda x: x.repeat(3, axis=0)[::3], lambda x: x[::-1].copy()[::-1], unaligned])
def test_samples_give_the_report_of_their_file(song, sound, convert):
    samples = convert(sound[0])
    before = samples.copy()
    assert refrain.analyze(samples, sample_rate=sound[1]).to_dict() == cli_json("analyze", song) | {"input": "samples"}
    assert np.array_equal(samples, before)
    assert np.array_equal(refrain.features(samples, sample_rate=sound[1], stage="chroma"),
                          refrain.features(song, stage="chroma"))


@pytest.mark.parametrize("convert", [
    lambda x: (x / 32768).astype(np.float16), lambda x: (x >> 8).astype(np.int8), lambda x: x.tolist(),
    lambda x: ((x >> 8) + 128).astype(np.uint8), lambda x: x[None], lambda x: np.tile(x, (6, 1))])
def test_one_channel_in_any_form_gives_the_same_thumbnail(song, sound, convert):
    found = refrain.analyze(convert(sound[0][:, 0]), sample_rate=float(sound[1])).thumbnails[0]
    expected = refrain.analyze(song, channel=1).thumbnails[0]
    assert (found.start, found.end) == pytest.approx((expected.start, expected.end), abs=0.5)


def test_chroma_goes_either_way_round(song, tmp_path):
    chroma = refrain.features(song, stage="chroma")
    np.save(file := tmp_path / "chroma.npy", chroma.T)
    expected = cli_json("analyze", file, "--rate", 10)
    assert expected["thumbnails"]
    assert refrain.analyze(chroma=str(file), rate=10).to_dict() == expected
    for array in chroma, chroma.T, np.ascontiguousarray(chroma.T, float):
        assert refrain.analyze(chroma=array, rate=10).to_dict() == expected | {"input": "chroma"}


@pytest.mark.parametrize("call, cause", [
    (lambda: refrain.analyze(np.zeros((2, 2)), sample_rate=8000), r"ambiguous shape \(2, 2\)"),
    (lambda: refrain.analyze(np.zeros((100, 200)), sample_rate=8000), "ambiguous shape"),
    (lambda: refrain.analyze(np.zeros((2, 2, 900)), sample_rate=8000), "1 or 2 dimensions"),
    (lambda: refrain.analyze([], sample_rate=8000), "empty"),
    (lambda: refrain.analyze(with_value(np.zeros(9000), np.nan), sample_rate=8000), "row 17.* is NaN"),
    (lambda: refrain.analyze(with_value(np.zeros(9000), 1e300), sample_rate=8000), "infinite"),
    (lambda: refrain.analyze(np.ma.masked_equal([0, 1.0], 1), sample_rate=8000), "masked"),
    (lambda: refrain.analyze(np.zeros(9000), sample_rate=10), "10"),
    (lambda: refrain.analyze(np.zeros(9000), sample_rate=22050.5), "sample_rate .* whole"),
    (lambda: refrain.analyze(np.zeros(9000), sample_rate=np.nan), "sample_rate"),
    (lambda: refrain.analyze(np.zeros(9000), sample_rate=8000, channel=2), "channel"),
    (lambda: refrain.analyze(chroma=np.ones((12, 12)), rate=10), "ambiguous shape"),
    (lambda: refrain.analyze(chroma=np.ones((400, 13)), rate=10), "12 pitch classes"),
    (lambda: refrain.analyze(chroma=with_value(NOISE, np.nan), rate=10), "row 1, column 5 .* NaN"),
    (lambda: refrain.analyze(chroma=-NOISE, rate=10), "below the limit of 0"),
    (lambda: refrain.analyze(chroma=NOISE, rate=0), "rate is 0"),
    (lambda: refrain.analyze(chroma=NOISE, rate=10, min_length=-1), "min_length takes a number"),
    (lambda: refrain.analyze(chroma=NOISE, rate=10, min_length=20, max_length=9), "min_length=20 is above max_len"),
    (lambda: refrain.analyze(chroma=NOISE, rate=10, preset="--top"), 'not "--top"'),
    (lambda: refrain.analyze(chroma=NOISE, rate=10, range=(9, 3)), "range takes"),
    (lambda: refrain.analyze(chroma=NOISE, rate=10, range=(0, np.nan)), "range takes"),
    (lambda: refrain.analyze(__file__), "input_test.py"),
    (lambda: refrain.ssm(chroma=NOISE, rate=10, stage="accumulated"), 'stage="accumulated" needs the segment'),
    (lambda: refrain.scape(NOISE), "square"),
    (lambda: refrain.scape(with_value(np.eye(9), np.nan)), "NaN"),
    (lambda: refrain.path_family(np.eye(9), 3, 9), "from 0 to 8, not 3 and 9"),
    (lambda: refrain.path_family(np.eye(9), -1, 2), "not -1 and 2"),
    (lambda: refrain.path_family(np.eye(9), 0, 2**40), "outside"),
    (lambda: refrain.compare(([[0, 1]], ["a", "b"]), ([[0, 1]], ["a"])), "reference has 2 labels"),
    (lambda: refrain.compare(([[0, 1]], ["a"]), ([[0, np.nan]], ["a"])), "estimate.* from 0 to nan"),
    (lambda: refrain.compare(([[0, 1]], ["a"]), refrain.Form("", [])), "0 sections"),
    (lambda: refrain.compare(([[0, 9]], ["a"]), ([[0, 9]], ["a"]), time_unit=0.001), "time_unit goes with a file"),
    (lambda: refrain.analyze(ssm=CASES / "chroma/librosa.npy", rate=10), "is square"),
    (lambda: refrain.analyze(ssm=CASES / "audio/id3.wav", rate=10), "id3.wav.*NumPy"),
    (lambda: refrain.analyze(ssm=CASES / "chroma/librosa.npy", rate=0), "rate takes"),
    (lambda: refrain.analyze(np.zeros(9000), sample_rate="8000"), "sample_rate"),
    (lambda: refrain.Report({"schema": 1}), "'input' not found"),
    (lambda: refrain.Report("{"), "no report"),
    (lambda: refrain.Report({"schema": 2}), "later release"),
    (lambda: refrain.Report("[" * 100000), "nests"),
])
def test_bad_values_name_their_cause(call, cause):
    with pytest.raises(refrain.Error, match=cause):
        call()


@pytest.mark.parametrize("call, cause", [
    (lambda: refrain.analyze(), "one input"),
    (lambda: refrain.analyze(NOISE, chroma=NOISE, rate=1), "one input"),
    (lambda: refrain.analyze(NOISE), "need sample_rate"),
    (lambda: refrain.analyze(NOISE, sr=8000), "'sr'. Did you mean 'sample_rate'"),
    (lambda: refrain.analyze(__file__, minlength=9), "'minlength'. Did you mean 'min_length'"),
    (lambda: refrain.analyze(__file__, stage="raw"), "'stage'"),
    (lambda: refrain.analyze(__file__, sample_rate=8000), "samples only"),
    (lambda: refrain.analyze(chroma=NOISE), "need rate"),
    (lambda: refrain.analyze(NOISE.astype(complex), sample_rate=8000), "complex128"),
    (lambda: refrain.analyze({}, sample_rate=8000), "not dict"),
    (lambda: refrain.analyze(__file__, top=[1]), "top takes one"),
    (lambda: refrain.analyze(__file__, progress=True), "progress takes a function"),
    (lambda: refrain.scape(np.eye(9), range=(1, 2)), "need rate"),
    (lambda: refrain.path_family(np.eye(9), 0.5, 2), "integer"),
    (lambda: refrain.analyze((NOISE, 8000), sample_rate=8000), "unpack it"),
    (lambda: refrain.Report(CASES), "text of a report"),
    (lambda: refrain.plot.ssm(np.eye(9), [[(0, 0)]]), "path_family"),
    (lambda: refrain.plot.form("song.lab"), "read_annotation"),
    (lambda: refrain.compare(3, 4), "reference must be"),
])
def test_wrong_calls_name_their_cause(call, cause):
    with pytest.raises(TypeError, match=cause):
        call()


def test_a_file_may_be_missing_or_have_any_name(song, tmp_path):
    with pytest.raises(FileNotFoundError, match="none.mp3"):
        refrain.analyze(tmp_path / "none.mp3")
    name = os.fsencode(tmp_path) + b"/caf\xe9.wav"
    os.symlink(song, name)
    assert refrain.analyze(name).thumbnails == refrain.analyze(os.fsdecode(name)).thumbnails != []
    with pytest.raises(refrain.Error, match=r"caf\\xe9"):
        refrain.analyze(name, channel=9)


def test_warnings_point_at_the_caller_and_can_be_errors():
    with pytest.warns(refrain.RefrainWarning, match="nothing repeats: it is silent") as caught:
        report = refrain.analyze(np.zeros(80000), sample_rate=8000)
    assert [each.filename for each in caught] == [__file__]
    assert report.thumbnails == [] and "nothing repeats" in repr(report) and "silent" in report._repr_html_()
    with warnings.catch_warnings(), pytest.raises(refrain.RefrainWarning, match="min_length has no effect"):
        warnings.simplefilter("error")
        refrain.features(chroma=NOISE, rate=10, min_length=3)
