"""Finds a recording's thumbnail, scores it against an annotation, and plots it.

Usage: thumbnail.py RECORDING ANNOTATION PICTURE
"""

import sys

from matplotlib import pyplot

import refrain

recording, annotation, picture = sys.argv[1:]

report = refrain.analyze(recording)
if not report.thumbnails or report.thumbnails[0].frames is None:
    sys.exit("Nothing repeats.")
best = report.thumbnails[0]
print(f"Thumbnail: {best.start:.1f} to {best.end:.1f} s, heard {len(best.repetitions)} times")

scores = refrain.compare(annotation, report)
for name in "Thumbnail F-measure", "Pairwise F-measure":
    print(f"{name}: {scores[name]:.2f}" if name in scores else f"{name} is not defined for this annotation")

# With the report's method, the matrix has the report's frames.
matrix = refrain.ssm(recording, method=report.method)
family = refrain.path_family(matrix, *report.thumbnails[0].frames)

figure = pyplot.figure(figsize=(11, 6.5), layout="constrained")
rows = figure.add_gridspec(2, height_ratios=[2, 1])
above, below = figure.add_subfigure(rows[0]), figure.add_subfigure(rows[1])
left, right = above.subplots(1, 2)
refrain.plot.scape(refrain.scape(matrix), family, rate=report.frame_rate, ax=left)
refrain.plot.ssm(matrix, family, rate=report.frame_rate, ax=right)
refrain.plot.form(refrain.read_annotation(annotation), report, ax=below.subplots())
figure.savefig(picture)
