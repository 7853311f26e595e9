"""Forms as rows of coloured bars, for Matplotlib and for Jupyter."""

from collections import Counter
from html import escape

from ._form import Form, Section
from ._report import Report

# Pale enough for black text. They are Paul Tol's light scheme, which readers with colour blindness can tell apart.
COLOURS = ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#aaaa00"]
GREY = "#dddddd"


def rows_of(report: Report) -> list[Form]:
    """The pieces, the form, and the repetitions of each thumbnail, as far as there are any."""
    rows = [Form("Pieces", [Section(piece.start, piece.end, piece.title or str(number))
                            for number, piece in enumerate(report.pieces, 1)]),
            Form("Form", report.sections)]
    for number, thumbnail in enumerate(report.thumbnails, 1):
        label = thumbnail.label or f"T{number}"
        spans = [(each.start, each.end) for each in thumbnail.repetitions] or [(thumbnail.start, thumbnail.end)]
        rows.append(Form(f"Thumbnail {number}", [Section(start, end, label) for start, end in spans]))
    return [row for row in rows if row.sections]


def colours_of(rows: list[Form]) -> dict[str, str]:
    """A label that stands only once is grey."""
    counts = Counter(label for row in rows for label in row.labels)
    repeated = [label for label, count in counts.items() if count > 1]
    return dict.fromkeys(counts, GREY) | {label: COLOURS[index % len(COLOURS)] for index, label in enumerate(repeated)}


def caption_of(section: Section) -> str:
    return f"{section.label} {section.role}" if section.role else section.label


def clock(seconds: float) -> str:
    minutes, tenths = divmod(round(seconds * 10), 600)
    return f"{minutes}:{tenths / 10:04.1f}"


def html_of(report: Report) -> str:
    rows = rows_of(report)
    colours = colours_of(rows)
    origin = report.range.start if report.range else 0
    facts = [f"<b>{escape(report.input)}</b>, {clock(report.duration)}, estimated by {escape(report.method)}."]
    facts += [f"Thumbnail: {clock(best.start)} to {clock(best.end)}." for best in report.thumbnails[:1]]
    if chorus := report.chorus:
        facts.append(f"Chorus: {clock(chorus.start)} to {clock(chorus.end)}, confidence {chorus.confidence:.2f}.")
    lines = [f"<p>{' '.join(facts)}</p>"]
    for row in rows:
        bars = "".join(
            f'<div title="{escape(caption_of(each))}: {clock(each.start)} to {clock(each.end)}" style="position:'
            f"absolute;left:{(each.start - origin) / report.duration:.3%};width:"
            f"{(each.end - each.start) / report.duration:.3%};background:{colours[each.label]};color:#000;box-sizing:"
            f'border-box;border:1px solid #fff;overflow:hidden;text-align:center">{escape(caption_of(each))}</div>'
            for each in row.sections)
        lines.append(f'<div style="display:flex;height:1.8em;line-height:1.6em;white-space:nowrap"><div style="width:'
                     f'8em">{row.name}</div><div style="position:relative;flex:1">{bars}</div></div>')
    return "\n".join(lines + [f"<p>{escape(warning)}</p>" for warning in report.warnings])
