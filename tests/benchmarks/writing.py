"""Time the workbook writer against pandas with openpyxl: `python -m tests.benchmarks.writing`."""

import io

from plsgui.files.writing.sheets import Sheet
from plsgui.files.writing.workbook import write_workbook
from tests.benchmarks.reading import spectra, timed


def main():
    for rows, columns in ((200, 1000), (20_000, 10)):
        table = spectra(rows, columns) / 3  # so that each number has all its digits
        ours, _ = timed(lambda t=table: write_workbook([Sheet("data", t)], io.BytesIO()), 3)
        peer, _ = timed(lambda t=table: t.to_excel(io.BytesIO(), engine="openpyxl"), 1)
        print(
            f"{rows:,} × {columns:,}: {ours:.2f} s, against {peer:.2f} s; {peer / ours:.1f} times"
        )


if __name__ == "__main__":
    main()
