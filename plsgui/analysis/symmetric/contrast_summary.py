"""Sentences about contrasts that are each tested by themselves."""

from collections.abc import Iterator

import numpy as np

from plsgui.analysis.symmetric.design import overlapping
from plsgui.analysis.symmetric.fit import SymmetricFit
from plsgui.analysis.wording import counted, listed, named, p_value, quoted
from plsgui.arrays import Floats
from plsgui.engine.evidence import LEVEL


def numbered(contrasts: list[int]) -> str:
    """Contrasts, given from 0, as `contrast 2` or `contrasts 1 and 3`."""
    return f"contrast{'s' * (len(contrasts) > 1)} {listed((k + 1 for k in contrasts), 8)}"


def against_chance(result: SymmetricFit) -> Iterator[str]:
    found, total = result.significant, result.components
    if result.p is None:
        yield "No shuffles were run, so it is not known whether a contrast stands out from chance."
        return
    rule = f"(p ≤ {LEVEL} in {counted(result.settings.permutations, 'permutation')})"
    if not found:
        yield f"No contrast stands out from chance {rule}."
        yield "Patterns in the saliences and scores may be noise."
    else:
        which = "The one contrast" if total == 1 else f"{len(found)} of {total} contrasts"
        yield f"{which} stand{'s' * (len(found) == 1)} out from chance {rule}."
    if found and total > 1:
        yield _after_correction(result)


def _after_correction(result: SymmetricFit) -> str:
    assert result.p_holm is not None
    correction = f"Holm's correction for {result.components} tests"
    if result.components / (1 + result.settings.permutations) > LEVEL:
        return f"There are too few shuffles for any to pass {correction}."
    kept = np.flatnonzero(result.p_holm <= LEVEL).tolist()
    still = f"{numbered(kept) if kept else 'none'} still stand{'s' * (len(kept) < 2)} out"
    return f"With {correction}, {still}."


def overlap(result: SymmetricFit) -> Iterator[str]:
    assert result.contrasts is not None
    if pairs := overlapping(result.contrasts):
        which = listed((f"{one + 1} with {other + 1}" for one, other in pairs), 3)
        yield (
            f"The contrasts are not orthogonal ({which}), so one effect can show in several, and "
            "their tests are not separate evidence."
        )


def doubt(result: SymmetricFit) -> Iterator[str]:
    if result.doubtful:
        causes = ["the groups differ in spread"] * (len(result.design.layout.members) > 1)
        causes += ["the differences between conditions are skewed"] * bool(
            result.settings.condition
        )
        yield (
            f"Do not rely on {numbered(result.doubtful)}: {' or '.join(causes)}, enough to give "
            "so small a p with no difference in the means."
        )


def verdict(result: SymmetricFit, contrast: int) -> str:
    assert result.p is not None
    judged = "stands out" if result.p[contrast] <= LEVEL else "could be chance"
    p = p_value(result.p[contrast])
    return f"Contrast {contrast + 1}, {compared(result, contrast)}, {judged} (p = {p})."


def compared(result: SymmetricFit, contrast: int) -> str:
    """What a contrast compares. The side that is named first has the higher scores."""
    assert result.contrasts is not None
    weights = result.contrasts[contrast] * result.fit.y_saliences[contrast, contrast]
    weights = (weights - weights.mean()) / np.abs(weights).max()
    group, condition = result.settings.group, result.settings.condition
    if group is None or condition is None:
        return _sides(weights, result.cells)
    layout = result.design.layout
    table = weights.reshape(len(layout.members), -1)
    first_rows = np.reshape([rows[0] for rows in layout.cell_rows], table.shape)
    by_group, by_condition = table.mean(axis=1), table.mean(axis=0)
    if np.allclose(table, by_group[:, None]):
        return _sides(by_group, tuple(result.blocks.factors[group][first_rows[:, 0]]))
    if np.allclose(table, by_condition):
        return _sides(by_condition, tuple(result.blocks.factors[condition][first_rows[0]]))
    if np.allclose(by_group, 0) and np.allclose(by_condition, 0):
        return f"an interaction of {quoted(group)} and {quoted(condition)}"
    return _sides(weights, result.cells)


def _sides(weights: Floats, names: tuple[str, ...]) -> str:
    high, low = (np.flatnonzero(side > 1e-9) for side in (weights, -weights))
    return " against ".join(named((names[k] for k in side), 3) for side in (high, low))
