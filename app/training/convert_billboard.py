"""Converts McGill Billboard 2.0, as it is published, into the collection that train.py reads (docs/data.md)."""

import argparse
import subprocess
from pathlib import Path

import numpy as np

from collection import CHROMA_RATE

# The songs behind the shipped models and the manual's figures.
SONGS = """
    3 6 12 16 19 22 25 27 30 34 37 40 43 46 50 53 55 59 62 66 68 71 74 77 79 83 86 89 92 97 100 102 105 107 111 114 116
    120 123 126 128 131 134 140 147 149 153 155 158 160 167 169 176 179 181 183 185 188 191 193 195 198 202 204 206 208
    210 213 215 217 220 222 224 228 231 235 238 240 242 245 248 250 253 256 258 261 264 267 269 271 278 281 284 289 291
    294 297 302 304 307 309 312 315 319 322 325 330 334 338 341 345 347 349 352 354 356 359 364 367 370 372 380 382 384
    386 389 391 395 397 400 403 406 410 414 417 419 425 427 430 433 439 443 448 452 456 461 464 467 469 473 476 478 480
    482 484 490 494 500 502 507 511 515 517 524 526 530 533 540 543 546 549 553 555 560 565 568 571 573 578 580 583 587
    589 591 594 599 605 607 610 615 617 619 621 625 629 633 635 638 643 647 649 651 655 658 663 670 672 675 678 683 688
    690 692 698 700 705 707 711 716 722 726 728 731 735 740 743 747 749 758 762 770 773 777 785 788 790 792 794 797 802
    804 807 810 812 814 819 822 824 828 831 837 841 843 845 848 853 857 861 865 875 882 886 889 891 894 898 901 904 913
    915 920 926 928 932 935 943 945 947 950 956 961 964 967 969 973 978 981 984 986 991 993 1002 1006 1009 1012 1014
    1019 1021 1027 1032 1034 1039 1041 1043 1045 1048 1052 1054 1056 1059 1062 1064 1069 1071 1073 1078 1085 1087 1094
    1101 1104 1107 1110 1112 1114 1118 1121 1125 1127 1135 1139 1141 1143 1146 1148 1153 1155 1161 1164 1168 1170 1173
    1177 1180 1182 1190 1193 1197 1201 1208 1211 1213 1220 1223 1228 1234 1240 1245 1247 1249 1256 1258 1265 1268 1270
    1273 1277 1281 1285 1287 1290
""".split()


def convert_chroma(source: Path, table: Path) -> None:
    """A row of the source has a file name, a time, and twelve bass and twelve treble values, each from A."""
    rows = np.loadtxt(source, delimiter=",", usecols=range(1, 26))
    treble = np.roll(rows[:, 13:], -3, axis=1)
    frames = np.rint(rows[:, 0] * CHROMA_RATE)
    lines = ["time,C,C#,D,D#,E,F,F#,G,G#,A,A#,B"]
    for frame in np.unique(frames):
        values = 100 * treble[frames == frame].mean(axis=0)
        lines.append(",".join([f"{frame / CHROMA_RATE:.1f}", *(f"{value:.0f}" for value in values)]))
    table.write_text("\n".join(lines) + "\n")


def read_layer(cli: Path, source: Path, layer: int) -> list[tuple[float, float, str]]:
    command = [str(cli), "convert", str(source), "--layer", str(layer), "--out", "-"]
    text = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    return [(float(start), float(end), label) for start, end, label in (row.split("\t") for row in text.splitlines())]


def convert_sections(cli: Path, source: Path, reference: Path, functions: Path) -> None:
    """Both files get the sections of the letters. A section without a function is named by its letter."""
    sections = read_layer(cli, source, 1)
    names = {start: name for start, _, name in read_layer(cli, source, 2) if name != "no_function"}
    rows = [(f"{start:.3f}\t{end:.3f}", letter, names.get(start, letter)) for start, end, letter in sections]
    reference.write_text("".join(f"{span}\t{letter}\n" for span, letter, _ in rows))
    functions.write_text("".join(f"{span}\t{name}\n" for span, _, name in rows))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("published", type=Path, help="holds 0003/bothchroma.csv, 0003/salami_chords.txt and so on")
    parser.add_argument("out", type=Path, help="gets chroma/, reference/ and functions/")
    parser.add_argument("--songs", type=int, nargs="+", default=SONGS, help="numbers; by default the manual's 371")
    parser.add_argument("--cli", type=Path, default=Path("build/bin/refrain-cli"), help="reads the annotations")
    arguments = parser.parse_args()
    chroma, reference, functions = (arguments.out / name for name in ("chroma", "reference", "functions"))
    for folder in (chroma, reference, functions):
        folder.mkdir(parents=True, exist_ok=True)
    for number in arguments.songs:
        name = f"{int(number):04}"
        table, chords = (arguments.published / name / file for file in ("bothchroma.csv", "salami_chords.txt"))
        try:
            convert_chroma(table, chroma / f"{name}.csv")
            convert_sections(arguments.cli, chords, reference / f"{name}.lab", functions / f"{name}.lab")
        except (OSError, ValueError, subprocess.CalledProcessError) as error:
            parser.exit(1, f"Cannot convert {table.parent}: {error}\n")


if __name__ == "__main__":
    main()
