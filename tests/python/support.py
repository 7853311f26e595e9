"""What the tests of the module share."""

import json
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("REFRAIN_BUILD_DIR", ROOT / "build"))
DATA = Path(os.environ.get("REFRAIN_DATA_DIR", ROOT.parent / "shared" / "data"))
CASES = ROOT / "tests" / "cases"


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def cli(*arguments):
    return run(BUILD / "bin" / "refrain-cli", *arguments)


def cli_json(*arguments):
    return json.loads(cli(*arguments, "--json"))


def data(name):
    if not (DATA / name).exists():
        pytest.skip(f"The data folder lacks {name}; see docs/data.md.")
    return DATA / name


def blocks(page, language):
    """The examples of a page of the manual."""
    found = re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    assert found
    return found


def endless_matrix():
    """Its scape plot takes many minutes."""
    return np.random.default_rng(1).random((2000, 2000), np.float32)
