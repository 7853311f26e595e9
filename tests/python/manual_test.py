"""The manual's examples, as they are printed there."""

import os
import re
import shutil
import signal
import sys

import numpy as np
import pytest
from dask.distributed import Client, WorkerPlugin
from matplotlib import pyplot
from support import BUILD, ROOT, blocks, cli, run

import refrain


@pytest.mark.filterwarnings("ignore::refrain.RefrainWarning")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_python_of_a_page_runs(song, monkeypatch, capsys, page):
    monkeypatch.chdir(song.parent)
    exec("".join(blocks(page, "python")), {})
    assert str(refrain.analyze("song.mp3").thumbnails[0].start) in capsys.readouterr().out


def test_from_a_file_to_a_scored_and_plotted_thumbnail(song, tmp_path):
    printed = run(sys.executable, ROOT / "docs/examples/thumbnail.py", song, song.with_suffix(".lab"),
                  tmp_path / "plot.png")
    assert float(re.search(r"Thumbnail F-measure: (\S+)", printed)[1]) > 0.9
    assert pyplot.imread(tmp_path / "plot.png")[..., :3].std() > 0.1


def test_plots_put_things_where_they_are(song):
    matrix = refrain.ssm(song)
    family = refrain.path_family(matrix, 58, 95)
    plot = np.zeros_like(matrix)
    plot[95 - 58, 58] = 1
    ax = refrain.plot.scape(plot, family, rate=2)
    picture, (left, right, bottom, top) = ax.images[0].get_array(), ax.images[0].get_extent()
    row, column = np.argwhere(picture.filled(0) == 1).mean(axis=0) + 0.5
    place = [left + column / picture.shape[1] * (right - left), bottom + row / len(picture) * (top - bottom)]
    assert place == pytest.approx([38.5, 19]) and ax.collections[-1].get_offsets().tolist() == [[38.5, 19]]

    lines = refrain.plot.ssm(matrix, family, rate=2, start=10).lines
    assert [line.get_xydata()[0].tolist() for line in lines] == [[39.25, row / 2 + 10.25]
                                                                 for row in family.segments[:, 0]]
    report = refrain.analyze(song)
    ax = refrain.plot.form(report, refrain.Form("$a^$", [refrain.Section(0, 5, "$a^$")]))
    ax.figure.canvas.draw()
    assert [bar.get_x() for bar in ax.containers[0]] == report.intervals[:, 0].tolist()
    assert report._repr_html_().count("title=") == len(ax.patches) - 1


def test_the_module_needs_only_numpy():
    script = """if True:
        import sys
        sys.modules["matplotlib"] = None
        import refrain
        assert "min_length : SECONDS" in refrain.analyze.__doc__
        try:
            refrain.plot.ssm([[1]])
        except ImportError as error:
            print(error, open("/proc/self/maps").read())"""
    printed = run(sys.executable, "-c", script)
    assert "needs Matplotlib" in printed and "libsndfile" in printed
    assert "libQt" not in printed and "portaudio" not in printed
    assert cli("--version") == f"refrain-cli {refrain.__version__}\n"


def test_dask_finishes_a_catalogue_though_a_worker_is_killed(song, tmp_path):
    class KillOnce(WorkerPlugin):
        """Kills the first worker that begins its second recording."""
        begun = 0

        def transition(self, key, start, finish, **more):
            self.begun += finish == "executing"
            if self.begun == 2:
                try:
                    (tmp_path / "killed").touch(exist_ok=False)
                except FileExistsError:
                    return
                os.kill(os.getpid(), signal.SIGKILL)

    music, out = tmp_path / "music", tmp_path / "out"
    (music / "album").mkdir(parents=True)
    files = [shutil.copy(song.with_suffix(".mp3"), music / "album" / f"{number}.mp3") for number in range(8)]
    (music / "damaged.mp3").write_bytes(b"\xff" * 999)
    names = {"refrain": refrain}
    exec(blocks("docs/python.md", "python")[-1], names)
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
                local_directory=str(tmp_path)) as client:
        (getattr(client, "register_plugin", None) or client.register_worker_plugin)(KillOnce())
        errors = names["analyze_catalogue"](client, music, out)
    assert (tmp_path / "killed").exists()
    assert [(file.name, type(error)) for file, error in errors.items()] == [("damaged.mp3", refrain.Error)]
    assert sorted(file.name for file in out.rglob("*.*")) == [f"{number}.mp3.json" for number in range(8)]
    for file in files:
        assert (out / "album" / f"{file.name}.json").read_text() == cli("analyze", file, "--json")


def test_the_cpp_example_builds_against_an_installation_that_was_moved(song, tmp_path):
    run("cmake", "--install", BUILD, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved here")
    (tmp_path / "CMakeLists.txt").write_text(blocks("docs/library.md", "cmake")[0])
    (tmp_path / "thumbnail.cpp").write_text(blocks("docs/library.md", "cpp")[0])
    run("cmake", "-S", tmp_path, "-B", tmp_path / "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}",
        "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror")
    run("cmake", "--build", tmp_path / "build")
    assert (run(tmp_path / "build" / "thumbnail", song)
            == cli("analyze", song, "--preset", "fmp", "--min-length", 10, "--json"))

    headers = run("ninja", "-C", tmp_path / "build", "-t", "deps")
    assert "refrain/refrain.h" in headers and not re.search("/qt6/|/eigen3/|/libav|/fmt/|/nlohmann/", headers)
    installed = run(sys.executable, "-c", "import refrain; print(refrain.__file__)",
                    env=os.environ | {"PYTHONPATH": str(prefix / "lib/python3/dist-packages")})
    assert installed.startswith(str(prefix))
