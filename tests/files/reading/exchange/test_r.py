import bz2
import gzip
import lzma

import numpy as np
import pandas as pd
import pytest
import rdata
from numpy.testing import assert_array_equal

from plsgui.analysis.dataset import Kind
from plsgui.analysis.recording import AxisTitle, Recording
from plsgui.errors import InputError
from plsgui.files.reading import limits
from tests.files.reading.exchange.saved import (
    AXIS,
    HEADERS,
    NA,
    first,
    format_at,
    ints,
    notes,
    r_frame,
    r_ints,
    r_list,
    r_numbers,
    r_object,
    r_pairs,
    r_sequence,
    r_texts,
    rda,
    rds,
    spectra,
    tables,
    written,
)
from tests.files.reading.made import column

X = spectra(3)
NOTHING = ints(254)


@pytest.mark.parametrize("compression", [None, "gzip", "bzip2", "xz"])
@pytest.mark.parametrize("form", ["xdr", "ascii"])
@pytest.mark.parametrize("version", [2, 3])
def test_every_way_of_saving(tmp_path, compression, form, version):
    grains = pd.Categorical.from_codes([1, 0], pd.Index(["é", "rye"], object))
    frame = pd.DataFrame({"Fat": [1.5, np.nan], "Grain": grains}, pd.Index(["p", "q"], object))
    options = {"compression": compression, "file_format": form, "format_version": version}
    rdata.write_rda(tmp_path / "many", {"lab": frame}, **options)
    rdata.write_rds(tmp_path / "lab.bin", frame, **options)
    for name in ("many", "lab.bin"):
        dataset = tables(tmp_path / name)["lab"]
        assert (dataset.names, dataset.id_column) == (("Sample", "Fat", "Grain"), 0)
        assert (column(dataset, "Fat"), column(dataset, "Grain")) == ([1.5, None], ["rye", "é"])


def test_each_kind_of_column(tmp_path):
    times = r_texts("POSIXct", "POSIXt")
    frame = r_frame(
        2,
        f=r_ints([2, NA], levels=r_texts("10", "20"), class_=r_texts("factor")),
        ok=r_ints([0, NA], kind=10),
        i=r_ints([NA, 4]),
        day=r_numbers([19753, np.nan], class_=r_texts("Date")),
        oslo=r_numbers([0, 90], class_=times, tzone=r_texts("Europe/Oslo")),
        utc=r_numbers([0, 90], class_=times),
        wait=r_numbers([1, 2], class_=r_texts("difftime"), units=r_texts("mins")),
        s=r_texts("1,5", None),
        padded=r_texts("007", "8"),
        big=r_numbers(np.array([5, 6]).view(float), class_=r_texts("integer64")),
        sex=r_numbers([1, 2], labels=r_numbers([1, 2], names=r_texts("f", "m"))),
        odd=r_list(r_ints([1]), r_texts("a", "b")),
    )
    dataset = first(written(tmp_path, rds(frame)))
    assert {name: column(dataset, name) for name in dataset.names} == {
        "f": ["20", ""],
        "ok": ["FALSE", ""],
        "i": [None, 4],
        "day": ["2024-01-31", ""],
        "oslo": ["1970-01-01 01:00:00", "1970-01-01 01:01:30"],
        "utc": ["1970-01-01", "1970-01-01 00:01:30"],
        "wait": [1, 2],
        "s": [1.5, None],
        "padded": ["007", "8"],
        "big": [5, 6],
        "sex": ["f", "m"],
        "sex code": [1, 2],
    }
    assert dataset.kinds[:4] == (Kind.TEXT, Kind.BOOLEAN, Kind.NUMBER, Kind.DATE)
    assert dataset.units == {6: "mins"}
    for said in ('read as numbers: "s"', 'UTC: "utc"', '"odd" (a list)'):
        assert said in notes(dataset)


def test_matrix_columns_are_spectra(tmp_path):
    names = r_list(r_texts(*"abc"), r_texts(*(f"{header} nm" for header in HEADERS)))
    nir = r_numbers(X, dimnames=names, class_=r_texts("AsIs"))
    dataset = first(written(tmp_path, rda(d=r_frame(3, y=r_numbers([3, 1, 2]), NIR=nir, SNV=nir))))
    assert dataset.names[:123] == ("Sample", "y", *HEADERS, "1100 (SNV)")
    assert dataset.recordings == (Recording(range(2, 122), AxisTitle.NANOMETRES),)
    assert_array_equal(dataset.numbers[:, 2:122], X)


