"""Saving and loading data sets, with their sources and reading options."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from plsgui.analysis.dataset import Dataset, JoinedTable, Kind, Unreadable
from plsgui.analysis.recording import Recording
from plsgui.analysis.storage.fields import Field, Record
from plsgui.files.reading.options import SHEET, JoinOptions, ReadOptions
from plsgui.files.reading.reader import Reading
from plsgui.files.source import Source

_KINDS = {
    "number": Kind.NUMBER,
    "text": Kind.TEXT,
    "date": Kind.DATE,
    "boolean": Kind.BOOLEAN,
    "empty": Kind.EMPTY,
}
_MARKS = (".", ",")
_KIND_WORDS = {kind: word for word, kind in _KINDS.items()}


def dataset_record(dataset: Dataset) -> Record:
    recordings = [
        {"first": columns.start, "count": len(columns), "axis": str(axis), "signal": str(signal)}
        for columns, axis, signal in dataset.recordings
    ]
    return {
        "title": dataset.source,
        "names": dataset.names,
        "types": [_KIND_WORDS[kind] for kind in dataset.kinds],
        "numbers": dataset.numbers,
        "texts": [{"column": j, "cells": cells.tolist()} for j, cells in dataset.texts.items()],
        "unreadable": [
            {"row": row, "column": column, "address": cell.address, "text": cell.text}
            for (row, column), cell in dataset.unreadable.items()
        ],
        "units": [{"column": column, "unit": unit} for column, unit in dataset.units.items()],
        "id_column": dataset.id_column,
        "notes": dataset.notes,
        **({"files": [path.as_posix() for path in dataset.files]} if dataset.files else {}),
        "joined": [
            {"label": label, "first": columns.start, "count": len(columns)}
            for label, columns in dataset.joined
        ],
        **({"recordings": recordings} if recordings else {}),
        **({} if dataset.samples is None else {"samples": dataset.samples.tolist()}),
    }


def read_dataset(field: Field) -> Dataset:
    names = field["names"].texts()
    width = len(names)
    field["names"].require(names and all(names), "has blanks")
    kinds = tuple(_KINDS[kind.word(_KINDS)] for kind in field["types"].each(width))
    numbers = field["numbers"].floats(None, width)
    rows = len(numbers)
    texts = {
        each["column"].position(width): np.array(each["cells"].texts(rows), object)
        for each in field["texts"].each()
    }
    field["texts"].require(set(texts) == {j for j in range(width) if kinds[j] is not Kind.NUMBER})
    return Dataset(
        source=field["title"].text(),
        names=names,
        kinds=kinds,
        numbers=numbers,
        texts=texts,
        unreadable={
            (cell["row"].position(rows), cell["column"].position(width)): Unreadable(
                cell["address"].text(), cell["text"].text()
            )
            for cell in field["unreadable"].each()
        },
        units={u["column"].position(width): u["unit"].text() for u in field["units"].each()},
        id_column=field["id_column"].maybe(lambda column: column.position(width)),
        notes=field["notes"].texts(),
        files=_read_paths(field, "files"),
        joined=tuple(
            JoinedTable(each["label"].text(), _read_columns(each, width))
            for each in _each(field, "joined")
        ),
        recordings=tuple(
            Recording(_read_columns(each, width), each["axis"].text(), each["signal"].text())
            for each in _each(field, "recordings")
        ),
        samples=np.array(field["samples"].texts(rows), object) if "samples" in field else None,
    )


def _each(field: Field, key: str) -> Sequence[Field]:
    return field[key].each() if key in field else ()


def _read_columns(field: Field, width: int) -> range:
    first = field["first"].whole(0, width)
    return range(first, first + field["count"].whole(0, width - first))


def _read_paths(field: Field, key: str) -> tuple[Path, ...]:
    paths = field[key].texts() if key in field else ()
    field.require("\0" not in "".join(paths), "names a file that is not a path")
    return tuple(map(Path, paths))


def reading_record(source: Source, reading: Reading, dataset: int) -> Record:
    return {
        **_source_record(source),
        **({"appended": list(map(_source_record, source.appended))} if source.appended else {}),
        "decided": _options_record(reading.decided),
        "dataset": dataset,
        "sheets": reading.sheets,
        **({} if reading.sheet_noun == SHEET else {"sheets_are": reading.sheet_noun}),
        "layout": reading.layout,
        "corner": reading.corner,
    }


def _source_record(source: Source) -> Record:
    more_files = [path.absolute().as_posix() for path in source.more_files]
    return {
        "file": source.path and source.path.absolute().as_posix(),
        **({"more_files": more_files} if more_files else {}),
        "pasted": source.pasted,
        **({"system_decimal": source.system_decimal} if source.system_decimal else {}),
        **({"exact": True} if source.exact else {}),
        "asked": _options_record(source.options),
    }


def read_reading(field: Field, datasets: list[Dataset]) -> tuple[Source, Reading]:
    appended = tuple(map(_read_source, _each(field, "appended")))
    return replace(_read_source(field), appended=appended), Reading(
        dataset=field["dataset"].among(datasets),
        sheets=field["sheets"].texts(),
        decided=_read_options(field["decided"]),
        layout=field["layout"].text(),
        corner=tuple(row.texts() for row in field["corner"].each()),
        sheet_noun=field["sheets_are"].text() if "sheets_are" in field else SHEET,
    )


def _read_source(field: Field) -> Source:
    file = field["file"].maybe(Field.text)
    field["file"].require("\0" not in (file or ""), "is not a path")
    return Source(
        path=None if file is None else Path(file),
        options=_read_options(field["asked"]),
        pasted=field["pasted"].text(),
        more_files=_read_paths(field, "more_files"),
        system_decimal=field["system_decimal"].word(_MARKS) if "system_decimal" in field else None,
        exact="exact" in field and field["exact"].flag(),
    )


def _options_record(options: ReadOptions) -> Record:
    joined = [
        {"join": o.table, "id": o.id_column, "header_row": o.header_row, "transpose": o.transpose}
        for o in options.join_options
    ]
    return {
        "sheet": options.sheet,
        "header_row": options.header_row,
        "transpose": options.transpose,
        "range": options.cell_range,
        "id": options.id_column,
        "decimal": options.decimal,
        "delimiter": options.delimiter,
        "encoding": options.encoding,
        "gap_code": options.gap_codes,
        "join": options.joins,
        **({"join_options": joined} if joined else {}),
        **({"average_scans": True} if options.average_scans else {}),
    }


def _read_options(field: Field) -> ReadOptions:
    return ReadOptions(
        sheet=field["sheet"].maybe(Field.text),
        header_row=field["header_row"].maybe(lambda row: row.whole(0, 2**31 - 1)),
        transpose=field["transpose"].maybe(Field.flag),
        cell_range=field["range"].maybe(Field.text),
        id_column=field["id"].maybe(Field.text),
        decimal=field["decimal"].maybe(Field.text),
        delimiter=field["delimiter"].maybe(Field.text),
        gap_codes=field["gap_code"].texts() if "gap_code" in field else (),
        encoding=field["encoding"].maybe(Field.text),
        joins=field["join"].texts(),
        join_options=tuple(map(_read_join_options, _each(field, "join_options"))),
        average_scans="average_scans" in field and field["average_scans"].flag(),
    )


def _read_join_options(field: Field) -> JoinOptions:
    return JoinOptions(
        table=field["join"].text(),
        id_column=field["id"].maybe(Field.text),
        header_row=field["header_row"].maybe(lambda row: row.whole(0, 2**31 - 1)),
        transpose=field["transpose"].maybe(Field.flag),
    )
