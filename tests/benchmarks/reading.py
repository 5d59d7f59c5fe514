"""Time the reader against pandas: `python -m tests.benchmarks.reading [--responsiveness]`."""

import io
import sys
import tempfile
import threading
import time
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
from openpyxl.utils import get_column_letter

from plsgui.files.reading.reader import read_file
from plsgui.progress import watching

SHEET = "xl/worksheets/sheet1.xml"


def spectra(rows, columns):
    numbers = np.random.default_rng(0).normal(size=(rows, columns)).round(6)
    return pd.DataFrame(numbers, [f"S{row}" for row in range(rows)], 900 + np.arange(columns))


def timed(read):
    """The processor time, and what was read."""
    start = time.process_time()
    result = read()
    return time.process_time() - start, result


def compare(path, frame):
    if path.suffix == ".xlsx":
        frame.to_excel(path)
        theirs, expected = timed(lambda: pd.read_excel(path, engine="openpyxl", index_col=0))
    else:
        frame.to_csv(path)
        theirs, expected = timed(lambda: pd.read_csv(path, index_col=0))
    ours, dataset = timed(lambda: read_file(path).dataset)
    assert list(dataset.row_names(dataset.id_column)) == list(expected.index)
    np.testing.assert_array_equal(dataset.numbers[:, 1:], expected.to_numpy())
    return ours, theirs


def main():
    print("| File | plsgui | pandas | Times as fast |\n|---|---|---|---|")
    for suffix, digits, rows, columns in [
        (".xlsx", 6, 2000, 500),
        (".xlsx", 16, 2000, 500),
        (".csv", 6, 20_000, 200),
        (".csv", 6, 200, 20_000),
    ]:
        frame = spectra(rows, columns) / (1 if digits == 6 else 7)
        with tempfile.TemporaryDirectory() as folder:
            ours, theirs = compare(Path(folder, "a" + suffix), frame)
        name = f"{suffix}, {rows:,} × {columns:,}, {digits} digits"
        print(f"| {name} | {ours:.2f} s | {theirs:.2f} s | {theirs / ours:.1f} |", flush=True)


def write_large(path, rows, columns):
    """A few rows over and over, since pandas would take many minutes to write them all."""
    lines = [range(900, 900 + columns), *spectra(20, columns).to_numpy().tolist()]
    chosen = [0, *(1 + row % 20 for row in range(rows))]
    if path.suffix == ".csv":
        texts = [",".join(map(str, line)) for line in lines]
        with path.open("w") as file:
            file.writelines(f"{f'S{r}' if r else 'ID'},{texts[i]}\n" for r, i in enumerate(chosen))
        return
    cell = '<c r="{}@"><v>{}</v></c>'.format
    texts = ["".join(cell(get_column_letter(j), v) for j, v in enumerate(ln, 2)) for ln in lines]
    openpyxl.Workbook().save(empty := io.BytesIO())
    with (
        zipfile.ZipFile(empty) as old,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, True, 1) as new,
    ):
        for name in set(old.namelist()) - {SHEET}:
            new.writestr(name, old.read(name))
        with new.open(SHEET, "w") as sheet:
            sheet.write(b"<worksheet><sheetData>")
            for row, at in enumerate(chosen):
                name = f'<c r="A@" t="inlineStr"><is><t>{f"S{row}" if row else "ID"}</t></is></c>'
                sheet.write(f"<row>{name}{texts[at]}</row>".replace("@", str(row + 1)).encode())
            sheet.write(b"</sheetData></worksheet>")


def pauses(path):
    """In the reader's processor time: the whole, the longest that another thread had to wait, and
    the longest between two chances to cancel. Needs the thread clocks of Linux."""
    reports, turns, done, measured = [0.0], [0.0], threading.Event(), threading.Event()

    def work():
        try:
            with watching(lambda *_: reports.append(time.thread_time())):
                read_file(path)
            reports.append(time.thread_time())
        finally:
            done.set()
            measured.wait()  # a thread's clock ends with it

    worker = threading.Thread(target=work)
    worker.start()
    clock = time.pthread_getcpuclockid(worker.ident)
    while not done.wait(0.001):
        turns.append(time.clock_gettime(clock))
    measured.set()
    worker.join()
    return reports[-1], np.diff(turns).max(), np.diff(reports).max()


def responsiveness():
    print(
        "| File | Reading | Longest hold of the GIL | Longest wait for Cancel |\n|---|---|---|---|"
    )
    # A sheet has at most 16,384 columns.
    for suffix, rows, columns in [
        (".csv", 100_000, 200),
        (".csv", 200, 20_000),
        (".xlsx", 100_000, 200),
        (".xlsx", 250, 16_000),
    ]:
        with tempfile.TemporaryDirectory() as folder:
            write_large(path := Path(folder, "a" + suffix), rows, columns)
            whole, hold, wait = pauses(path)
        figures = f"{whole:.1f} s | {1000 * hold:.0f} ms | {1000 * wait:.0f} ms"
        print(f"| {suffix}, {rows:,} × {columns:,} | {figures} |", flush=True)


if __name__ == "__main__":
    responsiveness() if "--responsiveness" in sys.argv else main()