def test_a_matrix_keeps_its_own_names(tmp_path):
    matrix = r_numbers(np.eye(3), dimnames=r_list(NOTHING, r_texts("pH", "", "pH")))
    assert first(written(tmp_path, rda(m=matrix))).names == ("pH", "m_2", "pH (2)")


def test_rows_that_are_named_as_an_axis_are_turned(tmp_path):
    matrix = r_numbers(X.T, dimnames=r_list(r_texts(*HEADERS), r_texts(*"abc")))
    dataset = first(written(tmp_path, rds(matrix)))
    assert dataset.names == ("Sample", *HEADERS)
    assert_array_equal(dataset.numbers[:, 1:], X)


def test_row_numbers_give_way_to_ids(tmp_path):
    dataset = first(written(tmp_path, rds(r_frame(["4", "9"], ID=r_texts("a", "b")))))
    assert (dataset.names, dataset.id_column) == (("ID", "Name of row"), 0)


def test_a_falling_compact_sequence_is_whole(tmp_path):
    dataset = first(written(tmp_path, rda(X=r_numbers(X), wn=r_sequence(120, 900, -1))))
    assert dataset.names == tuple(map(str, range(900, 780, -1)))


def test_the_slots_of_an_object_are_paired(tmp_path):
    slots = {"wavelength": r_numbers(AXIS), "data": r_frame(3, spc=r_numbers(X))}
    body = r_object(25, b"", {**slots, "class": r_texts("hyperSpec")})
    assert tables(written(tmp_path, rda(h=body)))["h"].names == HEADERS


def test_data_frames_of_one_length_stay_apart(tmp_path):
    frame = r_frame(3, a=r_numbers([3, 1, 2]), b=r_numbers([1, 5, 2]))
    found = tables(written(tmp_path, rda(p=frame, q=frame, v=r_numbers([1, 1, 2]))))
    assert [each.names for each in found.values()] == [("a", "b"), ("a", "b"), ("v",)]


def test_compiled_functions_and_raw_bytes_do_not_hide_the_data(tmp_path):
    call = ints(244, 0, 239) + r_pairs() + NOTHING + ints(0) + NOTHING + ints(243, 0)
    bytecode = ints(21, 1) + r_ints([12]) + ints(2) + call + ints(13) + r_ints([1])
    function = ints(0x403, 250) + NOTHING + bytecode
    dataset = first(written(tmp_path, rda(f=function, r=ints(24, 2) + b"ab", X=r_numbers(X))))
    assert_array_equal(dataset.numbers, X)
    assert '"f" (a function) and "r"' in notes(dataset)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_cut_is_refused_wherever_it_falls(tmp_path, pack):
    whole = pack(rds(r_list(r_texts("a", "b", "c"), r_numbers([3, 1, 2]))))
    for end in range(len(whole) - 9, len(whole)):
        with pytest.raises(InputError, match="damaged"):
            tables(written(tmp_path, whole[:end]))


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_the_unpacked_size_is_limited(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(limits, "MOST_BYTES", 10_000)
    with pytest.raises(InputError, match="unpacked"):
        tables(written(tmp_path, pack(rds(r_numbers(np.zeros(2000))))))


@pytest.mark.parametrize(
    ("body", "said"),
    [
        (r_sequence(2e9, 1, 1), "over 50,000,000 cells"),
        (r_numbers([1, 2], dim=r_ints([9, 9])), "damaged"),
        (r_frame(2, a=r_numbers([1, 2]), b=r_numbers([1])), "damaged"),
        (r_numbers(np.zeros((2, 2, 2))), "no table.*3 dimensions.*saveRDS"),
    ],
    ids=["long", "dimensions", "ragged", "cube"],
)
def test_refusals(tmp_path, body, said):
    with pytest.raises(InputError, match=said):
        tables(written(tmp_path, rds(body)))


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_other_compressed_files_are_not_claimed(tmp_path, pack):
    known = format_at(written(tmp_path, pack(b"X\n1\n2\n" * 99), "table.rds"))
    assert known is None or known.title != "an R data file"
