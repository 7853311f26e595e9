"""Runs clang-tidy on every tracked source file, or on those below the given paths.

Most of clang-tidy's time goes into the system headers, so files of one family are checked together
as one translation unit, with the flags of all. Files whose own names would clash there go into different
batches, and a batch that does not compile as a whole is split.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
TIDY = ["clang-tidy-16", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
        "--extra-arg=-w"]  # Warnings are the build's to check.
LARGEST_BATCH = 40
DECLARATION = re.compile(r"^(?:(?:struct|class|enum class) (\w+)"
                         r"|(?!using namespace)[a-zA-Z\[][^(={;\n]*?[ *&](\w+) ?[(={;])", re.M)
REPEATABLE = {"refrain", "fs", "main"}  # Two namespaces, and what findings_in renames.

Flags = tuple[str, ...]


@dataclass
class Batch:
    family: str | None  # None for a file that must stand alone.
    flags: Flags | None  # None leaves it to clang-tidy to borrow a neighbour's.
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def flags_by_file() -> dict[Path, Flags]:
    flags = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        # So that two sets can be united, each flag becomes one word, and the folder macros of Qt Test are left out.
        # Qt's headers refuse -fPIE.
        words = shlex.split(entry["command"].replace(" -isystem ", " -isystem").replace(" -fPIE", " -fPIC"))
        source = Path(entry["file"])
        joined = re.findall(r'#include "(.+)"', source.read_text()) if source.name.startswith("unity_") else []
        for file in [source, *map(Path, joined)]:
            flags[file.resolve()] = tuple(w for w in words[1:words.index("-o")] if not w.startswith("-DQT_TESTCASE_"))
    return flags


def family_of(file: Path, flags: Flags) -> str:
    """Files of one family include much the same headers."""
    role = "tests" if file.is_relative_to(ROOT / "tests") else "product"
    return f"{role} with widgets" if "-DQT_GUI_LIB" in flags else role


def batches_of(files: list[Path]) -> list[Batch]:
    known = flags_by_file()
    batches: list[Batch] = []
    for file in files:
        text = file.read_text()
        names = {kind or other for kind, other in DECLARATION.findall(text)} - REPEATABLE
        flags = known.get(file)
        if flags is None or "HWY_TARGET_INCLUDE" in text:  # Highway's files include themselves.
            batches.append(Batch(None, None, [file]))
            continue
        family = family_of(file, flags)
        fitting = (b for b in batches if b.family == family and len(b.files) < LARGEST_BATCH and not b.names & names)
        batch = next(fitting, None)
        if batch is None:
            batches.append(batch := Batch(family, flags))
        batch.flags = tuple(dict.fromkeys((batch.flags or ()) + flags))
        batch.files.append(file)
        batch.names |= names
    return sorted(batches, key=lambda b: -len(b.files))


def findings_in(files: list[Path], flags: Flags | None) -> str:
    """What clang-tidy objects to; nothing if it passes."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        if flags is None:
            arguments = ["-p", str(BUILD), *map(str, files)]
        else:
            for index, file in enumerate(files):
                unit.write(f'#define main main{index} // NOLINT\n#include "{file}" // NOLINT\n#undef main\n')
            unit.flush()
            arguments = [unit.name, "--", *flags]
        result = subprocess.run(TIDY + arguments, cwd=BUILD, capture_output=True, text=True, check=False)
    if result.returncode == 0:
        return ""
    if len(files) > 1 and "[clang-diagnostic-error]" in result.stdout:
        half = len(files) // 2
        return findings_in(files[:half], flags) + findings_in(files[half:], flags)
    return result.stdout or f"clang-tidy failed on {files}: {result.stderr}\n"


def main() -> int:
    tracked = subprocess.check_output(["git", "ls-files", "-z", "--", *sys.argv[1:]], cwd=ROOT, text=True)
    files = [ROOT / name for name in tracked.split("\0") if name.endswith(".cpp")]
    failed = not files
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for findings in pool.map(lambda b: findings_in(b.files, b.flags), batches_of(files)):
            print(findings, end="", flush=True)
            failed = failed or bool(findings)
    print(f"clang-tidy checked {len(files)} files and {'failed' if failed else 'passed'}.")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
