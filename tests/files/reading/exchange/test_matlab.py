import struct
import zlib

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy.sparse import csc_array

from plsgui.analysis.dataset import Kind
from plsgui.analysis.recording import AxisTitle
from plsgui.errors import InputError
from tests.files.reading.exchange.saved import (
    AXIS,
    HEADERS,
    cells,
    dataset_object,
    first,
    mat,
    mat_array,
    mat_element,
    mat_object,
    noise,
    notes,
    spectra,
    tables,
    written,
)
from tests.files.reading.made import column

X = spectra(3)
START = b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM"


def sparse(rows, starts):
    indices = (mat_element(5, np.array(each, "<i4").tobytes()) for each in (rows, starts))
    return mat_array(5, (2, 2), *indices, mat_element(9, bytes(8)))


def test_a_dataset_object_brings_its_labels_axis_classes_and_exclusions(tmp_path):
    fields = {
        "label": cells([np.array(["a ", "bb", "c "]), ""], ["", ""]),
        "axisscale": cells([[5, 6, 8], "Hours"], [AXIS, "Wavelength (nm)"]),
        "class": np.dstack(
            [cells([[2, 1, 2], "Grain"], ["", ""]), cells([[7, 7, 0], ""], ["", ""])]
        ),
        "classlookup": cells([cells([1, "rye"], [2, "oat"])], [[]]),
        "include": cells([[1, 3]], [np.arange(4, 121)]),
    }
    names = cells(["", ""], [np.array(["Oil", "Fat"]), ""])
    lab = dataset_object(noise(3, 2), label=names)
    dataset = first(mat(tmp_path, True, lab=lab, nir=dataset_object(X, **fields)))
    assert dataset.names == (
        "Sample",
        "Oil",
        "Fat",
        "Grain",
        "Class",
        "Hours",
        "Included",
        *HEADERS,
    )
    assert column(dataset, "Sample") == ["a", "bb", "c"]
    assert column(dataset, "Grain") == ["oat", "rye", "oat"]
    assert column(dataset, "Class") == ["7", "7", "0"]
    assert column(dataset, "Included") == ["TRUE", "FALSE", "TRUE"]
    assert_array_equal(dataset.numbers[:, 7:], X)
    assert (dataset.id_column, dataset.recordings[0].axis) == (0, AxisTitle.NANOMETRES)
    assert "1 row as excluded (2)" in notes(dataset)
    assert "3 columns as excluded (1 to 3" in notes(dataset)


def test_rows_with_other_names_are_not_paired(tmp_path):
    def labelled(values, names):
        return dataset_object(values, label=cells([np.array(list(names)), ""], ["", ""]))

    dataset = first(mat(tmp_path, X=labelled(X, "abc"), Y=labelled(noise(3, 2), "cba")))
    assert len(dataset.names) == 121
    assert 'rows have other names: "Y"' in notes(dataset)


def test_a_struct_for_each_sample_makes_a_row(tmp_path):
    records = np.empty(3, [(name, object) for name in ("name", "fat", "wl", "absorbance")])
    for k in range(3):
        records[k] = (f"s{k}", k / 2 if k else [], AXIS, X[k])
    dataset = tables(mat(tmp_path, scans=records))["scans"]
    assert dataset.names == ("name", "fat", *HEADERS)
    assert column(dataset, "fat") == [None, 0.5, 1]
    assert dataset.recordings[0].signal == "absorbance"


def test_a_cell_array_from_a_sheet_has_a_header(tmp_path):
    dataset = first(mat(tmp_path, raw=cells(["ID", "Fat"], ["é", 1.5], ["b", "<0.1"])))
    assert (column(dataset, "ID"), column(dataset, "Fat")) == (["é", "b"], [1.5, None])
    assert dataset.unreadable[1, 1].text == "<0.1"


def test_values_are_as_stored(tmp_path):
    values, serial = np.array([[np.inf, np.nan], [0.1, np.nan]], "f4"), np.array([2**53 + 1, 2])
    dataset = first(mat(tmp_path, X=values, serial=serial))
    assert column(dataset, "X_1") == [None, float(np.float32(0.1))]
    assert (dataset.unreadable[0, 0].text, dataset.kinds[1]) == ("inf", Kind.EMPTY)
    assert column(dataset, "serial") == ["9007199254740993", "2"]
    assert_array_equal(first(mat(tmp_path, X=csc_array(np.eye(3)))).numbers, np.eye(3))


def test_older_files_hold_their_letters_in_two_bytes(tmp_path):
    letters = mat_array(4, (2, 1), mat_element(4, "µΩ".encode("utf-16-le")))
    assert column(first(written(tmp_path, START + letters)), "v") == ["µ", "Ω"]


def test_what_makes_no_column_is_named(tmp_path):
    path = mat(tmp_path, X=X, cube=noise(2, 3, 4), z=np.array([1j, 2]), k=1, s={"e": [], "X": X})
    path.write_bytes(path.read_bytes() + mat_object(b"ids", b"string"))
    for said in ('"cube" (an array of 3', '"z" (complex', '"k" (a single', '"s.e"', "cellstr(ids)"):
        assert said in notes(first(path))


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (START + mat_object(b"T", b"table"), r'"T" in data is a MATLAB table.*writetable\(T'),
        (b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" + bytes(500), r"data is .* 7\.3.*'-v7'"),
        (b"# Created by Octave 9.2.0\n# name: X\n# type: matrix\n 1 2\n", "Octave.*'-v7'"),
        (START, "data holds no table"),
        (START[:60], "cut short"),
        # These crashed SciPy, or made it take all the memory.
        (START + mat_array(6, (1, 1), mat_element(200, bytes(8))), "damaged"),
        (START + mat_array(6, (1, 1), mat_element(14, bytes(8))), "damaged"),
        (START + mat_array(1, (50_000, 50_000)), "damaged"),
        (START + mat_array(4, (50_000, 50_000), mat_element(16, b"")), "damaged"),
        (START + sparse([1 << 30], [0, 1, 1]), "damaged"),
        (START + sparse([0], [0, 1 << 20, 0]), "damaged"),
        (START + mat_element(15, zlib.compress(struct.pack("<II", 14, 4 * 10**9))), "4.0 GB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(tmp_path, content, said):
    with pytest.raises(InputError, match=said):
        tables(written(tmp_path, content))


@pytest.mark.parametrize("compressed", [False, True])
def test_a_cut_in_a_later_variable_refuses_the_file(tmp_path, compressed):
    whole = mat(tmp_path, compressed, X=X, y=noise(3)).read_bytes()
    for lost in range(1, 40):
        with pytest.raises(InputError, match="cut short"):
            tables(written(tmp_path, whole[:-lost]))
