from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import plsgui
from plsgui.analysis.preprocessing.steps import Msc
from plsgui.analysis.regression.folds import Folds
from plsgui.engine.resampling.permutation import shuffled_press
from plsgui.errors import InputError
from tests.analysis.regression.made import gasoline, latent, request


def assert_shuffles_are_plain_fits(fit):
    problem, rows = fit.problem, len(fit.x)
    orders = np.array([np.arange(rows), np.random.default_rng(0).permutation(rows)])
    for order, found in zip(orders, shuffled_press(problem, fit.splits, orders), strict=True):
        shuffled, press = replace(problem, y=problem.y[order]), np.zeros(fit.most + 1)
        for held_out in fit.splits.held_out:
            pipeline, model = shuffled.fit(np.delete(np.arange(rows), held_out))
            scores = model.project(pipeline.apply(problem.x[held_out]))
            for count in range(fit.most + 1):
                errors = model.predict_from(scores, count) - shuffled.y[held_out]
                press[count] += ((errors / fit.model.y_scaling.divisors) ** 2).sum()
        assert_allclose(found, press, rtol=1e-7)


@pytest.mark.parametrize("method", ["nipals", "simpls", "pcr"])
@pytest.mark.parametrize("shape", [(20, 50, 1), (20, 50, 3), (40, 6, 3)])
def test_batched_shuffles_equal_the_plain_loop(method, shape):
    assert_shuffles_are_plain_fits(plsgui.fit(*latent(*shape), method=method, cv=4)._inner.fit)


def test_batched_shuffles_of_spectra_with_msc():
    assert_shuffles_are_plain_fits(request(preprocess=(Msc(),), folds=Folds("kfold", 3)).run().fit)


def test_batched_shuffles_where_a_fold_runs_out_of_components():
    x, y = latent(12, 3)
    x = np.column_stack([x, np.arange(12) == 0])
    assert_shuffles_are_plain_fits(plsgui.fit(x, y, cv="blocks:3")._inner.fit)
    assert_shuffles_are_plain_fits(plsgui.fit(x[:, :1] * [1, 2], y, cv=3)._inner.fit)


