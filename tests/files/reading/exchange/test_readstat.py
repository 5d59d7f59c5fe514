"""SPSS, Stata and SAS. Each reading starts a process, so one file covers much."""

import struct
from datetime import date, datetime

import pandas as pd
import pyreadstat
import pytest

from plsgui.errors import InputError
from plsgui.files.reading.exchange import readstat, readstat_process
from plsgui.progress import Cancelled, watching
from tests.files.reading.exchange.saved import first, notes, predictors, written
from tests.files.reading.made import column

PLAIN = pd.DataFrame({"Fat": [1.5, 2.5, 0.5], "Grain": [1.0, 2, 1]})
GRAINS = {1: "rye", 2: "oat"}


@pytest.fixture
def in_this_process(monkeypatch):
    monkeypatch.setattr(readstat, "load", readstat_process.load_here)


def test_spss_labels_missing_values_and_dates(tmp_path):
    frame = PLAIN.assign(
        Dose=[2.0, 2, 1],
        Liking=[1.0, 5, 99],
        Agree=[1.0, 2, 2],
        Site=["N", "?", "S"],
        Ash=["0.5", "", "1"],
        Day=[date(2024, 1, 31), None, date(1900, 1, 1)],
    )
    labels = {
        "Grain": GRAINS,
        "Dose": {1: "low", 2: "high"},
        "Liking": {1: "poor", 99: "absent"},
        "Agree": {1: "no", 2: "yes"},
        "Site": {"N": "north"},
    }
    path = tmp_path / "blé 温"
    pyreadstat.write_sav(
        frame,
        path,
        compress=True,
        variable_value_labels=labels,
        missing_ranges={"Liking": [{"lo": 90, "hi": 99}], "Site": ["?"]},
        variable_measure={"Agree": "ordinal"},
    )
    dataset = first(path)
    assert {name: column(dataset, name) for name in dataset.names} == {
        "Fat": [1.5, 2.5, 0.5],
        "Grain": ["rye", "oat", "rye"],
        "Grain code": [1, 2, 1],
        "Dose": ["high", "high", "low"],
        "Dose ID": [2, 2, 1],
        "Liking": [1, 5, None],
        "Agree": [1, 2, 2],
        "Site": ["north", "", "S"],
        "Ash": [0.5, None, 1],
        "Day": ["2024-01-31", "", "1900-01-01"],
    }
    assert dataset.id_column is None
    assert predictors(dataset, "Grain") == ["Fat", "Liking", "Agree", "Ash"]
    assert predictors(dataset, "Grain code") == predictors(dataset, "Grain")
    for said in ('gaps: "Liking" (99) and "Site" (?)', '"Liking" (1 is "poor")', 'numbers: "Ash"'):
        assert said in notes(dataset)


@pytest.mark.parametrize("version", [114, 117, 118, 119])
def test_stata_as_pandas_writes_it(tmp_path, in_this_process, version):
    moments = [datetime(2024, 1, 31, 12, 30), datetime(1950, 1, 1), None]
    frame = PLAIN.assign(Grain=pd.Categorical(["rye", "é", "rye"]), At=moments, On=moments)
    frame.to_stata(
        tmp_path / "d", write_index=False, version=version, convert_dates={"At": "tc", "On": "td"}
    )
    dataset = first(tmp_path / "d")
    assert column(dataset, "Grain") == ["rye", "é", "rye"]
    assert column(dataset, "At") == ["2024-01-31 12:30:00", "1950-01-01", ""]
    assert column(dataset, "On") == ["2024-01-31", "1950-01-01", ""]


def test_statas_lettered_missing_values_are_gaps(tmp_path, in_this_process):
    frame = pd.DataFrame({"Fat": [1.5, "a", 2.0]})
    pyreadstat.write_dta(frame, tmp_path / "d", missing_user_values={"Fat": ["a"]})
    dataset = first(tmp_path / "d")
    assert column(dataset, "Fat") == [1.5, None, 2]
    assert '"Fat" (.a)' in notes(dataset)


def test_sas(tmp_path, in_this_process):
    if not hasattr(pyreadstat, "write_sas7bdat"):
        pytest.skip("this pyreadstat cannot write SAS files")
    frame = PLAIN.assign(Day=[date(2024, 1, 31)] * 3, At=[datetime(2024, 1, 31, 8)] * 3)
    pyreadstat.write_sas7bdat(frame, tmp_path / "d")
    dataset = first(tmp_path / "d")
    assert [dataset.cell_text(0, j) for j in range(4)] == [
        "1.5",
        "1",
        "2024-01-31",
        "2024-01-31 08:00:00",
    ]


@pytest.mark.parametrize(
    ("write", "options"),
    [
        (pyreadstat.write_sav, {}),
        (pyreadstat.write_sav, {"row_compress": True}),
        (pyreadstat.write_sav, {"compress": True}),
        (pyreadstat.write_dta, {"version": 15}),
    ],
)
def test_a_cut_is_refused(tmp_path, in_this_process, write, options):
    write(PLAIN, tmp_path / "whole", variable_value_labels={"Grain": GRAINS}, **options)
    whole = (tmp_path / "whole").read_bytes()
    for lost in range(9, 60, 3):
        with pytest.raises(InputError, match="cut short"):
            first(written(tmp_path, whole[:-lost]))


def test_an_old_stata_file_has_no_end_mark_so_lost_labels_are_noted(tmp_path, in_this_process):
    pyreadstat.write_dta(PLAIN, tmp_path / "d", version=12, variable_value_labels={"Grain": GRAINS})
    whole = (tmp_path / "d").read_bytes()
    assert 'cut short: "Grain"' in notes(first(written(tmp_path, whole[:-9])))
    with pytest.raises(InputError, match="cut short"):
        first(written(tmp_path, whole[:-90]))


def test_a_claim_of_many_rows_is_refused_before_they_are_read(tmp_path):
    pyreadstat.write_sav(PLAIN, tmp_path / "d")
    whole = (tmp_path / "d").read_bytes()
    claim = whole[:80] + struct.pack("<i", 10**8) + whole[84:]
    claim = claim.replace(struct.pack("<qq", 1, 3), struct.pack("<qq", 1, 10**8))
    with pytest.raises(InputError, match="over 50,000,000 cells"):
        first(written(tmp_path, claim))


def test_a_crash_of_readstat_is_reported_as_damage(tmp_path):
    pyreadstat.write_sav(PLAIN, tmp_path / "d")
    whole = (tmp_path / "d").read_bytes()
    # The first variable claims to be a text of 255 letters.
    with pytest.raises(InputError, match="damaged"):
        first(written(tmp_path, whole[:180] + b"\xff" + whole[181:]))


def test_reading_can_be_cancelled(tmp_path):
    def cancel(*_):
        raise Cancelled

    pyreadstat.write_sav(PLAIN, tmp_path / "d")
    with watching(cancel), pytest.raises(Cancelled):
        readstat.read(tmp_path / "d")
