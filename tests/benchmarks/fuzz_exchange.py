"""Feed the readers of statistical programs' files odd and damaged ones.

    python -m tests.benchmarks.fuzz_exchange SECONDS [FIRST_SEED]

A file must be read or refused, soon and without a warning, and one that is whole must never be
called damaged. Each kind of failure is printed once, with its seed.
"""

import bz2
import gzip
import resource
import time
from datetime import date

import numpy as np
import pandas as pd
import pyreadstat
from scipy.sparse import csc_array

from plsgui.analysis.inspection import as_frame
from plsgui.analysis.roles import propose_roles
from plsgui.errors import InputError
from plsgui.files.reading.exchange.formats import EXCHANGE_FORMATS
from tests.benchmarks.fuzz_reading import CELLS, damaged
from tests.benchmarks.fuzzing import SLOW, fuzz
from tests.files.reading.exchange import saved

NAMES = "X Xcal Xtest y Y ycal ytest wl wavenumber x ids Sample vars spc a b data".split()  # noqa: SIM905
SIZES = [0, 1, 1, 2, 2, 3, 3, 12, 12, 25, 120]
BYTES = [0, 0, 1, 2, 5, 14, 15, 16, 19, 127, 128, 238, 254, 255]
PIECES = [text.encode() for text in [*CELLS, *",\t\n\r'{}%?\\", "@data\n", "@end a\n", "C#"]]
TEXTS = [
    "@relation r\n@attribute 'a b' real\n@attribute c {x,'y z'}\n@attribute s string\n"
    "@attribute d date\n@data\n1,x,'2',2024-01-31\n{0 2, 1 'y z'}, {3}\n?,?,?,?\n",
    "a\tb\tc\td\nc\td\ts\tt\nclass\t\tmeta\t\n1\tx\t2\t2024-01-31\n?\ty\tp\t\n",
    "cC#a\tD#b\tmS#c\td\n1\tx\t2\t4\n?\ty\tp\t5\n",
]
MOST_MEMORY = 1000  # MB


def numbers(draw, *shape):
    values = saved.noise(*shape, seed=draw.randrange(99))
    if draw.random() < 0.5:
        values = 900 + np.cumsum(np.ones(shape), axis=0)
    if values.size and draw.random() < 0.2:
        values.flat[draw.randrange(values.size)] = draw.choice([np.nan, np.inf, 1e308, -1e308])
    return values


def members(draw, make, depth):
    return {name: make(draw, depth + 1) for name in draw.sample(NAMES, draw.randint(1, 5))}


def matlab_value(draw, depth):
    rows, width = draw.choices(SIZES, k=2)
    makers = [
        *[lambda: numbers(draw, rows, width), lambda: numbers(draw, rows)] * 3,
        lambda: np.array(draw.choices(CELLS, k=rows), draw.choice([object, str])),
        lambda: csc_array(np.eye(rows + 1, width + 1)),
        lambda: saved.dataset_object(
            numbers(draw, rows, width),
            axisscale=saved.cells([numbers(draw, rows), ""], [numbers(draw, width), "nm"]),
            include=saved.cells([[1]], [[1]]),
        ),
        lambda: members(draw, matlab_value, depth),
        lambda: saved.cells(*([matlab_value(draw, 9), draw.choice(CELLS)] for _ in range(2))),
    ]
    return draw.choice(makers if depth < 3 else makers[:-2])()


def r_value(draw, depth):
    rows, width = draw.choices(SIZES, k=2)

    def vector():
        kind = saved.r_texts(draw.choice(["Date", "POSIXct", "AsIs", "integer64"]))
        return draw.choice(
            [
                saved.r_numbers(numbers(draw, rows)),
                saved.r_numbers(numbers(draw, rows), class_=kind),
                saved.r_numbers(numbers(draw, rows, width)),
                saved.r_texts(*draw.choices([*CELLS, None], k=rows)),
                saved.r_ints([1] * rows, levels=saved.r_texts("a"), class_=saved.r_texts("factor")),
                saved.r_sequence(rows, 900, -1),
            ]
        )

    kind = draw.random()
    if kind < 0.2:
        return saved.r_frame(rows, **members(draw, lambda *_: vector(), depth))
    if kind < 0.35 and depth < 3:
        items = members(draw, r_value, depth)
        return saved.r_list(*items.values(), names=saved.r_texts(*items))
    return vector()


def readstat_file(draw, path):
    frame = pd.DataFrame({"a": [1.0, 2, 9], "text": ["1", "é", ""], "day": [date(2024, 1, 31)] * 3})
    labels = {"variable_value_labels": {"a": {1: "p", 2: "q"}}}
    write, options = draw.choice(
        [
            (pyreadstat.write_sav, {**labels, "missing_ranges": {"a": [9]}}),
            (pyreadstat.write_sav, {**labels, draw.choice(["compress", "row_compress"]): True}),
            (pyreadstat.write_dta, {**labels, "version": draw.choice([8, 12, 13, 15])}),
            (pyreadstat.write_sas7bdat, {}),
        ]
    )
    write(frame, path, **options)
    return path.read_bytes()


def changed(content, draw):
    if draw.random() < 0.15:
        return content[: draw.randrange(1, len(content))]
    result = bytearray(content)
    # The structure of a file lies among its small bytes.
    places = [at for at, byte in enumerate(content[:20_000]) if 0 < byte < 32] or [0]
    for at in draw.choices(places, k=draw.randint(1, 3)):
        at = min(max(0, at + draw.choice([0, 0, 0, -3, -1, 1, 3])), len(result) - 1)
        result[at] = draw.choice([*BYTES, draw.randrange(256)])
    return bytes(result)


def random_file(draw, folder):
    """The content, and whether it is whole."""
    kind, whole = draw.random(), draw.random() < 0.4
    if kind < 0.2:
        return damaged(draw.choice(TEXTS).encode(), PIECES, draw), False
    if kind < 0.22:  # few, since each starts a process
        return changed(readstat_file(draw, folder / "whole"), draw), False
    if kind < 0.6:
        content = saved.mat(folder, kind < 0.25, **members(draw, matlab_value, 0)).read_bytes()
    else:
        content = saved.rda(**members(draw, r_value, 0))
    pack = draw.choice([bytes] * 8 + [gzip.compress, bz2.compress]) if kind >= 0.6 else bytes
    return (pack(content), True) if whole else (changed(pack(content), draw), False)


def check(path, whole):
    start, found = time.process_time(), {}
    try:
        if saved.format_at(path) in EXCHANGE_FORMATS.values():
            found = saved.tables(path)
    except InputError as error:
        wrong = "memory" in error.cause or (whole and "damaged" in error.cause)
        if wrong or isinstance(error.__cause__, Warning):
            raise (error.__cause__ or error) from None
    assert time.process_time() - start < SLOW
    for dataset in found.values():
        assert as_frame(dataset).shape == (dataset.row_count, len(propose_roles(dataset)))
        assert len(set(dataset.names) - {""}) == len(dataset.names)
        assert not np.isinf(dataset.numbers).any()
        for recording in dataset.recordings:
            assert np.isfinite([float(dataset.names[j]) for j in recording.columns]).all()


def peak_megabytes():
    return max(MOST_MEMORY, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)


def attempt(draw, folder):
    content, whole = random_file(draw, folder)
    before = peak_megabytes()
    check(saved.written(folder, content), whole)
    assert peak_megabytes() == before


if __name__ == "__main__":
    fuzz(attempt)