@pytest.mark.parametrize("kind", ["numbers", "classes", "groups"])
def test_noise_gives_uniform_p_values(kind):
    random, values = np.random.default_rng(5), []
    for seed in range(120):
        x, y, cv = random.normal(size=(24, 12)), random.normal(size=24), 3
        if kind == "classes":
            y = random.permutation(["a", "b"] * 12)
        if kind == "groups":
            cv = np.arange(24) // 4
            x, y = x[cv] + 0.1 * x, y[cv]
        result = plsgui.fit(x, y, cv=cv, max_components=4, permutations=39, seed=seed)
        values.append(result.tables["permutation"]["p"].item())
    # The p-values are 1/40, 2/40, … 1.
    assert (
        stats.chisquare(np.bincount((np.round(40 * np.array(values)).astype(int) - 1) // 8)).pvalue
        > 0.01
    )


def test_a_real_model_beats_every_shuffle():
    tables = plsgui.fit(*gasoline(), cv=5, permutations=49).tables
    assert tables["permutation"]["p"].item() == 1 / 50
    assert tables["permutation"]["observed"].item() == pytest.approx(
        tables["validation"]["r2_cv"].max()
    )
    assert tables["permutation_histogram"]["shuffles"].sum() == 49


@pytest.mark.parametrize("rule", ["one-sigma", "least-press", "q2"])
def test_nested_validation_equals_a_fit_inside_each_fold(rule):
    (x, y), folds = latent(30, 20, 2), np.arange(30) % 5
    options = {"components": rule, "max_components": 8}
    tables = plsgui.fit(x, y, cv=folds, nested=True, **options).tables
    expected = np.empty_like(y)
    for fold in range(5):
        rest = folds != fold
        inner = plsgui.fit(x[rest], y[rest], cv=folds[rest], **options)
        assert tables["nested_components"]["components"][fold + 1] == inner.components
        expected[~rest] = inner.predict(x[~rest])
    assert_allclose(tables["nested"]["rmsecv"], np.sqrt(((expected - y) ** 2).mean(axis=0)))


@pytest.mark.parametrize(
    "options",
    [{"cv": 2, "nested": True}, {"cv": "none", "nested": True}, {"cv": "none", "permutations": 9}],
)
def test_guards_need_folds(options):
    with pytest.raises(InputError, match=r"Nested validation|permutation test"):
        plsgui.fit(*latent(10, 3), **options)


@pytest.mark.parametrize("name", ["S{0}", "S{0}_{1}", "S{0}{2}", "S{0} rep {1}", "{3}"])
def test_replicates_are_noticed_and_kept_together(tmp_path, name):
    random, sample = np.random.default_rng(0), np.arange(45) // 3
    x = random.normal(size=(15, 30))[sample] + 0.05 * random.normal(size=(45, 30))
    ids = [name.format(i // 3, i % 3, "abc"[i % 3], f"N{i}") for i in range(45)]
    frame = pd.DataFrame(x, pd.Index(ids, name="ID")).add_prefix("v")
    frame.assign(y=random.normal(size=15)[sample]).to_csv(tmp_path / "a.csv")
    asked = request(tmp_path / "a.csv", "y")
    result = asked.run()
    (finding,) = (f for f in result.findings if f.remedy)
    assert finding.warning
    assert finding.rows == tuple(range(45))
    assert any("45 rows look like replicates of 15 samples" in note for note in result.notes)
    mended = replace(asked, settings=asked.settings.with_values(dict(finding.remedy.values))).run()
    assert not any(f.remedy for f in mended.findings)
    assert sorted(map(list, mended.fit.splits.held_out)) == np.arange(45).reshape(15, 3).tolist()
    best = [each.tables["validation"]["r2_cv"].max() for each in (result, mended)]
    assert best[0] > 0.9 > 0.5 > best[1]


@pytest.mark.parametrize(
    "data",
    [
        ("gasoline.csv", "Octane"),
        ("iris.csv", "Species"),
        ("iris.csv", "Petal width"),
        ("oliveoil.csv", "green"),
    ],
)
def test_clean_data_raise_no_alarm(data):
    fit = request(*data).run().fit
    assert fit.replicates is None
    assert fit.copies == ()


def test_gasoline_gets_four_sentences_and_no_note():
    result = request().run()
    assert [finding.topic for finding in result.findings] == [
        "components",
        "prediction",
        "components",
        "quality",
    ]
    assert result.notes == ()


def test_a_copy_of_the_response_is_named():
    x, y = latent(30, 4)
    assert '"x5" is a copy' in repr(plsgui.fit(np.hstack([x, np.round(32 + 18 * y, 1)]), y))
    codes = np.arange(30) % 3
    classes = np.array(["b", "a", "c"])[codes]
    assert '"x5" is a copy' in repr(plsgui.fit(np.column_stack([x, codes]), classes))


def test_small_tight_classes_are_not_replicates():
    random, classes = np.random.default_rng(0), np.repeat([*"ABC"], 6)
    x = random.normal(size=(3, 10)).repeat(6, axis=0) + 0.05 * random.normal(size=(18, 10))
    frame = pd.DataFrame(x, [f"{name}-{k}" for k, name in enumerate(classes)])
    assert "replicates" not in repr(plsgui.fit(frame, classes))


def test_more_components_than_half_the_samples_get_a_caution_and_its_remedy_ends_it():
    random = np.random.default_rng(0)
    x = random.normal(size=(24, 13))
    y = x @ random.normal(size=13)

    def cautions(count, **settings):
        findings = plsgui.fit(x, y, components=count, method="pcr", **settings)._inner.findings
        return [each for each in findings if "are many" in each.text]

    (caution,) = cautions(13)
    assert caution.text.startswith("13 components are many for 24 samples")
    assert not cautions(12)
    assert not cautions(13, **dict(caution.remedy.values))
