"""Bootstrap errors of the saliences, and of what is read from the X scores.

A draw's latent variables come in any order and with either sign, so each is aligned first.

The longer side of R (usually X) is turned by the Procrustes rotation of the shorter side, as in the
Rotman toolbox. That rotation would carry the shorter side exactly back onto the original and hide
its variation, so the shorter side is only reordered and given matching signs.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from plsgui.arrays import Floats
from plsgui.engine.symmetric.cross_product import Correlations, CrossProduct
from plsgui.engine.symmetric.decomposition import Decomposition, procrustes
from plsgui.engine.symmetric.layout import Layout, batches
from plsgui.engine.symmetric.spread import Accumulator, Spread
from plsgui.progress import report

_STAGE = "Bootstrapping"


@dataclass(frozen=True, eq=False)
class Bootstrap:
    x: Spread  # of the saliences, p × L
    y: Spread  # k × L
    # These hold the saliences fixed: of Y's correlations with the X scores (behaviour and seed),
    # or of the cell centres on the X scores (the other kinds).
    on_scores: Spread
    centre_covariance: Floats | None  # cells × L × L, where there are centres


def on_scores(product: CrossProduct, fit: Decomposition, counts: Floats | None = None) -> Floats:
    """Y's correlations with the X scores (k × L), or the cell centres on them (cells × L).

    With `counts`, one for each draw.
    """
    if counts is None:
        return on_scores(product, fit, np.ones((1, len(fit.x_scores))))[0]
    if isinstance(product, Correlations):
        return product.correlations_with(fit.x_scores, counts).clip(-1, 1)
    centres = _centres(fit.x_scores, product.layout, counts)
    # A shift of all cells together, such as drawing other subjects gives, separates none of them.
    level = _centres(fit.x_scores, product.layout, np.ones_like(counts[:1])).mean(axis=1)
    return centres - centres.mean(axis=1, keepdims=True) + level


def bootstrap(
    product: CrossProduct, fit: Decomposition, draws: Iterable[Floats], total: int
) -> Bootstrap:
    """`draws` gives `total` vectors of row counts."""
    turn = slice(None, None, 1 if fit.y_is_shorter else -1)
    short, long = (fit.y_saliences, fit.x_saliences)[turn]
    scored = on_scores(product, fit)
    shorts, longs = Accumulator(short * fit.values, total), Accumulator(long * fit.values, total)
    scores = Accumulator(scored, total)
    strength = np.zeros(len(fit.values))
    centres = []
    (n, k), p = product.codes.shape, product.x.shape[1]
    done = 0
    for counts in batches(_STAGE, draws, total, work=k * (p // 2 + n) + n * p // 128):
        for matrix in product.resampled(counts):
            report(_STAGE, done, total)
            wide = matrix if fit.y_is_shorter else matrix.T
            vectors, values = fit.shorter_side(wide)
            matched = _matched(short, vectors, values)
            shorts.add(matched)
            strength += np.linalg.norm(matched, axis=0) / total
            # U*S* = R*'V*, and a square V is what any complete V* is rotated onto.
            square = short.shape[0] == short.shape[1]
            longs.add(wide.T @ (short if square else vectors @ procrustes(short, vectors)))
            done += 1
        for draw in on_scores(product, fit, counts):
            scores.add(draw)
            if not isinstance(product, Correlations):
                centres.append(draw)
    y_rounding, x_rounding = np.full(1, fit.rounding), product.rounding[:, None]
    short_rounding, long_rounding = [y_rounding, x_rounding][turn]
    # Repeated rows inflate a draw's singular values; their mean brings V*S* back to V's scale.
    y, x = [
        shorts.spread(short, np.where(strength > 0, strength, fit.values), short_rounding),
        longs.spread(long, fit.values, long_rounding),
    ][turn]
    spread = scores.spread(scored)
    if isinstance(product, Correlations):
        within_range = replace(spread, low=spread.low.clip(-1), high=spread.high.clip(max=1))
        return Bootstrap(x, y, within_range, None)
    deviations = np.stack([scored, *centres], axis=1)
    deviations -= deviations.mean(axis=1, keepdims=True)
    return Bootstrap(x, y, spread, deviations.mT @ deviations / total)


def ellipse(centre: Floats, covariance: Floats, points: int = 73) -> Floats:
    """The closed outline (points × 2) that holds 95% of a bivariate normal distribution."""
    variances, axes = np.linalg.eigh(covariance)
    angles = np.linspace(0, 2 * np.pi, points)
    radii = np.sqrt(-2 * np.log(0.05) * variances.clip(0))
    return centre + (np.column_stack([np.cos(angles), np.sin(angles)]) * radii) @ axes.T


def _centres(scores: Floats, layout: Layout, counts: Floats) -> Floats:
    means = [counts[:, rows] @ scores[rows] / len(rows) for rows in layout.cell_rows]
    return np.stack(means, axis=1)


def _matched(original: Floats, vectors: Floats, values: Floats) -> Floats:
    """V*S*, where each original latent variable in turn takes the closest that is left."""
    cosines = original.T @ vectors
    closeness = np.abs(cosines)
    matched = np.zeros(original.shape)
    for latent in range(len(values)):
        closest = closeness[latent].argmax()
        closeness[:, closest] = -1
        matched[:, latent] = vectors[:, closest] * np.copysign(
            values[closest], cosines[latent, closest]
        )
    return matched
