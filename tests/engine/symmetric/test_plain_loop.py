"""Each fast route against the plain loop."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from plsgui.engine.symmetric import spread
from plsgui.engine.symmetric.bootstrap import bootstrap
from plsgui.engine.symmetric.decomposition import decompose
from plsgui.engine.symmetric.permutation import null_values, stepwise_p
from plsgui.engine.symmetric.split_half import split_half
from tests.engine.symmetric import plain

each_case = pytest.mark.parametrize(("kind", "design"), plain.CASES)


def made(kind, design, p=60, m=2, change=None):
    random = np.random.default_rng(1)
    layout = plain.layout_of(design, random)
    x, y = (random.normal(5, 2, (layout.rows.size, width)) for width in (p, m))
    if change:
        change(x, y)
    product = plain.product_of(kind, x, y, layout)
    return x, y, layout, product, decompose(product), random


def badly_scaled(x, y):
    x[:, 0] *= 1e6
    y[:, 1] = y[:, 0] + 1e-6 * y[:, 1]


def awkward(x, y):
    """Constant, constant in many draws, far from zero, and with one wild value."""
    x[:, 0] = 0.1
    x[1:, 1] = 0.3
    x[:, 2] += 1e4
    x[0, 3] = 1e5
    y[2:, 0] = 0.7


@each_case
@pytest.mark.parametrize("change", [None, awkward])
def test_matrix_of_the_data_and_of_draws(kind, design, change):
    x, y, layout, product, _, random = made(kind, design, change=change)
    assert_allclose(product.matrix, plain.matrix(kind, x, y, layout.cell), atol=1e-9)
    counts = np.vstack([*(layout.draw(random) for _ in range(10)), layout.halve(random)])
    expected = [plain.drawn(kind, x, y, layout.cell, own) for own in counts]
    assert_allclose(product.resampled(counts), expected, atol=1e-9)


@each_case
@pytest.mark.parametrize(
    ("p", "m", "change"), [(60, 2, None), (4, 2, None), (50, 45, None), (60, 2, badly_scaled)]
)
def test_shuffles(kind, design, p, m, change):
    x, y, layout, product, fit, random = made(kind, design, p, m, change)
    orders = [product.shuffle(random) for _ in range(8)]
    unrotated, rotated = [], []
    for order in orders:
        shuffled = plain.matrix(kind, x, y[order], layout.cell[order])
        vectors, values, _ = plain.svd(shuffled, len(fit.values))
        unrotated.append(values)
        turned = vectors * values @ plain.rotation(fit.y_saliences, vectors)
        rotated.append(np.linalg.norm(turned, axis=0))
    assert_allclose(null_values(product, fit, orders, 8), unrotated, rtol=1e-7)
    assert_allclose(null_values(product, fit, orders, 8, rotate=True), rotated, rtol=1e-7)


@each_case
def test_stepwise_p(kind, design):
    *_, product, fit, random = made(kind, design)
    orders = [product.shuffle(random) for _ in range(30)]
    expected = [0.0]
    for latent in range(1, len(fit.values)):
        v, u = fit.y_saliences[:, :latent], fit.x_saliences[:, :latent]
        codes, x = product.codes - product.codes @ v @ v.T, product.x - product.x @ u @ u.T
        for hole in np.linalg.qr(product.codes @ v)[0].T:
            variance = np.mean([((hole[order] @ x[:, :60]) ** 2).sum() for order in orders])
            x = np.column_stack([x, hole * np.sqrt(variance)])
        reached = sum(np.linalg.norm(codes[o].T @ x, 2) >= fit.values[latent] for o in orders)
        expected.append(max(expected[-1], (1 + reached) / 31))
    assert_allclose(stepwise_p(product, fit, 0.0, orders.copy, 30, level=1), expected)


@each_case
@pytest.mark.parametrize(("p", "m"), [(60, 2), (2, 3)])
def test_bootstrap(kind, design, p, m):
    x, y, layout, product, fit, random = made(kind, design, p, m)
    draws = [layout.draw(random) for _ in range(20)]
    result = bootstrap(product, fit, draws, 20)
    turn = len(fit.y_saliences) > p
    short, long = (result.x, result.y) if turn else (result.y, result.x)
    shorts, longs = [], []
    for counts in draws:
        drawn = plain.drawn(kind, x, y, layout.cell, counts)
        v, s, u = plain.svd(drawn.T if turn else drawn, len(fit.values))
        longs.append(u * s @ plain.rotation(short.estimate, v))
        left, columns = list(range(len(s))), []
        for original in short.estimate.T:
            left.remove(closest := max(left, key=lambda j: abs(original @ v[:, j])))
            columns.append(v[:, closest] * s[closest] * np.sign(original @ v[:, closest]))
        shorts.append(np.column_stack(columns))
    strength = np.linalg.norm(shorts, axis=1).mean(axis=0)
    for side, stored, unit in ((long, longs, fit.values), (short, shorts, strength)):
        error = np.std([side.estimate * fit.values, *stored], axis=0, ddof=1) / unit
        assert_allclose(side.ratio, side.estimate / error, atol=1e-7)
        limits = np.quantile(stored, [0.025, 0.975], axis=0) / unit
        assert_allclose([side.low, side.high], limits, atol=1e-8)


@each_case
def test_bootstrap_of_what_is_read_from_the_scores(kind, design):
    _, y, layout, product, fit, random = made(kind, design)
    draws = [layout.draw(random) for _ in range(20)]
    result = bootstrap(product, fit, draws, 20)
    read = "behaviour" if kind == "behaviour" else "mean-centred"
    original = plain.matrix(read, fit.x_scores, y, layout.cell)
    stored = np.array([plain.drawn(read, fit.x_scores, y, layout.cell, own) for own in draws])
    below = np.quantile(stored, 0.025, axis=0) - original
    assert_allclose(result.on_scores.low - result.on_scores.estimate, below, atol=1e-10)
    if kind != "behaviour":
        expected = np.cov([original[1], *stored[:, 1]], rowvar=False)
        assert_allclose(result.centre_covariance[1], expected, atol=1e-10)


def test_bootstrap_of_an_ill_conditioned_matrix():
    x, y, layout, product, fit, random = made("mean-centred", "groups", change=badly_scaled)
    assert not fit.safe_to_square
    draws = [layout.draw(random) for _ in range(20)]
    stored = [fit.x_saliences * fit.values]
    for counts in draws:
        v, s, u = plain.svd(plain.drawn("mean-centred", x, y, layout.cell, counts), 2)
        stored.append(u * s @ plain.rotation(fit.y_saliences, v))
    expected = stored[0] / np.std(stored, axis=0, ddof=1)
    assert_allclose(bootstrap(product, fit, draws, 20).x.ratio, expected, atol=1e-7)


def test_without_room_for_the_draws_intervals_come_from_the_same_errors(monkeypatch):
    *_, layout, product, fit, random = made("behaviour", "groups")
    draws = [layout.draw(random) for _ in range(20)]
    stored = bootstrap(product, fit, draws, 20).x
    monkeypatch.setattr(spread, "MOST_STORED", 0)
    running = bootstrap(product, fit, draws, 20).x
    assert (stored.percentile, running.percentile) == (True, False)
    assert_allclose(running.high, fit.x_saliences + 1.959964 * stored.error, atol=1e-7)


@each_case
@pytest.mark.parametrize(("p", "m"), [(60, 2), (2, 3)])
def test_split_half(kind, design, p, m):
    x, y, layout, product, fit, random = made(kind, design, p, m)
    splits = [(layout.halve(random), product.shuffle(random)) for _ in range(4)]

    def agreement(halves, order):
        matrices = (plain.drawn(kind, x, y[order], layout.cell[order], h[order]) for h in halves)
        (v, _, u), (other_v, _, other_u) = (plain.svd(one, len(fit.values)) for one in matrices)
        return np.abs([(u * other_u).sum(axis=0), (v * other_v).sum(axis=0)])

    result = split_half(product, fit, splits, 4)
    observed = np.mean([agreement(halves, slice(None)) for halves, _ in splits], axis=0)
    chance = np.mean([agreement(*split) for split in splits], axis=0)
    assert_allclose([result.x, result.y], observed, atol=1e-7)
    assert_allclose([result.x_chance, result.y_chance], chance, atol=1e-7)
