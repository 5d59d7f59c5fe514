"""Reading Weka's attribute-relation files."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from plsgui.analysis.dataset import Dataset
from plsgui.files.reading.exchange import typed_columns as typed
from plsgui.files.reading.exchange.building import build_dataset
from plsgui.files.reading.exchange.lines import bad_line, misfit, open_text
from plsgui.files.reading.exchange.variables import Column, Frame, Unshown
from plsgui.files.reading.limits import require_area
from plsgui.progress import report

_QUOTED = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_TOKEN = re.compile(rf"{_QUOTED}|%.*|[{{}},]|[^\s{{}},%]+")
_SPECIAL = re.compile(r"""['"{%\s]""")
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}
_NUMERIC = ("numeric", "real", "integer")
_WEIGHT = "Instance weight"


class _Attribute(NamedTuple):
    name: str
    type: str
    unlisted: str = ""  # its value where a sparse row leaves it out


class _BadLine(Exception):
    """Completes "Line 7 of the file …"."""


def read(path: Path) -> Dataset:
    number = 0

    def lines() -> Iterator[str]:
        nonlocal number
        for line in map(str.strip, file):
            number += 1
            if line and line[0] != "%":
                yield line

    with open_text(path) as (file, notes):
        try:
            attributes = _attributes(lines())
            rows, filled = [], 0
            for line in lines():
                cells, given = _row(line, attributes)
                rows.append(cells)
                filled += given
                require_area(len(rows), len(attributes), filled)
                report("Reading rows")
        except _BadLine as error:
            raise bad_line(path, number, str(error)) from None
    *cells_by_column, weights = list(zip(*rows, strict=True)) or [()]
    found = list(map(_column, attributes, cells_by_column))
    if any(weights):
        column = typed.parsed_column(_WEIGHT, [weight or "1" for weight in weights])
        found.append(typed.remarked(column, "The weights of the rows are shown, but not applied"))
    columns = [each for each in found if isinstance(each, Column)]
    unshown = [each for each in found if isinstance(each, Unshown)]
    return build_dataset(Frame(path.name, columns, (), notes, unshown))


def _attributes(lines: Iterator[str]) -> list[_Attribute]:
    attributes, depth = list[_Attribute](), 0
    for line in lines:
        keyword, *tokens = _tokens(line)
        keyword = keyword.lower()
        if keyword == "@data":
            return attributes
        if keyword == "@end":
            depth -= 1
        elif keyword == "@attribute" and len(tokens) > 1:
            attribute = _attribute(tokens)
            attributes += [] if depth else [attribute]
            depth += attribute.type == "relational"
        elif keyword != "@relation":
            raise _BadLine("declares no attribute")
    raise _BadLine("is its last, and no data follow")


def _attribute(tokens: list[str]) -> _Attribute:
    name, kind = _unquoted(tokens[0]), tokens[1].lower()
    if kind == "{" and tokens[-1] == "}":
        return _Attribute(name, "nominal", _unquoted(tokens[2]) if tokens[3:] else "")
    if kind in _NUMERIC:
        return _Attribute(name, "numeric", "0")
    if kind not in ("string", "date", "relational"):
        raise _BadLine("gives an attribute no known type")
    return _Attribute(name, kind)


def _tokens(line: str) -> list[str]:
    tokens = [token for token in _TOKEN.findall(line) if token[0] != "%"]
    if any(token[0] in "'\"" and not re.fullmatch(_QUOTED, token) for token in tokens):
        raise _BadLine("has a quote that is not closed")
    return tokens


def _unquoted(token: str) -> str:
    if token[0] not in "'\"":
        return token
    return re.sub(r"\\(.)", lambda match: _ESCAPES.get(match[1], match[1]), token[1:-1])


def _value(token: str) -> str:
    return "" if token in ("?", "") else _unquoted(token)


def _row(line: str, attributes: Sequence[_Attribute]) -> tuple[list[str], int]:
    """The cells followed by the weight, and how many the line gives."""
    weight = ""
    if not _SPECIAL.search(line):
        values = line.split(",")
    else:
        tokens = _tokens(line)
        if len(tokens) > 3 and (tokens[-3], tokens[-1]) == ("{", "}"):
            weight, tokens = tokens[-2], tokens[: -4 if tokens[-4] == "," else -3]
        if tokens[:1] == ["{"]:
            return [*_sparse_row(tokens, attributes), weight], len(tokens) // 3 + 1
        values = _fields(tokens)
        if len(values) < len(attributes):  # spaces may part the values too
            values = [token for token in tokens if token != ","]
    if len(values) == len(attributes) + 1 and not values[-1]:
        values.pop()
    if len(values) != len(attributes):
        raise _BadLine(misfit(len(values), len(attributes)))
    return [*map(_value, values), weight], len(values)


def _fields(tokens: list[str]) -> list[str]:
    """What stands between the commas. Some programs do not quote a text that has spaces."""
    fields: list[list[str]] = [[]]
    for token in tokens:
        if token == ",":
            fields.append([])
        else:
            fields[-1].append(token)
    return [" ".join(field) for field in fields]


def _sparse_row(tokens: list[str], attributes: Sequence[_Attribute]) -> list[str]:
    entries = [token for token in tokens[1:-1] if token != ","]
    if tokens[-1] != "}" or len(entries) % 2:
        raise _BadLine("is cut short")
    cells = [attribute.unlisted for attribute in attributes]
    for index, token in zip(entries[::2], entries[1::2], strict=True):
        if not re.fullmatch(r"[0-9]{1,9}", index) or int(index) >= len(cells):
            raise _BadLine("has a value for an attribute that is not declared")
        cells[int(index)] = _value(token)
    return cells


def _column(attribute: _Attribute, cells: Sequence[str]) -> Column | Unshown:
    name = attribute.name.strip()
    match attribute.type:
        case "numeric":
            return typed.parsed_column(name, [cell.strip() for cell in cells])
        case "nominal":
            return typed.text_column(name, cells)
        case "string":
            return typed.inferred_column(name, cells)
        case "date":
            return typed.written_dates(name, cells)
    return Unshown(name, "a table within each row")
