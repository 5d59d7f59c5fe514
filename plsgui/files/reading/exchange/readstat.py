"""Reading the data files of SPSS, Stata and SAS."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.wording import listed
from plsgui.files.reading.exchange import typed_columns as typed
from plsgui.files.reading.exchange.building import build_dataset
from plsgui.files.reading.exchange.readstat_process import load
from plsgui.files.reading.exchange.signatures import is_sas, is_spss
from plsgui.files.reading.exchange.variables import Column, Frame
from plsgui.files.reading.signatures import first_bytes


class _Program(NamedTuple):
    reader: str  # pyreadstat's
    epoch: date
    date_formats: Mapping[str, float]  # patterns, each with the seconds in one of its units
    time_formats: str  # those of a time of day or a duration, in seconds


_SPSS = _Program(
    "read_sav",
    date(1582, 10, 14),
    {r"([AEJS]?DATE|DATETIME|YMDHMS|MOYR|QYR|WKYR)[\d.]*": 1},
    r"[DM]?TIME[\d.]*",
)
_STATA = _Program("read_dta", date(1960, 1, 1), {r"%-?t?d.*": typed.DAY, r"%-?t[cC].*": 1e-3}, "")
_SAS = _Program(
    "read_sas7bdat",
    date(1960, 1, 1),
    {
        r"(DATETIME|DATEAMPM|MDYAMPM|DTDATE|(E|B|IS)8601D[TN])[\d.]*": 1,
        r"(DATE|W(EEK|ORD)DAT[EX]|MONYY|(E|B|IS)8601DA)[\d.]*": typed.DAY,
        r"(DDMMYY|MMDDYY|YYMMDD)[BCDNPS]?[\d.]*": typed.DAY,
    },
    r"(TIME|HHMM|TOD|TIMEAMPM|(E|B|IS)8601TM)[\d.]*",
)


def read(path: Path) -> Dataset:
    start = first_bytes(path)
    program = _SPSS if is_spss(path, start) else _SAS if is_sas(path, start) else _STATA
    if start.startswith(b"<stata_dta>"):
        _require_ending(path, b"</stata_dta>")
    columns, facts = load(path, program.reader)
    parts = [_column(name, cells, facts, program) for name, cells in columns.items()]
    if len({part.shape for part in parts}) > 1:
        raise ValueError("the columns differ in length")
    return build_dataset(Frame(path.name, parts))


def _require_ending(path: Path, mark: bytes) -> None:
    """ReadStat passes over a cut among the value labels, which come last."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 1024))
        if mark not in file.read():
            raise ValueError("the file has no end mark")


def _column(name: str, cells: Any, facts: dict[str, Any], program: _Program) -> Column:
    labels = facts["variable_value_labels"].get(name, {})
    is_text = facts["readstat_variable_types"][name] == "string"
    if is_text:
        column = typed.text_column(
            name or "", (cell if isinstance(cell, str) else "" for cell in cells)
        )
    else:
        column = _numbers(name or "", cells)
    ranges = [(each["lo"], each["hi"]) for each in facts["missing_ranges"].get(name, [])]
    column = typed.without_missing(column, ranges)
    if program is _STATA and name in facts["variable_to_label"] and not labels:
        remark = "Value labels are declared but absent, so the file may be cut short"
        column = typed.remarked(column, remark)
    if is_text and not labels:
        inferred = typed.inferred_column(column.name, column.cells)
        return replace(inferred, remarks={**column.remarks, **inferred.remarks})
    if column.kind is Kind.NUMBER and (form := facts["original_variable_types"][name]):
        for pattern, unit in program.date_formats.items():
            if re.fullmatch(pattern, form):
                before_1970 = (date(1970, 1, 1) - program.epoch).total_seconds()
                with np.errstate(over="ignore"):
                    dates = typed.date_column(column.name, column.cells * unit - before_1970)
                return replace(dates, remarks={**column.remarks, **dates.remarks})
        if re.fullmatch(program.time_formats, form):
            return replace(column, unit="s")
    return typed.labelled(column, labels, facts["variable_measure"][name] in ("ordinal", "scale"))


def _numbers(name: str, cells: Any) -> Column:
    if isinstance(cells, np.ndarray):
        return typed.number_column(name, cells)
    # Stata and SAS have further kinds of missing value, which come as letters.
    letters = sorted({f".{cell}" for cell in cells if isinstance(cell, str)})
    values = np.array([None if isinstance(cell, str) else cell for cell in cells], float)
    return typed.remarked(
        typed.number_column(name, values), typed.DECLARED_MISSING, listed(letters, 3)
    )
