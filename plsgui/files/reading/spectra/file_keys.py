"""Matching files to the rows of a lab sheet: by path, by stem, or by the start of the name."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from enum import StrEnum
from pathlib import PurePosixPath
from typing import NamedTuple

from plsgui.analysis.column_names import may_be_id_name
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.names import folded, loose
from plsgui.files.reading.formats import suffixes
from plsgui.files.reading.keys import key_candidates, key_values
from plsgui.files.reading.spectra.scan_table import RowOrigin
from plsgui.progress import keep_alive

# Where a sample's name may end: before a separator, or between a letter and a digit. Not inside
# a number, since S1 is not S10, and 1 is not 1.5.
_BOUNDARY = re.compile(
    r"(?<=[^\W_])(?=[\W_])(?!(?<=\d)[.,]\d)|(?<=[^\W\d_])(?=\d)|(?<=\d)(?=[^\W\d_])"
)
_ASD_COUNTER = re.compile(r"(?i)(.+)\d{5}\.asd")  # the instrument adds it without a separator
_WORD = re.compile(r"[^\W\d_]{3,}")
_OF_REPLICATES = {"rep", "replicate", "repeat", "scan", "rescan", "run", "dup", "copy", "spectrum"}


class Rule(StrEnum):
    """How a key names a file. Each completes "The files match by …"."""

    NAME = "their names"
    PATH = "their paths"
    STEM = "their names without the ending"
    START = "the start of their names"


class _Hit(NamedTuple):
    key: str
    rule: Rule
    shared: int = 0  # how many of the key's folders are the file's too
    rest: str = ""  # of the name, after a key that is only its start


class FileMatch(NamedTuple):
    column: int  # of the sheet
    keys: list[str]  # for each scan, the cell that names it, or ""
    rule: Rule  # of most

    @property
    def matched(self) -> int:
        return sum(map(bool, self.keys))


def match_files(origins: Sequence[RowOrigin], sheet: Dataset, given: bool) -> FileMatch | None:
    """By the column that names most files; or by the sheet's ID, if the user has `given` that."""
    best, most = None, (0, 0, 0)
    for column in key_candidates(sheet, given):
        # Small whole numbers are also scores and counts.
        named = column == sheet.id_column or may_be_id_name(sheet.names[column])
        if column not in sheet.texts and not named:
            continue
        cells = key_values(sheet, column).cells
        if hits := _hits(origins, cells):
            rows, keys = Counter(cells), [hit.key for hit in hits.values()]
            score = sum(rows[key] == 1 for key in keys), len(set(keys)), len(keys)
            if score > most:
                rule = Counter(hit.rule for hit in hits.values()).most_common(1)[0][0]
                each = [hits[row].key if row in hits else "" for row in range(len(origins))]
                best, most = FileMatch(column, each, rule), score
    return best


def _hits(origins: Sequence[RowOrigin], cells: Sequence[str]) -> dict[int, _Hit]:
    index, hits = _KeyIndex(cells), {}
    for row, origin in enumerate(origins):
        keep_alive()
        if (hit := index.whole(origin) or index.start(origin)) is not None:
            hits[row] = hit
    astray = {*_in_other_folders(hits), *_longer_names(hits)}
    return {row: hit for row, hit in hits.items() if row not in astray}


def _parts(key: str) -> list[str]:
    return [part for part in re.split(r"[\\/]", key) if part not in ("", ".", "..")] or [key]


class _KeyIndex:
    def __init__(self, cells: Sequence[str]) -> None:
        self._by_name: defaultdict[tuple[int, str], list[str]] = defaultdict(list)
        endings = set(suffixes())
        for key in filter(None, dict.fromkeys(cells)):
            name = PurePosixPath(_parts(key)[-1])
            # The sheet may name the instrument's own file, of which this one is an export.
            names = {str(name), key, *[name.stem] * (name.suffix.casefold() in endings)}
            for form in {form for own in names for form in _forms(own)}:
                self._by_name[form].append(key)

    def whole(self, origin: RowOrigin) -> _Hit | None:
        path = origin.path
        of_several = not origin.label.endswith(path.name)
        names = [(origin.label, Rule.NAME), (origin.name, Rule.NAME)] * of_several
        for name, rule in (*names, (path.name, Rule.NAME), (path.stem, Rule.STEM)):
            if keys := self._keys(name):
                folders = [folded(part) for part in reversed(path.parts[:-1])]
                shared = {key: _shared_folders(key, folders) for key in keys}
                most = max(shared.values())
                if len(best := [key for key in keys if shared[key] == most]) > 1:
                    best = [key for key in best if key == name or len(_parts(key)) == most + 1]
                    best = [name] if name in best else best
                return _Hit(best[0], Rule.PATH if most else rule, most) if len(best) == 1 else None
        return None

    def start(self, origin: RowOrigin) -> _Hit | None:
        """The longest key that starts the file's name, or else its path."""
        path = origin.path
        if (counter := _ASD_COUNTER.fullmatch(path.name)) and len(self._keys(counter[1])) == 1:
            return _Hit(self._keys(counter[1])[0], Rule.START)
        for name in dict.fromkeys((path.stem, origin.label.removesuffix(path.suffix))):
            for cut in reversed([each.start() for each in _BOUNDARY.finditer(name)]):
                keys = [
                    key for key in self._keys(name[:cut]) if "/" in name or _parts(key) == [key]
                ]
                if keys:
                    return _Hit(keys[0], Rule.START, 0, name[cut:]) if len(keys) == 1 else None
        return None

    def _keys(self, name: str) -> list[str]:
        found = (self._by_name.get(form) for form in _forms(name) if name)
        return next(filter(None, found), [])


def _forms(name: str) -> Iterator[tuple[int, str]]:
    """From the strictest."""
    return enumerate(form(name) for form in (folded, loose))


def _shared_folders(key: str, folders: Sequence[str]) -> int:
    """How many folders agree, from the innermost outwards."""
    agree = [folded(a) == b for a, b in zip(_parts(key)[-2::-1], folders, strict=False)]
    return [*agree, False].index(False)


def _in_other_folders(hits: dict[int, _Hit]) -> list[int]:
    """Where the sheet's folders are those of the files, a namesake elsewhere is another file."""
    paths = {row: hit for row, hit in hits.items() if len(_parts(hit.key)) > 1}
    usual = sorted(hit.shared for hit in paths.values())[len(paths) // 2] if paths else 0
    return [row for row, hit in paths.items() if hit.shared < min(usual, len(_parts(hit.key)) - 1)]


def _longer_names(hits: dict[int, _Hit]) -> list[int]:
    """Files such as `caffeine_citrate_1`, which start with the key of another sample.

    A word after the key is harmless if other samples' files have it too, or most have their own.
    """
    words = {
        row: set(_WORD.findall(folded(hit.rest))) - _OF_REPLICATES for row, hit in hits.items()
    }
    keys = defaultdict(set)
    for row, own in words.items():
        for word in own:
            keys[word].add(hits[row].key)
    odd = [row for row, own in words.items() if any(len(keys[word]) == 1 for word in own)]
    return odd if 2 * len(odd) <= len(hits) else []
