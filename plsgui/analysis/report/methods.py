"""The methods paragraph, for a paper. Each sentence follows from what was really done."""

from collections import Counter
from collections.abc import Iterator

from plsgui import __version__
from plsgui.analysis.blocks import Blocks
from plsgui.analysis.regression.applied import Applied
from plsgui.analysis.regression.result import RegressionResult
from plsgui.analysis.report import regression_methods, symmetric_methods
from plsgui.analysis.report.references import Citations
from plsgui.analysis.result import Result
from plsgui.analysis.symmetric.result import SymmetricResult
from plsgui.analysis.wording import counted, listed


def methods(result: Result) -> tuple[str, list[str]]:
    """The paragraph, and the references for it."""
    cite = Citations()
    if isinstance(result, Applied):
        result = result.whole
    if isinstance(result, RegressionResult):
        first, *rest = regression_methods.sentences(result, cite)
    else:
        assert isinstance(result, SymmetricResult)
        first, *rest = symmetric_methods.sentences(result, cite)
    sentences = [first, *_set_aside(result.blocks), *rest]
    sentences.append(f"All calculations were made with plsgui {__version__}.")
    return " ".join(sentences), cite.references


def edit_notes(blocks: Blocks) -> list[str]:
    return [note for note in blocks.notes if note.startswith("Edited ")]


def _set_aside(blocks: Blocks) -> Iterator[str]:
    kinds = Counter(record.kind for record in blocks.exclusions)
    if kinds:
        nouns = {"row": "observation", "column": "variable"}
        counts = listed(counted(count, nouns[kind]) for kind, count in kinds.items())
        yield f"Beforehand, the analyst had excluded {counts}."
    if edit_notes(blocks):
        yield "Some values had been edited by the analyst after the file was read."
    for_gaps = [note for note in blocks.notes if note.startswith("Left out ")]
    if any(" for gaps: " in note or " whose predictors are mostly " in note for note in for_gaps):
        yield "These counts omit observations that were left out for missing values."
    if any(" for being mostly empty: " in note for note in for_gaps):
        yield "Predictors with more than half of their values missing were left out."
