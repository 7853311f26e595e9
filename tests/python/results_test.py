"""The module gives what the command line gives."""

import copy
import json
import pickle

import mir_eval
import numpy as np
import pytest
from support import CASES, cli, cli_json, data

import refrain

pytestmark = pytest.mark.filterwarnings("ignore::refrain.RefrainWarning")


def assert_shows(record, fields):
    """Each attribute is the JSON field of its name, and is empty where there is none."""
    for name, value in vars(record).items():
        if name.startswith("_"):
            continue
        if name not in fields:
            assert value in (None, [])
        elif name in ("chorus", "range"):
            assert_shows(value, fields[name])
        elif isinstance(value, list) and name != "warnings":
            assert len(value) == len(fields[name])
            for item, its_fields in zip(value, fields[name]):
                assert_shows(item, its_fields)
        else:
            assert (list(value) if isinstance(value, tuple) else value) == fields[name]


@pytest.mark.parametrize("keywords, flags", [
    ({}, ""),
    *(({"method": name}, f"--method {name}")
      for name in "fitness average iterative joint double serra bartsch chai stanzas".split()),
    ({"preset": "paper", "min_length": 10, "top": np.int64(2), "keep": np.float32(0.15), "max_length": None},
     "--preset paper --min-length 10 --top 2 --keep 0.15"),
    ({"transpose": False, "roles": False, "chroma": "stft", "threads": 1}, "--transpose off --roles off --chroma stft"),
    ({"range": (1e-5, None), "segment": np.array([9.6, 28.8]), "channel": 1},
     "--range 0.00001: --segment 9.6:28.8 --channel 1"),
    ({"method": "chai", "chai_strategy": "hybrid"}, "--method chai --chai-strategy hybrid"),
    ({"range": "0:10-2:00", "method": "chai", "keep": 0.1}, "--range 10:120 --method chai --keep 0.1"),
])
def test_a_report_is_the_command_lines(song, keywords, flags):
    report = refrain.analyze(song, **keywords)
    printed = cli("analyze", song, "--json", *flags.split())
    assert report.to_json() == printed
    assert report.to_dict() == json.loads(printed)
    assert_shows(report, json.loads(printed))


@pytest.mark.parametrize("name", ["Veränderung.mp3", "vibe-ace.ogg", "speech.ogg"])
def test_real_recordings(name):
    file = data(f"audio/{name}")
    assert refrain.analyze(file).to_dict() == cli_json("analyze", file)


def test_an_album_has_pieces(song, tmp_path):
    (tmp_path / "album.wav").symlink_to(song)
    (tmp_path / "album.cue").write_text('FILE "album.wav" WAVE\n' + "".join(
        f'TRACK 0{number} AUDIO\nTITLE "<b>{number}"\nINDEX 01 {time}\n' for number, time in
        [(1, "00:00:00"), (2, "01:27:00")]))
    report = refrain.analyze(tmp_path / "album.wav")
    assert [piece.title for piece in report.pieces] == ["<b>1", "<b>2"]
    assert_shows(report, cli_json("analyze", tmp_path / "album.wav"))
    assert "&lt;b&gt;2" in report._repr_html_() and "<b>2" not in report._repr_html_()


@pytest.mark.parametrize("command, keywords", [
    ("features", {}), ("features", {"stage": "chroma"}), ("ssm", {}), ("ssm", {"preset": "fmp", "stage": "smoothed"}),
    ("ssm", {"stage": "accumulated", "segment": "10:30"}), ("scape", {}), ("scape", {"measure": "coverage"})])
def test_arrays_are_those_that_the_commands_write(song, tmp_path, command, keywords):
    cli(command, song, "--out", tmp_path / "x.npy", *(f"--{name}={value}" for name, value in keywords.items()))
    array = getattr(refrain, command)(song, **keywords)
    assert array.dtype == np.float32 and array.flags.writeable
    assert np.array_equal(array, np.load(tmp_path / "x.npy"))


