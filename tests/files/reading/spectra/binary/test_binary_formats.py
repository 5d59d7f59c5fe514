"""What holds for every binary format."""

import subprocess
import sys
import zipfile

import pytest

from plsgui.errors import InputError
from plsgui.files.reading import limits
from plsgui.files.reading.signatures import first_bytes
from plsgui.files.reading.spectra.binary.formats import BINARY_FORMATS
from tests.files.reading.spectra.binary.made import ole, one_of_each, patched, read, title_of


def claims(path):
    start = first_bytes(path)
    return [each.title for each in BINARY_FORMATS.values() if each.recognises(path, start)]


def test_each_file_is_claimed_by_one_format_whatever_its_name(tmp_path):
    for path in one_of_each(tmp_path):
        renamed = path.replace(tmp_path / "table.csv")
        assert claims(renamed) == [title_of(renamed)]
        assert read(renamed).signals


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-16"])
@pytest.mark.parametrize(
    "first", ["OK", "PLS", "OM", "K", "L", "M", "ASD", "as7", "PEPE", "Spectral Data File", "\n\n"]
)
def test_text_is_not_claimed(tmp_path, first, encoding):
    for rows in 1, 3, 100:
        (tmp_path / "a.spc").write_text(first + ",900,902\n1,2.5,3\n" * rows, encoding)
        assert claims(tmp_path / "a.spc") == []


def test_containers_and_pictures_are_not_claimed(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("a", bytes(600))
    (tmp_path / "a.bmp").write_bytes(b"BM\x36\x10" + bytes(6) + b"\x36\0\0\0\x28" + bytes(600))
    (tmp_path / "a.tif").write_bytes(b"MM\0*\0\0\0\x08" + bytes(600))
    book = ole(tmp_path / "a.xls", ["Workbook"])
    book.write_bytes(book.read_bytes() + "DataStorageHeaderInfo".encode("utf-16-le") + bytes(500))
    assert [claims(path) for path in tmp_path.iterdir()] == [[]] * 4


def test_a_ring_of_sectors_does_not_hang(tmp_path):
    assert claims(patched(ole(tmp_path / "a", ["Workbook"]), 516, "I", 1)) == []


@pytest.mark.parametrize(
    ("content", "what"),
    [
        ([*"x" * 40, "DataStorageHeaderInfo"], "a Shimadzu UVProbe file"),
        (["DataInfo", "Y-Data"], "a JASCO Spectra Manager file"),
        (b"Spectral Exte File\r\n", "an OMNIC series or map"),
        (b"PEPEDataSet - 4DConst3DInterval", "a PerkinElmer image"),
    ],
)
def test_look_alikes_are_refused_by_name(tmp_path, content, what):
    path = tmp_path / "a.spc"
    if isinstance(content, list):
        ole(path, content)
    else:
        path.write_bytes(content + bytes(400))
    with pytest.raises(InputError, match=rf"a\.spc is {what}, which cannot be read") as refusal:
        read(path)
    assert refusal.value.remedy


def test_a_file_that_is_cut_short_is_refused(tmp_path):
    for path in one_of_each(tmp_path):
        content = path.read_bytes()
        for length in [*range(205, len(content), 53), len(content) - 1]:
            path.write_bytes(content[:length])
            with pytest.raises(InputError, match=f"{path.name} is cut short"):
                read(path)


@pytest.mark.parametrize(("limit", "value"), [("MOST_CELLS", 7), ("MOST_BYTES", 100)])
def test_the_limits_hold(tmp_path, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    for path in one_of_each(tmp_path):
        with pytest.raises(InputError, match="limit"):
            read(path)


def test_recognising_needs_no_numpy():
    module = "plsgui.files.reading.spectra.binary.formats"
    code = f"import sys, {module}; sys.exit('numpy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
