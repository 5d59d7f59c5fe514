"""Turning R's vectors, matrices, data frames and lists into variables."""

import math
from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np

from plsgui.files.reading.exchange import typed_columns as typed
from plsgui.files.reading.exchange.r_objects import RValue
from plsgui.files.reading.exchange.variables import (
    DEEPEST,
    Column,
    Frame,
    Matrix,
    Unshown,
    Variable,
    grouped,
)

_VECTORS = ("LGL", "INT", "REAL", "STR")
_OTHERS = {"CLO": "a function", "CPLX": "complex numbers", "NILVALUE": "empty"}


def as_variable(name: str, value: RValue, depth: int = 0) -> Variable:
    if value.type in _VECTORS:
        return _of_array(name, value)
    if value.type not in ("VEC", "S4"):
        return Unshown(name, _OTHERS.get(value.type, "not data"))
    if depth >= DEEPEST:
        return Unshown(name, "nested too deeply")
    classes = value.texts_of("class")
    if value.type == "S4":
        slots = {slot: held for slot, held in value.attributes.items() if slot != "class"}
        # The slots of a sparse matrix make sense only together.
        if "Dim" in slots:
            remedy = f"In R, save as.matrix({name}) in its place."
            return Unshown(name, "a matrix of the Matrix package", remedy)
        return grouped(name, [as_variable(*slot, depth + 1) for slot in slots.items()], "@")
    items = value.items()
    names = _fitting(value.texts_of("names"), len(items)) or [""] * len(items)
    if "data.frame" in classes:
        return _of_data_frame(name, value, list(zip(names, items, strict=True)), depth + 1)
    if classes and ("call" in names or "POSIXlt" in classes):
        return Unshown(name, f"an object of the class {classes[0]}")
    members = [
        as_variable(own or f"{name}[[{k}]]", item, depth + 1)
        for k, (own, item) in enumerate(zip(names, items, strict=True), 1)
    ]
    return grouped(name, members, "$" if any(names) else "")


def _fitting(names: list[str], count: int) -> list[str]:
    if names and len(names) != count:
        raise ValueError("the names do not fit their object")
    return names


def _of_data_frame(name: str, value: RValue, items: list[tuple[str, RValue]], depth: int) -> Frame:
    parts: list[Column | Matrix] = []
    unshown: list[Unshown] = []
    for own, item in items:
        is_list = item.type == "VEC" and "data.frame" not in item.texts_of("class")
        member = _of_list_column(own, item) if is_list else as_variable(own, item, depth)
        if isinstance(member, Frame):
            parts += member.parts
            unshown += member.unshown
        elif isinstance(member, Column | Matrix):
            parts.append(member)
        else:
            unshown.append(member if isinstance(member, Unshown) else Unshown(own, "a list"))
    if len({part.shape[0] for part in parts}) > 1:
        raise ValueError("the columns of a data frame differ in length")
    row_names = value.texts_of("row.names")
    # R stores 1, 2, … n as NA and ±n.
    if not parts or (len(row_names) == 2 and not row_names[0]):
        row_names = []
    return Frame(name, parts, row_names and _fitting(row_names, parts[0].shape[0]), (), unshown)


def _of_list_column(name: str, value: RValue) -> Variable:
    """Single values make a column, and numeric vectors of one length a matrix."""
    items = value.items()
    if items and all(item.type in _VECTORS and "class" not in item.attributes for item in items):
        lengths = {len(item.value) for item in items}
        if len(lengths) == 1 and all(item.type in ("INT", "REAL") for item in items):
            values = np.array([typed.as_floats(item.value) for item in items])
            names = _fitting(items[0].texts_of("names"), values.shape[1])
            if "POSIXlt" not in value.texts_of("class"):
                return Matrix(name, values, column_names=names)
        elif lengths == {1} and all(item.type == "STR" for item in items):
            return typed.inferred_column(name, (item.texts()[0] for item in items))
    return Unshown(name, "a list")


def _of_array(name: str, value: RValue) -> Variable:
    count = len(value.value)
    shape = [int(size) for size in value.numbers_of("dim")] or [count]
    if math.prod(shape) != count or min(shape) < 0:
        raise ValueError("the dimensions do not fit their array")
    if len(shape) > 2:
        return Unshown(name, f"an array of {len(shape)} dimensions")
    given = value.attributes["dimnames"].items() if "dimnames" in value.attributes else []
    names = [_fitting(each.texts(), size) for each, size in zip(given, shape, strict=False)]
    row_names, column_names = [*names, [], []][:2]
    if len(shape) == 1:
        row_names = row_names or _fitting(value.texts_of("names"), count)
        return replace(_of_vector(name, value), row_names=row_names)
    if not count:
        return Unshown(name, "empty")
    if value.type != "STR":
        values = typed.as_floats(value.value).reshape(shape, order="F")
        return Matrix(name, values, row_names, column_names)
    texts, rows = value.texts(), shape[0]
    headers = column_names or [f"{name}_{j + 1}" for j in range(shape[1])]
    columns = [
        typed.inferred_column(header, texts[j * rows : (j + 1) * rows])
        for j, header in enumerate(headers)
    ]
    return Frame(name, columns, row_names)


def _of_vector(name: str, value: RValue) -> Column:
    classes = value.texts_of("class")
    if value.type == "STR":
        return typed.inferred_column(name, value.texts())
    if "integer64" in classes:  # whole numbers in the bits of doubles
        return typed.number_column(name, np.ma.masked_equal(value.value.view(np.int64), -(2**63)))
    numbers = typed.as_floats(value.value)
    if value.type == "LGL":
        return typed.truth_column(name, numbers)
    if "factor" in classes:
        levels = dict(enumerate(["", *value.texts_of("levels")]))
        return typed.text_column(name, (levels[code] for code in np.nan_to_num(numbers).tolist()))
    if "Date" in classes:
        with np.errstate(over="ignore"):
            return typed.date_column(name, np.floor(numbers) * typed.DAY)
    if "POSIXct" in classes:
        try:
            return typed.date_column(name, numbers, ZoneInfo(value.texts_of("tzone")[0]))
        except (LookupError, OSError, ValueError):
            return typed.remarked(typed.date_column(name, numbers), "Times are given in UTC")
    return _with_labels(Column(name, numbers, unit="".join(value.texts_of("units"))), value)


def _with_labels(column: Column, value: RValue) -> Column:
    """Apply the value labels and missing values that haven keeps from SPSS and Stata."""
    labels = value.attributes.get("labels")
    if labels is None or labels.type not in ("INT", "REAL"):
        return column
    ranges = [(code, code) for code in value.numbers_of("na_values")]
    ranges += map(tuple, value.numbers_of("na_range").reshape(-1, 2))
    known = dict(zip(value.numbers_of("labels").tolist(), labels.texts_of("names"), strict=False))
    return typed.labelled(typed.without_missing(column, ranges), known)
