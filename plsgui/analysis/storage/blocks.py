"""Storing which rows and variables a run used. Their values come from the data set on opening.

The choice is stored, not derived again, since the rules that made it may change.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.coding import Variable, encode
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.exclusions import Exclusions
from plsgui.analysis.names import find_name
from plsgui.analysis.spectrum import Headers
from plsgui.analysis.storage.fields import Field, Record
from plsgui.analysis.wording import in_full
from plsgui.arrays import Floats, Ints, Texts
from plsgui.memory import require_memory


def blocks_record(blocks: Blocks) -> Record:
    return {
        "x": _block_record(blocks.x),
        "y": _block_record(blocks.y),
        "analysed": rows_record(blocks),
        "excluded": blocks.excluded and rows_record(blocks.excluded),
    }


def rows_record(blocks: Blocks) -> Record:
    return {"rows": blocks.rows, "factors": list(blocks.factors), "notes": blocks.notes}


def _block_record(block: Block) -> Record:
    coding = [
        {"name": name, "level": variable.level, "log10": variable.logged}
        for name, variable in zip(block.names, block.coding, strict=False)
    ]
    return {"columns": block.columns, "coding": coding or None}


class BlockReader:
    """Rebuilds blocks from the record `run`, which `blocks_record` filled, and the data set."""

    def __init__(self, run: Field, data: Dataset, ids: pd.Index, exclusions: Exclusions) -> None:
        self._run, self._data, self._ids = run, data, ids
        self._places = {name: column for column, name in enumerate(data.names)}
        self._exclusions = exclusions.described(ids, data.names)

    def analysed(self) -> Blocks:
        blocks = self.rows(self._run["analysed"])
        self._run.require(len(blocks.rows) >= 3 and blocks.x.names, "has too few rows or columns")
        excluded = self._run["excluded"].maybe(self.rows)
        return replace(blocks, exclusions=self._exclusions, excluded=excluded)

    def test(self, field: Field) -> Blocks:
        return replace(self.rows(field), exclusions=self._exclusions)

    def rows(self, field: Field) -> Blocks:
        data = self._data
        rows = field["rows"].rising_positions(data.row_count)
        field["rows"].require(rows.size, "is empty")
        return Blocks(
            x=replace(self._block(self._run["x"], rows), table=Headers.of(data)),
            y=self._block(self._run["y"], rows),
            observations=self._ids if len(rows) == data.row_count else self._ids[rows],
            rows=rows,
            factors={
                name: data.column_text(find_name(name, data.names))[rows]
                for name in field["factors"].texts()
            },
            source=data.source,
            notes=field["notes"].texts(),
            samples=data.samples[rows] if data.samples is not None else None,
        )

    def _block(self, field: Field, rows: Ints) -> Block:
        data = self._data
        columns = field["columns"].positions(len(data.names), None)
        require_memory(2 * 8 * len(rows) * len(columns))
        names = tuple(data.names[column] for column in columns.tolist())

        def numbers(wanted: list[str]) -> Floats:
            places = np.array([self._places[name] for name in wanted], np.intp)
            return data.numbers[np.ix_(rows, places)]

        def texts(name: str) -> Texts:
            if (column := self._places[name]) in data.texts:
                return data.texts[column][rows]
            # Class codes. Adding 0 makes −0 the same class as 0.
            return np.array([in_full(code + 0.0) for code in data.numbers[rows, column]], object)

        if (coded := field["coding"].maybe(lambda coding: coding.each(len(names)))) is None:
            block = Block(numbers(list(names)), names, columns)
        else:
            coding = tuple(
                Variable(name, each["level"].text(), each["log10"].flag())
                for name, each in zip(names, coded, strict=True)
            )
            shown = tuple(each["name"].text() for each in coded)
            block = Block(encode(coding, numbers, texts), shown, columns, coding)
        field.require(len(set(block.variables)) == len(columns), "has a variable twice")
        return block
