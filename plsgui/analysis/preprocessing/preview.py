"""X before and after preprocessing, without a fit."""

from dataclasses import dataclass, replace

from plsgui.analysis.blocks import Block
from plsgui.analysis.kinds import analysis_of
from plsgui.analysis.preprocessing.preprocessed import preprocess
from plsgui.analysis.preprocessing.steps.selection import before_selection
from plsgui.analysis.request import Request
from plsgui.arrays import Ints


@dataclass(frozen=True, eq=False)
class PreprocessingPreview:
    before: Block
    after: Block
    rows: Ints  # positions in the data set
    notes: tuple[str, ...]


def preview(request: Request) -> PreprocessingPreview:
    """The steps as learned from all the training rows."""
    blocks, settings = request.blocks(), request.settings
    training = analysis_of(settings).training_rows(blocks, settings)
    steps = settings.get("preprocess", ())
    done = preprocess(training, previewed := before_selection(steps), as_chosen=blocks)
    later = [
        f"The preview stops before {s.name}, which needs a run." for s in steps[len(previewed) :]
    ]
    after = replace(done.predictors, values=done.x)
    return PreprocessingPreview(done.raw, after, training.rows, (*done.notes, *later[:1]))
