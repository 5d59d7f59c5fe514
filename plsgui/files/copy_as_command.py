"""Building the `plsgui` command line that repeats a run."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, TypeAlias

from plsgui.analysis.dataset import Kind
from plsgui.analysis.names import find_columns, folded
from plsgui.analysis.projection import Projection
from plsgui.analysis.result import AnalysisResult, Flippable
from plsgui.analysis.roles import (
    Role,
    columns_with,
    id_column,
    roles_by_name,
)
from plsgui.analysis.settings import Setting, Settings
from plsgui.analysis.value_types import NotExpressible, Switch
from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files import shell
from plsgui.files.project.contents import Draft, Run
from plsgui.files.reading.formats import holds_data
from plsgui.files.reading.join_paths import whole_join
from plsgui.files.source import Source

# A flag with its value: True if it takes none, and None or False to leave it out.
_Option: TypeAlias = tuple[str, str | int | bool | None]

_LONGEST_LINE = 8000  # cmd takes 8,191 characters
_DELIMITERS = {"\t": "tab", " ": "space", ",": "comma", ";": "semicolon"}


def needs_project(run: Run) -> bool:
    """Whether flags alone cannot repeat the run, so that the command must name a project."""
    return _from_data(run) is None


def as_command(run: Run, project: Path | None) -> str:
    """The command that repeats the run: on the data file if flags suffice, else on `project`."""
    if line := _from_data(run):
        return line
    if project is None:
        raise InputError(
            "A command cannot repeat this run from the data file alone.",
            "Save the project first, and the command will run from that.",
        )
    saved = run.request.settings
    changes = [(s, v) for s, v in run.result.to_repeat()[0].values() if v != saved.get(s.key)]
    options = [("--run", run.number), *_setting_options(changes), *_view_options(run.result)]
    try:
        return _line(run, project, options)
    except NotExpressible:
        raise InputError(
            f"The path {quoted(project)} has a character that is not safe in a command.",
            "Save the project under a plainer name, or in another folder.",
        ) from None


def _from_data(run: Run) -> str | None:
    request, path = run.request, run.draft.source.path
    if path is None or run.draft.source.more_files or not holds_data(path):
        return None
    if request.edits or request.exclusions or request.standards:
        return None
    try:
        options = [*_reading_options(run.draft, path), *_role_options(run.draft)]
        options.append(("--unreadable", "gap" if request.unreadable_as_gaps else None))
        options += [
            *_setting_options(_spelled_out(run.result.to_repeat()[0])),
            *_view_options(run.result),
        ]
        return _line(run, path, options)
    except NotExpressible:
        return None


def _line(run: Run, file: Path, options: Sequence[_Option]) -> str:
    words = ["plsgui", run.request.settings.command, str(file.absolute())]
    for flag, value in options:
        if value is True:
            words.append(flag)
        elif value == "--":  # argparse swallows it, even after an equals sign
            raise NotExpressible
        elif value is not None and value is not False:
            # A leading dash would be taken for a flag, and PowerShell drops an empty word.
            text = str(value)
            words += [f"{flag}={text}"] if text[:1] in ("", "-") else [flag, text]
    line = " ".join(map(shell.quote, words))
    if len(line) > _LONGEST_LINE or not all(map(shell.can_quote, words)):
        raise NotExpressible
    return line


def _reading_options(draft: Draft, path: Path) -> Iterator[_Option]:
    options = draft.source.options
    yield "--sheet", options.sheet
    yield "--header-row", options.header_row
    yield "--transpose" if options.transpose else "--no-transpose", options.transpose is not None
    yield "--range", options.cell_range
    yield "--decimal", options.decimal
    yield "--delimiter", _DELIMITERS.get(options.delimiter or "", options.delimiter)
    yield "--encoding", options.encoding
    yield from (("--gap-code", code) for code in options.gap_codes)
    other_id = _other_id(draft)
    yield "--id", options.id_column if other_id is None else other_id
    for wanted in options.joins:
        if folded(wanted) in map(folded, draft.reading.sheets_to_join):
            yield "--join", wanted
        elif whole := whole_join(wanted, path):
            yield "--join", whole
        else:
            raise NotExpressible
        own = options.for_join(wanted)
        yield "--join-id", own.id_column
        yield "--join-header-row", own.header_row
        yield f"--{'' if own.transpose else 'no-'}join-transpose", own.transpose is not None
    yield "--average-scans", options.average_scans
    for more in draft.source.appended:
        if more.path is None or more != Source(more.path) or not holds_data(more.path):
            raise NotExpressible
        yield "--append", str(more.path.absolute())


def _other_id(draft: Draft) -> str | None:
    """The value for --id, or None if the ID column is still the one chosen on reading."""
    dataset, roles = draft.request.dataset, draft.request.roles
    chosen, as_read = id_column(roles), dataset.id_column
    in_use = as_read is not None and roles[as_read] in (Role.PREDICTOR, Role.RESPONSE)
    if chosen == (None if in_use else as_read):
        return None
    # --id does more than the role: it decides how rows are joined, and how the column is read.
    retyped = chosen is not None and dataset.kinds[chosen] is not Kind.TEXT
    if draft.source.options.joins or in_use or retyped:
        raise NotExpressible
    return "" if chosen is None else dataset.names[chosen]


def _role_options(draft: Draft) -> Iterator[_Option]:
    dataset, roles = draft.request.dataset, draft.request.roles
    responses, predictors = columns_with(roles, Role.RESPONSE), columns_with(roles, Role.PREDICTOR)
    yield from (("--y", word) for word in _column_words(responses, dataset.names))
    proposed = roles_by_name(dataset, [dataset.names[column] for column in responses])
    if _other_id(draft) is not None or columns_with(proposed, Role.PREDICTOR) != predictors:
        yield from (("--x", word) for word in _column_words(predictors, dataset.names))


def _column_words(columns: list[int], names: Sequence[str]) -> Iterator[str]:
    """Yield column names, with adjacent ones as FIRST..LAST if that parses back to them."""
    for _, pairs in groupby(enumerate(columns), lambda pair: pair[1] - pair[0]):
        stretch = [column for _, column in pairs]
        word = f"{names[stretch[0]]}..{names[stretch[-1]]}"
        if len(stretch) > 2 and _means(word, names) == stretch:
            yield word
        else:
            yield from (names[column] for column in stretch)


def _means(word: str, names: Sequence[str]) -> list[int]:
    try:
        return find_columns([word], names)
    except InputError:
        return []


def _spelled_out(settings: Settings) -> list[tuple[Setting, Any]]:
    """The settings that are not at their defaults, and the preset even if it is."""
    return [(s, v) for s, v in settings.values() if v != s.default or s.key == "preset"]


def _setting_options(values: Iterable[tuple[Setting, Any]]) -> Iterator[_Option]:
    for each, value in values:
        if isinstance(each.type, Switch):
            yield each.flag, value
        else:
            yield from ((each.flag, word) for word in each.type.words(value))


def _view_options(result: AnalysisResult) -> Iterator[_Option]:
    if isinstance(result, Projection):
        yield "--components", result.to_repeat()[1]
    if isinstance(result, Flippable):
        yield from (("--flip", component) for component in sorted(result.flipped))
