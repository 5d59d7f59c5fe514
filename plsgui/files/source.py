"""Where the data came from, so that they can be read again in another way."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Self

from plsgui.analysis.wording import counted
from plsgui.files.reading.formats import name_of
from plsgui.files.reading.join_paths import whole_join
from plsgui.files.reading.options import ReadOptions, WantsSheet

if TYPE_CHECKING:
    from plsgui.files.reading.reader import Reading


@dataclass(frozen=True)
class Source:
    """A file, a folder, several files or pasted text, with the options for reading it."""

    path: Path | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    pasted: str = ""
    more_files: tuple[Path, ...] = ()  # read together with `path`, as one data set
    # The decimal mark of the computer on which it was pasted, for numbers such as 1.234.
    system_decimal: str | None = None
    exact: bool = False  # `pasted` has a spreadsheet's own values, not the digits on show
    appended: tuple["Source", ...] = ()  # whose rows are added below

    @classmethod
    def from_files(cls, paths: Sequence[Path]) -> Self:
        """Files and folders of spectra make one data set, and any others are joined to it."""
        # Late, as are the readers below, so that the start page does not wait for pandas.
        from plsgui.files.reading.spectra.collecting import spectra_among
        from plsgui.files.reading.spectra.listing import counting_order

        together = set(spectra_among(paths))
        ordered = sorted(together, key=lambda path: counting_order(str(path)))
        first, *more = ordered or paths[:1]
        joined = (str(path) for path in paths if path != first and path not in together)
        return cls(first, ReadOptions(joins=tuple(joined)), more_files=tuple(more))

    @property
    def name(self) -> str:
        return name_of([self.path, *self.more_files]) if self.path else "Pasted data"

    def like(self, other: "Source") -> Self:
        """As new rows for a model of `other`."""
        return replace(self, options=self.options.like(other.options))

    def read(self, wants_sheet: WantsSheet | None = None) -> "Reading":
        """A lab sheet in a folder is joined if `wants_sheet` says so; see `as_read`."""
        reading = self._read_alone(self.options, wants_sheet)
        first = replace(self.as_read(reading), appended=())
        for more in self.appended:
            reading = first.with_rows_of(more, reading)
        return reading

    def as_read(self, reading: "Reading") -> Self:
        """The source that repeats the reading, with any lab sheet that was joined unasked."""
        return replace(self, options=replace(self.options, joins=reading.decided.joins))

    def with_rows_of(self, more: "Source", reading: "Reading") -> "Reading":
        """This source's `reading`, with the rows of `more` below."""
        from plsgui.files.reading.added_rows import with_rows_added

        joins = {table: self._whole_path(table, reading) for table in self.options.joins}
        first = replace(
            self.options,
            joins=tuple(joins.values()),
            join_options=tuple(replace(o, table=joins[o.table]) for o in self.options.join_options),
        )
        sheet = reading.signal or self.options.sheet
        old = reading.dataset
        dataset = with_rows_added(old, first, sheet, more.options, more._read_alone, more.name)
        added = counted(dataset.row_count - old.row_count, "row")
        return replace(
            reading, dataset=dataset, layout=f"{reading.layout}; {added} from {more.name}"
        )

    def _whole_path(self, table: str, reading: "Reading") -> str:
        """A joined file may have been found beside this one."""
        if self.path is None or table in reading.sheets:
            return table
        return whole_join(table, self.path) or table

    def _read_alone(self, options: ReadOptions, wants_sheet: WantsSheet | None) -> "Reading":
        from plsgui.files.reading.reader import read_file, read_pasted

        if self.path is None:
            return read_pasted(self.pasted, options, self.system_decimal, self.exact)
        return read_file(self.path, options, self.more_files, wants_sheet)
