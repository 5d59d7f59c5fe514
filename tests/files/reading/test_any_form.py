"""One table, written in seeded random combinations of forms, gives the same numbers."""

import csv
import io
import random

import numpy as np
import pytest

from tests.files.reading.made import opened, workbook


def random_table(draw):
    rows, columns = draw.randint(5, 12), draw.randint(2, 9)
    sizes = [10 ** draw.randint(-1, 4) for _ in range(columns)]
    values = np.array([[round(draw.gauss(1, 1) * s, 4) for s in sizes] for _ in range(rows)])
    for _ in range(draw.randint(0, 2)):
        values[draw.randrange(rows), draw.randrange(columns)] = np.nan
    words = ["Fat", "Größe", "pH", "Na", "dry matter", "L*", "a, b", "Zn", "Total N"]
    spectrum = columns >= 4 and draw.random() < 0.4
    names = [str(900 + 2 * j) for j in range(columns)] if spectrum else draw.sample(words, columns)
    ids = draw.choice([[f"S{i}" for i in range(rows)], [f"{7 * i + 3:03}" for i in range(rows)]])
    return ids, names, values


def spelled(value, draw, decimal, grouped, unicode):
    text = f"{value:,.4f}" if grouped else f"{value:.4f}"
    if decimal == ",":
        text = text.translate(str.maketrans(".,", ",."))
    if unicode:
        text = text.replace("-", "−") + draw.choice(["", "\u00a0"])
    return text


def laid_out(draw, ids, names, values, cell):
    """The rows of the sheet, and the options needed to read them."""
    gap = draw.choice([None, "NA", "n/a", "-", "NaN"])
    body = [
        [name, *(gap if np.isnan(value) else cell(value) for value in row)]
        for name, row in zip(ids, values.tolist(), strict=True)
    ]
    head = [[draw.choice(["Sample", "ID", "Sample no."]), *names]]
    if draw.random() < 0.3:
        head.append([None, *(draw.choice(["%", "mg/kg", "(g)"]) for _ in names)])
    if draw.random() < 0.3:
        body.insert(draw.randrange(len(body)), [])
    if draw.random() < 0.3:
        label, figure = draw.choice([("Mean", np.nanmean), ("Total", np.nansum), ("SD", np.nanstd)])
        body += [[]] * (label == "SD") + [[label, *map(cell, figure(values, axis=0).tolist())]]
    rows = [row + [None] * (len(names) + 1 - len(row)) for row in head + body]
    options = {}
    if draw.random() < 0.15:
        rows, options = list(map(list, zip(*rows, strict=True))), {"transpose": True}
    above = draw.choice([[], [["Trial of 2024"]], [["Trial, part 2"], []], [[], ["Lab:", "B"], []]])
    below = draw.choice([[], [[], ["Measured twice"]], [[], []]])
    margin = [None] * draw.choice([0, 0, 2])
    return above + [margin + row for row in rows] + below, options


def written(draw, folder):
    ids, names, values = random_table(draw)
    style = draw.choice(".,"), draw.random() < 0.3, draw.random() < 0.3
    as_text = draw.random() < 0.8

    def cell(value):
        return spelled(value, draw, *style) if as_text or draw.random() < 0.1 else value

    rows, options = laid_out(draw, ids, names, values, cell)
    if not as_text:
        return workbook(folder / "t.xlsx", Empty=[], Data=rows), options, (ids, names, values)
    delimiter, stream = draw.choice(",;\t"), io.StringIO()
    if draw.random() < 0.1:
        stream.write(f"sep={delimiter}\n")
    if draw.random() < 0.5:
        widest = max(map(len, rows)) + draw.randint(0, 1)
        rows = [row + [None] * (widest - len(row)) for row in rows]
    quoting = draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    ending = draw.choice(["\n", "\r\n", "\r"])
    csv.writer(stream, delimiter=delimiter, quoting=quoting, lineterminator=ending).writerows(rows)
    encoding = draw.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"][: 5 - style[2]])
    path = folder / draw.choice(["t.csv", "t.txt", "t.xls"])
    path.write_bytes(stream.getvalue().encode(encoding))
    return path, options, (ids, names, values)


@pytest.mark.parametrize("seed", range(200))
def test_any_form_gives_the_same_numbers(seed, tmp_path):
    path, options, (ids, names, values) = written(random.Random(seed), tmp_path)
    dataset = opened(path, **options).dataset
    assert list(dataset.names[1:]) == names
    assert list(dataset.row_names(dataset.id_column)) == ids
    np.testing.assert_array_equal(dataset.numbers[:, 1:], values)
    assert not dataset.unreadable
