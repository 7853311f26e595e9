"""Threads, signals and processes. A fault here shows as a test that never ends, and not as a slow one."""

import functools
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import joblib
import numpy as np
import pytest
from support import endless_matrix, run

import refrain

HERE = Path(__file__).parent


class Enough(Exception):
    pass


def thread_count():
    return len(os.listdir("/proc/self/task"))


def test_progress_comes_on_the_callers_thread(song):
    seen = []
    refrain.analyze(song, progress=lambda stage, fraction: seen.append((threading.get_ident(), stage, fraction)))
    assert seen and all(thread == threading.get_ident() and stage and 0 <= fraction <= 1
                        for thread, stage, fraction in seen)


@pytest.mark.parametrize("threads", [1, 3])
def test_an_exception_from_progress_ends_the_call_and_its_threads(threads):
    def stop(stage, fraction):
        raise Enough(thread_count())

    before = thread_count()
    with pytest.raises(Enough) as raised:
        refrain.scape(endless_matrix(), threads=threads, progress=stop)
    assert raised.value.args[0] - before == threads


def test_other_threads_run_meanwhile_and_ctrl_c_stops_the_call():
    # The callback is no Python code, and so cannot be what hands over the lock or takes the signal.
    script = """if True:
        import os, signal, threading, time, refrain, support
        signal.signal(signal.SIGINT, signal.default_int_handler)
        seen = {}
        def interrupt():
            while not seen:
                time.sleep(0.01)
            os.kill(os.getpid(), signal.SIGINT)
        threading.Thread(target=interrupt).start()
        refrain.scape(support.endless_matrix(), progress=seen.__setitem__)"""
    done = subprocess.run([sys.executable, "-c", script], cwd=HERE, capture_output=True, text=True, timeout=120)
    assert done.returncode == -signal.SIGINT and "KeyboardInterrupt" in done.stderr


def test_the_interpreter_ends_while_a_daemon_thread_computes(song):
    script = """if True:
        import sys, threading, refrain
        begun = threading.Event()
        def work():
            while True:
                refrain.analyze(sys.argv[1], progress=lambda *_: begun.set())
        threading.Thread(target=work, daemon=True).start()
        begun.wait()"""
    for _ in range(5):
        run(sys.executable, "-c", script, song)


def test_threads_call_at_once(song):
    methods = ["auto", "fitness", "chai", "bartsch"] * 2
    with ThreadPoolExecutor(4) as pool:
        reports = list(pool.map(lambda method: refrain.analyze(song, method=method), methods))
    assert reports == [refrain.analyze(song, method=method) for method in methods]


@pytest.mark.parametrize("start", ["fork", "spawn", "forkserver"])
def test_multiprocessing_after_a_call(song, start):
    expected = refrain.analyze(song)
    with multiprocessing.get_context(start).Pool(2) as pool:
        assert pool.map_async(functools.partial(refrain.analyze, threads=2), [song] * 3).get(120) == [expected] * 3
        with pytest.raises(refrain.Error, match="concurrency_test.py"):
            pool.apply_async(refrain.analyze, [__file__]).get(120)


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_fork_beside_a_running_call(song):
    analyze = functools.partial(refrain.analyze, song, range=(0, 90))
    expected, ended = analyze(), threading.Event()

    def keep_busy():
        while not ended.is_set():
            analyze()

    with ThreadPoolExecutor(1) as thread:
        thread.submit(keep_busy)
        try:
            for _ in range(10):
                with multiprocessing.get_context("fork").Pool(1) as pool:
                    assert pool.apply_async(analyze).get(120) == expected
        finally:
            ended.set()


@pytest.mark.parametrize("backend", ["loky", "multiprocessing", "threading"])
def test_joblib_with_its_mapped_arrays(sound, backend):
    samples = (sound[0] / 32768).astype(np.float32)
    expected = refrain.analyze(samples, sample_rate=sound[1])
    jobs = [joblib.delayed(refrain.analyze)(samples, sample_rate=sound[1])] * 2
    assert joblib.Parallel(2, backend=backend, timeout=120)(jobs) == [expected] * 2
