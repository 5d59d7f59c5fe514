"""The findings of symmetric PLS, in a few plain sentences."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from plsgui.analysis.findings import Finding, Remedy
from plsgui.analysis.symmetric import contrast_summary
from plsgui.analysis.symmetric.fit import SymmetricFit
from plsgui.analysis.symmetric.settings import KINDS
from plsgui.analysis.wording import counted, named, p_value, rounded
from plsgui.arrays import Floats
from plsgui.engine.evidence import LEVEL

RELIABLE_RATIO = 3.0
_MOST_DESCRIBED, _MOST_CONTRASTS = 3, 6


def findings(result: SymmetricFit) -> tuple[Finding, ...]:
    if result.settings.each_contrast:
        return (Finding(_what_was_done(result)), *_about_each_contrast(result))
    described = result.significant[:_MOST_DESCRIBED]
    return (
        Finding(_what_was_done(result)),
        *map(Finding, _against_chance(result)),
        *_offer_each_contrast(result),
        *(Finding(" ".join(_about_latent_variable(result, latent))) for latent in described),
    )


def _offer_each_contrast(result: SymmetricFit) -> Iterator[Finding]:
    if result.contrasts is not None and len(result.contrasts) > 1:
        yield Finding(
            'A latent variable blends the contrasts. The kind "non-rotated" gives each its own p.',
            remedy=Remedy(
                "Test each contrast by itself", (("kind", "non-rotated"), ("rotate", False))
            ),
        )


def _about_each_contrast(result: SymmetricFit) -> Iterator[Finding]:
    yield Finding(" ".join(contrast_summary.against_chance(result)))
    yield from (Finding(text, warning=True) for text in contrast_summary.doubt(result))
    yield from map(Finding, contrast_summary.overlap(result))
    if result.p is None:
        return
    clearest = np.argsort(result.p, kind="stable")[:_MOST_CONTRASTS]
    for contrast in sorted(clearest.tolist()):
        carriers = _who_carries(result, contrast) if contrast in result.significant else ()
        yield Finding(" ".join((contrast_summary.verdict(result, contrast), *carriers)))
    if (others := result.components - len(clearest)) > 0:
        yield Finding(f"The table of strengths has {counted(others, 'more contrast')}.")


def _what_was_done(result: SymmetricFit) -> str:
    blocks, settings = result.blocks, result.settings
    cells = counted(len(result.cells), result.design.noun)
    if settings.uses_y:
        other = counted(len(blocks.y.names), "seed" if settings.kind == "seed" else "Y variable")
        other += f" within {cells}" if len(result.cells) > 1 else ""
    elif result.contrasts is not None:
        other = f"{counted(len(result.contrasts), 'contrast')} of {cells}"
    else:
        other = cells
    rows = counted(len(blocks.rows), "row")
    if settings.condition is not None:
        rows += f" from {counted(len(result.design.layout.rows), 'subject')}"
    return (
        f"{KINDS[settings.kind][0]} PLS relates {counted(len(blocks.x.names), 'X variable')} to "
        f"{other}, over {rows}."
    )


def _against_chance(result: SymmetricFit) -> Iterator[str]:
    count, total = result.standing_out, result.components
    if result.p_stepwise is None or count is None:
        yield (
            f"The first latent variable holds {_share(result, 0)} of the squared covariance. No "
            "shuffles were run, so it is not known whether it stands out from chance."
        )
        return
    shuffles = counted(result.settings.permutations, "permutation")
    shuffles += ", without rotation" * result.settings.rotate
    if count == 0:
        yield (
            "No latent variable stands out from chance: the first has "
            f"p = {p_value(result.p_stepwise[0])} in {shuffles}. Patterns in the saliences and "
            "scores may be noise."
        )
        yield from _hidden_behind_subjects(result)
        return
    which = "The one latent variable" if total == 1 else f"{count} of {total} latent variables"
    caveat = " The test is exact for the first only; a later one may echo the same effect."
    yield (
        f"{which} stand{'s' * (count == 1)} out from chance "
        f"({'stepwise ' * (total > 1)}p ≤ {LEVEL} in {shuffles}).{caveat * (count > 1)}"
    )


def _hidden_behind_subjects(result: SymmetricFit) -> Iterator[str]:
    """Point out a later latent variable that is significant although the first is not.

    In a group × condition design, between-subject noise can outrank a real condition effect.
    """
    settings = result.settings
    crossed = settings.group is not None and settings.condition is not None
    if result.p is None or not crossed or settings.uses_y or settings.rotate:
        return
    latent = int(result.p.argmin())
    if result.p[latent] <= LEVEL / result.components:
        yield (
            f"However, latent variable {latent + 1} has p = {p_value(result.p[latent])}. "
            "Differences between subjects may be hiding an effect of the conditions: test that "
            'with a contrast of its own, in the kind "non-rotated".'
        )


def _share(result: SymmetricFit, latent: int) -> str:
    squares = result.fit.values**2
    return f"{rounded(100 * squares[latent] / squares.sum())}%"


def _about_latent_variable(result: SymmetricFit, latent: int) -> Iterator[str]:
    assert result.p_stepwise is not None
    yield (
        f"Latent variable {latent + 1} holds {_share(result, latent)} of the squared covariance "
        f"({'stepwise ' * (latent > 0)}p = {p_value(result.p_stepwise[latent])})."
    )
    if not result.settings.uses_y:
        centres = result.on_scores[:, latent]
        high, low = (named([result.cells[cell]]) for cell in (centres.argmax(), centres.argmin()))
        yield f"It is highest in {high} and lowest in {low}."
    yield from _who_carries(result, latent)


def _who_carries(result: SymmetricFit, latent: int) -> Iterator[str]:
    if result.bootstrap is None:
        yield "Run the bootstrap to see which variables carry it reliably."
        return
    # Bootstrap ratios say nothing about a block with a single variable.
    if len(result.blocks.x.names) > 1:
        yield _carriers("X", result.blocks.x.names, result.bootstrap.x.ratio[:, latent])
    if result.settings.uses_y and result.bootstrap.y and len(result.y_side) > 1:
        yield _carriers("Y", list(result.y_side), result.bootstrap.y.ratio[:, latent])


def _carriers(block: str, names: Sequence[str], ratios: Floats) -> str:
    rule = f"bootstrap ratio beyond ±{RELIABLE_RATIO:g}"
    reliable = np.flatnonzero(np.abs(ratios) > RELIABLE_RATIO)
    if not reliable.size:
        return f"No single {block} variable carries it reliably ({rule})."
    reliable = reliable[np.argsort(-np.abs(ratios[reliable]), kind="stable")]
    sides = [
        f"{named((names[variable] for variable in side), 4)} {word}"
        for word, side in (
            ("positively", reliable[ratios[reliable] > 0]),
            ("negatively", reliable[ratios[reliable] < 0]),
        )
        if side.size
    ]
    by_chance = round(math.erfc(RELIABLE_RATIO / math.sqrt(2)) * len(names))
    if by_chance:
        rule += f", which {by_chance:,} or more may reach by chance"
    carry = "carries" if reliable.size == 1 else "carry"
    return (
        f"In {block}, {reliable.size:,} of {len(names):,} {carry} "
        f"it reliably ({rule}): {'; '.join(sides)}."
    )