def test_a_matrix_gives_what_its_file_gives(song, tmp_path):
    matrix = refrain.ssm(song)
    np.save(file := tmp_path / "ssm.npy", matrix)
    expected = cli_json("analyze", "--ssm", file, "--rate", 2)
    assert refrain.analyze(ssm=file, rate=2).to_dict() == expected
    assert refrain.analyze(ssm=np.asfortranarray(matrix, float), rate=2).to_dict() == expected | {"input": "ssm"}
    assert np.array_equal(refrain.scape(matrix), refrain.scape(song))

    best = expected["thumbnails"][0]
    family = refrain.path_family(matrix, *best["frames"])
    assert family.segments.tolist() == [each["frames"] for each in best["repetitions"]]
    for name in "fitness", "score", "normalized_score", "coverage", "normalized_coverage":
        assert getattr(family, name) == best[name]
    assert sum(matrix[tuple(path.T)].sum(dtype=float) for path in family.paths) == pytest.approx(family.score)
    assert all((np.diff(path, axis=0) == 1).all()
               for path in refrain.path_family(matrix, *best["frames"], steps="diagonal").paths)


def test_a_report_survives_pickling_and_storing(song):
    report = refrain.analyze(song)
    for other in pickle.loads(pickle.dumps(report)), copy.deepcopy(report), refrain.Report(report.to_dict()):
        assert other == report and other.thumbnails == report.thumbnails and other.levels == report.levels
    assert b"refrain._" not in pickle.dumps([report, report.thumbnails, refrain.Error("")])
    report.to_dict()["thumbnails"].clear()
    assert report.to_dict()["thumbnails"]
    assert report != refrain.analyze(song, top=1)


def test_scores_are_the_command_lines_whatever_holds_the_sections(song, tmp_path):
    report, file = refrain.analyze(song), song.with_suffix(".lab")
    (stored := tmp_path / "song.json").write_text(report.to_json())
    annotation = refrain.read_annotation(file)
    expected = cli_json("compare", file, stored)
    for reference in file, str(file), annotation, annotation.layers[0], (annotation.intervals, annotation.labels):
        for estimate in report, report.to_dict(), stored:
            assert list(refrain.compare(reference, estimate).items()) == list(expected.items())
    assert (refrain.compare(file, report, labels="exact", shift=1.5, estimate_levels=[2, 1])
            == cli_json("compare", file, stored, "--labels", "exact", "--shift", 1.5, "--estimate-levels", "2,1"))


@pytest.mark.parametrize("name", ["tilia.tla", "song.jamz", "long.TextGrid", "cp932-labels.txt"])
def test_an_annotation_is_read_as_convert_reads_it(name):
    file = CASES / "annotations" / name
    annotation = refrain.read_annotation(file)
    for number, layer in enumerate(annotation.layers, 1):
        rows = [line.split("\t") for line in cli("convert", file, "--layer", number, "--out", "-").splitlines()]
        assert np.allclose(layer.intervals, [[float(time) for time in row[:2]] for row in rows])
        assert refrain.read_annotation(file, layer=number).sections == layer.sections
    assert refrain.compare(annotation, annotation.layers[0])["Pairwise F-measure"] == 1
    assert refrain.compare(annotation, file) == cli_json("compare", file, file)


def test_a_form_goes_into_mir_eval(song):
    report, reference = refrain.analyze(song), refrain.read_annotation(song.with_suffix(".lab"))
    theirs = mir_eval.segment.evaluate(reference.intervals, reference.labels, report.intervals, report.labels)
    ours = refrain.compare(reference, report, labels="exact")
    assert theirs["Pairwise F-measure"] > 0.9
    assert {name: ours[name] for name in theirs} == pytest.approx(dict(theirs))
    with pytest.warns(refrain.RefrainWarning, match="fitness gives no form"):
        assert refrain.analyze(song, preset="paper").intervals.shape == (0, 2)
