"""Finding the column or sheet that a user means by a name."""

import difflib
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from plsgui.analysis.wording import named, quoted
from plsgui.errors import InputError


def folded(name: str) -> str:
    """A name normalised for matching: NFC, case-folded, and with whitespace collapsed."""
    return unicodedata.normalize("NFC", " ".join(name.split())).casefold()


def loose(name: str) -> str:
    """Normalise an ID's case, spaces and leading zeros.

    1.05 stays distinct from 1.5, and "1 12" from "11 2".
    """
    if name.isascii() and name.isdecimal():
        return name.lstrip("0") or "0"
    unpadded = re.sub(r"(?<!\d)(?<!\d[.,])0+(?=\d)", "", re.sub(r"^(\d+)\.0$", r"\1", folded(name)))
    return re.sub(r"(?<!\d) | (?!\d)", "", unpadded)


def partners(ours: Sequence[str], theirs: Sequence[str]) -> dict[str, str]:
    """Map each ID to its match: an exact one, or else a normalised one that is unique."""
    own, other = ([name for name in dict.fromkeys(ids) if name] for ids in (ours, theirs))
    partner: dict[str, str] = {}
    keys: tuple[Callable[[str], str], ...] = (str, folded, loose)
    for key in keys:
        taken = set(partner.values())
        own_keys, other_keys = [key(name) for name in own], [key(name) for name in other]
        counts = Counter(own_keys), Counter(other_keys)
        by_key = dict(zip(other_keys, other, strict=True))
        for name, form in zip(own, own_keys, strict=True):
            if counts[0][form] == counts[1][form] == 1 and by_key[form] not in taken:
                partner.setdefault(name, by_key[form])
    return partner


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    """A second "Fat" becomes "Fat (2)"."""
    given = list(names)
    taken, seen, result = set(given), Counter[str](), []
    for base in given:
        name = base
        seen[base] += 1
        while seen[base] > 1 and (name := f"{base} ({seen[base]})") in taken:
            seen[base] += 1
        taken.add(name)
        result.append(name)
    return tuple(result)


def comparable(value: str) -> str | float:
    """A cell's text in the form in which it is matched: as a number if it is one, else folded."""
    try:
        number = float(value.replace(",", "."))
    except ValueError:
        return folded(value)
    return number if math.isfinite(number) else folded(value)


def find_name(wanted: str, names: Sequence[str], noun: str = "column") -> int:
    """The position of `wanted`: an exact match, or else the only one ignoring case and spacing."""
    matches = _matches(wanted, names)
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise InputError(
            f"{quoted(wanted)} could be the {noun} {named(names[i] for i in matches)}.",
            "Type the name exactly, with its capitals and spaces.",
        )
    nearest = _nearest(wanted, names)
    raise InputError(
        f"There is no {noun} named {quoted(wanted)}.",
        f"Did you mean {quoted(nearest)}?" if nearest else f"The choices are {named(names, 8)}.",
    )


def find_columns(wanted: Iterable[str], names: Sequence[str]) -> list[int]:
    """Positions of names and of `FIRST..LAST` ranges, in the order given and each once."""
    return list(dict.fromkeys(column for one in wanted for column in _expand(one, names)))


def _nearest(wanted: str, names: Sequence[str]) -> str | None:
    """The closest name, to suggest: by axis value for a wavelength, otherwise by spelling."""
    # Imported here, so that parsing a command line does not wait for NumPy.
    from plsgui.analysis.spectrum import axis_value, spectrum_columns

    value = axis_value(wanted) if wanted[:1].isdigit() else None
    if value is not None and (axis := spectrum_columns(names)):
        return min((names[j] for j in axis), key=lambda name: abs((axis_value(name) or 0) - value))
    spellings = {folded(name): name for name in names}
    close = difflib.get_close_matches(folded(wanted), spellings, n=1, cutoff=0.5)
    return spellings[close[0]] if close else None


def _matches(wanted: str, names: Sequence[str]) -> list[int]:
    if wanted in names:
        return [names.index(wanted)]
    key = folded(wanted)
    return [position for position, name in enumerate(names) if folded(name) == key]


def _expand(wanted: str, names: Sequence[str]) -> range:
    first, last = wanted, wanted
    if ".." in wanted and not _matches(wanted, names):
        # A name may hold or end in a dot, so try each place where the text could be cut.
        cuts = [(wanted[:i], wanted[i + 2 :]) for i in range(len(wanted)) if wanted[i:][:2] == ".."]
        first, last = next((cut for cut in cuts if all(_matches(n, names) for n in cut)), cuts[0])
    low, high = sorted((find_name(first, names), find_name(last, names)))
    return range(low, high + 1)
