import pytest

from plsgui.errors import InputError
from plsgui.files.reading.reader import read_corner, read_file, sheet_names
from tests.files.reading.made import column, opened, pasted


@pytest.mark.parametrize(
    "text",
    [
        "ID,a,b\nx 1,1.5,2\nx 2,3,4.5\n",
        "ID,a,b,,\r\nx 1,1.5,2,,\r\nx 2,3,4.5,,\r\n,,,,\r\n",
        "ID,a,b\rx 1,1.5,2,\rx 2,3,4.5,",
        "ID;a;b\nx 1;1,5;2\nx 2;3;4,5",
        "<html><table><tr><td rowspan=2>ID<td colspan=2>Group<tr><th>a<th><b>b</b>\n"
        "<tr><td>x&nbsp;1<td>1.5<td>2<tr><td>x 2<td>3<td>4.5</table>Printed today",
        '<?xml version="1.0"?><Table><Row><Cell>ID</Cell><Cell ss:Index="3">a</Cell><Cell>b</Cell>'
        '</Row><Row><Cell ss:MergeAcross="1">x 1</Cell><Cell><Data>1.5</Data></Cell><Cell>2</Cell>'
        "</Row><Row><Cell>x 2</Cell><Cell/><Cell>3</Cell><Cell>4.5</Cell></Row></Table>",
        "sep=|\nID|a|b\nx 1|1,5|2\nx 2|3|4,5",
        '"ID","a","b"\n"x 1","1,5","2"\n"x 2","3","4,5"',
        'ID, a, b\n"x 1", "1.5", 2\n="x 2", 3, 4.5',
        'ID a b\n"x 1" 1.5 2\n"x 2"   3 4.5',
        "ID      a     b\nx 1   1.5     2\nx 2     3   4.5\n",
        "Fat, protein; and more\n\nID\ta\tb\nx 1\t1.5\t2\nx 2\t3\t4.5",
        "A long title, which has a comma or two\nID;a;b\nx 1;1,5;2\nx 2;3;4,5",
        '# ID a b\n"x 1" 1.5 2\n"x 2" 3 4.5',
        "# one, two, three\nID,a,b\nx 1,1.5,2\n# checked\nx 2,3,4.5\n\x1a",
        '"ID","a\n","b"\nx 1,1.5,2\nx 2,3,4.5',
    ],
)
def test_ways_to_write_one_table(text, tmp_path):
    path = tmp_path / "table.xls"
    path.write_bytes(text.encode())
    dataset = opened(path).dataset
    assert dataset.names == ("ID", "a", "b")
    assert [column(dataset, name) for name in dataset.names] == [["x 1", "x 2"], [1.5, 3], [2, 4.5]]
    assert (dataset.notes, sheet_names(path)[0]) == ((), ())


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((code, "Größe µm") for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        ("cp1252", "Größe µm"),
        ("cp1251", "Содержание белка в образце"),
        ("cp932", "たんぱく質の含有量"),
    ],
)
def test_encodings(encoding, name, tmp_path):
    path = tmp_path / "table.csv"
    path.write_bytes(f"{name};b\n1,5;2\n3;4\n".encode(encoding))
    dataset = opened(path).dataset
    assert column(dataset, name) == [1.5, 3]
    assert len(dataset.notes) == encoding.startswith("cp")


def test_a_stray_byte_and_an_unknown_encoding(tmp_path):
    path = tmp_path / "table.csv"
    path.write_bytes("Größe,b\n1,2\n".encode() + b"3,4\xb5\n")
    dataset = opened(path).dataset
    assert column(dataset, "Größe") == [1, 3]
    assert "line 3" in dataset.notes[0]
    with pytest.raises(InputError, match="not an encoding"):
        opened(path, encoding="hex")


def test_r_writes_no_name_above_its_row_names():
    dataset = pasted('"a" "b"\n"x" 1.5 2\n"y" 3 4').dataset
    assert (column(dataset, "a"), column(dataset, "b")) == ([1.5, 3], [2, 4])


def test_r_counts_the_rows_before_their_ids():
    dataset = pasted('"ID" "a"\n"1" "x" 1.5\n"2" "y" 3').dataset
    assert (column(dataset, "ID"), column(dataset, "a")) == (["x", "y"], [1.5, 3])


def test_one_column_with_decimal_commas():
    assert column(pasted("Fat\n1,5\n2,25\n3").dataset, "Fat") == [1.5, 2.25, 3]


def test_thousands_or_decimals_between_semicolons():
    dataset = pasted("a;b\n1,234;5\n2,500;7").dataset
    assert column(dataset, "a") == [1.234, 2.5]
    assert "read as decimals" in dataset.notes[0]


def test_a_quote_that_never_closes_swallows_nothing():
    dataset = pasted('ID,a\n"x,1\ny,2\n5" pipe,3').dataset
    assert (column(dataset, "ID"), column(dataset, "a")) == (['"x', "y", '5" pipe'], [1, 2, 3])


@pytest.mark.parametrize(
    "text",
    [
        "ID,a,b\nx,1,2\ny,3,5,4\nz,5,6\nw,7,1",
        "a,b,Class\n1,2,p\n3,5,4,q\n5,6,p\n7,1,q",
        "ID a b\nx 1 2\ny 3\nz 5 6\nw 7 1",
    ],
)
def test_a_line_whose_values_may_have_slipped_is_refused(text):
    with pytest.raises(InputError, match="Line 3 has"):
        pasted(text)


def test_decimal_commas_between_commas_are_refused():
    with pytest.raises(InputError, match="header"):
        pasted("ID,a,b\nx,1,5,2,5\ny,3,1,4,2\nz,5,0,6,7")


def test_a_name_with_a_space_between_spaces_is_refused():
    with pytest.raises(InputError, match="header has 4 fields"):
        pasted("ID Total fat b\nx 1.5 2\nyy 3 4\nz 15 6")


def test_a_line_that_ends_early_has_gaps():
    dataset = pasted("ID,a,b\nx,1,2\ny,3\nz,5,6").dataset
    assert column(dataset, "b") == [2, None, 6]
    assert "Line 3 has fewer" in dataset.notes[0]


def test_fixed_width_columns_may_have_blanks():
    dataset = pasted("ID     a     b\nx    1.5     2\ny            4\nz     12   6.5").dataset
    assert (column(dataset, "a"), column(dataset, "b")) == ([1.5, None, 12], [2, 4, 6.5])


def test_the_corner_is_there_when_the_table_is_not(tmp_path):
    path = tmp_path / "names.csv"
    path.write_text("\n" + ",".join(f"v{column}" for column in range(40)))
    with pytest.raises(InputError, match="no rows below"):
        read_file(path)
    assert read_corner(path) == (("",) * 30, tuple(f"v{column}" for column in range(30)))
