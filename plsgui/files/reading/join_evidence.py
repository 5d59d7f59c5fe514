"""What one table of a join shows about the layout of the other."""

from plsgui.analysis.dataset import Kind
from plsgui.analysis.names import loose
from plsgui.analysis.spectrum import spectrum_columns
from plsgui.files.reading.keys import KeyValues, key_candidates, key_values
from plsgui.files.reading.table import Table

_FEWEST_SAMPLES = 4


def heads_with_ids_of(table: Table, other: Table, by_position: bool) -> bool:
    """Whether the other table's IDs stand across the top of this one."""
    if table.layout is None:
        return False
    cells, header = table.layout.table, table.layout.header
    theirs = key_candidates(other.dataset).values()
    for row in range(max(1, header.body)):
        heads = KeyValues(cells.row_text(row))
        numeric = 2 * sum(map(str.isdecimal, heads.distinct)) > len(heads.distinct)
        for values in theirs:
            # A few sample numbers may well be among many wavelengths.
            if heads.evidence(KeyValues(values.cells) if numeric else values, by_position):
                return True
    return False


def share_sample_headers(first: Table, second: Table) -> bool:
    """Whether both have the same numbered names across the top, and other names down the side."""
    heads = [KeyValues(table.dataset.names[1:]) for table in (first, second)]
    common = heads[0].distinct & heads[1].distinct
    if len(common) < _FEWEST_SAMPLES or not heads[0].evidence(heads[1], by_position=False):
        return False
    sides = (key_values(table.dataset, 0).distinct for table in (first, second))
    is_spectrum = bool(spectrum_columns(first.dataset.names))
    return _are_numbered(common) and not all(map(_are_numbered, sides)) and not is_spectrum


def _are_numbered(names: set[str]) -> bool:
    return 2 * sum(any(map(str.isdecimal, name)) for name in names) > len(names)


def starts_with_sample_of(table: Table, other: Table) -> bool:
    """Whether this table's first name is one of the other's IDs, so that it is no header."""
    column = other.dataset.id_column
    if table.layout is None or table.layout.header.row is None or column is None:
        return False
    ids, name = key_values(other.dataset, column), table.dataset.names[0]
    own = key_values(table.dataset, 0)
    if name not in ids.cells or loose(name) in own.distinct:
        return False
    return 2 * len(own.distinct & ids.distinct) > len(own.distinct)


def is_as_wide_as(table: Table, other: Table) -> bool:
    """Whether this table has a column for each row of the other, and nothing against turning."""
    dataset, rows = table.dataset, other.dataset.row_count
    if rows < _FEWEST_SAMPLES or len(dataset.names) - rows not in (0, 1):
        return False
    if table.layout is not None and table.layout.table.transposed:
        return True
    has_labels = dataset.row_count > 1 and len(set(dataset.kinds[1:]) - {Kind.NUMBER}) > 0
    return not has_labels and not spectrum_columns(dataset.names)
