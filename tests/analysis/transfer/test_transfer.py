import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import plsgui
from plsgui.errors import InputError
from tests.analysis.transfer.instruments import AXIS, FAT, NEW, OLD, rmsep, spectra

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
STANDARDS = NEW[:12]


@pytest.fixture(scope="module")
def model():
    return plsgui.fit(OLD[:50], FAT[:50], components=3)


def flags(model, rows):
    return model.with_new_rows(rows).tables["new_summary"]["flag"]


def test_the_method_with_the_least_held_out_difference_is_used_and_the_original_stays(model):
    adapted = model.transfer(STANDARDS)
    table = adapted.tables["transfer_methods"]
    assert list(table.index[table["chosen"] == "yes"]) == [table["difference: Fat"].idxmin()]
    assert rmsep(adapted) < 0.05 < 0.2 < rmsep(model)
    assert "transfer_methods" not in model.tables
    assert_allclose(adapted.tables["fitted"], model.tables["fitted"])
    assert_allclose(rmsep(adapted.transfer(STANDARDS)), rmsep(adapted))


@pytest.mark.parametrize("method", ["offset", "slope-bias", "piecewise-2", "direct-centred"])
def test_after_is_each_standard_under_a_transfer_that_lacks_it(model, method):
    after = model.transfer(STANDARDS, method=method).tables["transfer_standards"]["after"]
    for name in STANDARDS.index[:3]:
        without = model.transfer(STANDARDS.drop(name), method=method)
        assert_allclose(after[name], without.predict(STANDARDS.loc[[name]]).iloc[0, 0])


def test_intervals_add_the_error_of_the_transfer(model):
    adapted = model.transfer(STANDARDS, method="offset")
    each = adapted.tables["transfer_standards"]
    added = stats.t.ppf(0.975, 11) * np.sqrt(((each["after"] - each["old"]) ** 2).mean())
    expected = np.hypot(model.tables["prediction_intervals"]["half_width"].item(), added)
    summary = adapted.with_new_rows(NEW[50:]).tables["new_summary"]
    assert_allclose(summary["upper"] - summary["predicted"], expected)
    assert_allclose(adapted.tables["transfer_errors"]["half_width"], expected)


@pytest.mark.parametrize("method", ["offset", "slope-bias", "piecewise-1", "direct", "measured"])
def test_flags_pass_the_new_instrument_but_not_a_foreign_peak_or_an_extreme(model, method):
    if method == "measured":
        adapted = model.transfer(STANDARDS.to_numpy(), y=FAT[:12].to_numpy())
    else:
        adapted = model.transfer(STANDARDS, method=method)
    assert (flags(model, NEW[50:]) != "").all()
    assert (flags(adapted, NEW[50:]) != "").sum() <= 2
    assert all("unfamiliar" in f for f in flags(adapted, NEW[50:] + 2 * (abs(AXIS - 1020) < 8)))
    assert all("extreme" in f for f in flags(adapted, 4 * NEW[50:]))


def test_the_test_set_stays_of_the_first_instrument():
    model = plsgui.fit(OLD, FAT, components=3, test=np.arange(70) >= 50)
    adapted = model.transfer(NEW[44:56])
    assert len(adapted.tables["transfer_standards"]) == 12
    pd.testing.assert_frame_equal(adapted.tables["test_summary"], model.tables["test_summary"])


def test_standards_are_matched_in_any_order_and_spelling_and_their_scans_averaged(model):
    expected = model.transfer(STANDARDS).predict(NEW[50:])
    names = [f"s{number:03}_{scan}" for scan in "ab" for number in range(12, 0, -1)]
    scans = pd.concat([STANDARDS[::-1] + 0.1, STANDARDS[::-1] - 0.1]).set_axis(names)
    adapted = model.transfer(pd.concat([scans, NEW[60:61]]))
    assert_allclose(adapted.predict(NEW[50:]), expected)
    assert "The scans of each standard were averaged." in adapted.notes
    assert any("no complete spectrum from the old instrument: S61" in n for n in adapted.notes)
    assert_allclose(
        model.transfer(STANDARDS.to_numpy(), OLD[:12].to_numpy()).predict(NEW[50:]), expected
    )


def test_other_samples_need_the_old_spectra_or_measured_values(model):
    others = NEW[50:62]
    with pytest.raises(InputError, match=r"None of the standards .* 4 measured values of \"Fat\""):
        model.transfer(others)
    with pytest.raises(InputError, match="have no IDs"):
        model.transfer(others.to_numpy())
    with pytest.raises(InputError, match="Only 3 of the standards"):
        model.transfer(others, OLD[59:])
    assert rmsep(model.transfer(others, OLD[::-1]), NEW[:50]) < 0.05
    line = np.polyfit(model.predict(others)["Fat"], FAT[50:62], 1)
    adapted = model.transfer(others, y=FAT[50:62])
    assert_allclose(adapted.predict(NEW)["Fat"], np.polyval(line, model.predict(NEW)["Fat"]))
    with pytest.raises(InputError, match="old instrument's spectra too"):
        model.transfer(others, y=FAT[50:62], method="direct")


def test_ids_that_name_other_samples_are_caught(model):
    others = NEW[50:62].set_axis(STANDARDS.index)
    with pytest.raises(InputError, match="seem to be other samples"):
        model.transfer(others, y=FAT[50:62].to_numpy())
    assert "over twice the error" in repr(model.transfer(others))


def test_a_transfer_that_does_not_help_and_a_bad_standard_are_named(model):
    assert "does not help" in repr(model.transfer(OLD[:12], method="piecewise-1"))
    spoilt = STANDARDS.copy()
    spoilt.loc["S5"] = NEW.loc[(FAT - FAT["S5"]).abs().idxmax()]
    assert "The standard S5 agrees far worse" in repr(model.transfer(spoilt, method="slope-bias"))
    spoilt.loc["S5", "1100"] = np.nan
    assert any("1 standard with gaps" in note for note in model.transfer(spoilt).notes)


def test_another_grid_and_another_predictor_are_no_obstacle():
    heat = pd.Series(np.random.default_rng(5).normal(20, 1, 70), OLD.index)
    y = (FAT + 0.1 * heat).rename("Fat")
    model = plsgui.fit(OLD.assign(Heat=heat)[:50], y[:50], components=4, scale="none")
    finer = np.arange(998.5, 1202)
    new = pd.DataFrame([np.interp(finer, AXIS, row) for row in NEW.to_numpy()], OLD.index, finer)
    new = new.assign(Heat=heat)
    # The standards were warmer this time, which is no fault of the instrument.
    predicted = model.transfer(new[:12].assign(Heat=heat + 3), method="direct").predict(new[50:])
    assert np.abs(predicted["Fat"] - y[50:]).max() < 0.1


def test_classes_are_adapted_by_their_spectra():
    kinds = pd.Series(np.where(FAT > 2, "rich", "lean"), FAT.index, name="Kind")
    model, new = plsgui.fit(OLD[:50], kinds[:50], preset="recommended"), spectra(8, 1.3, 1, 4)
    adapted = model.transfer(new[:12])
    assert "slope-bias" not in adapted.tables["transfer_methods"].index
    said = [own.predict(rows[50:]).idxmax(axis=1) for own, rows in ((model, OLD), (adapted, new))]
    assert (said[0] == said[1]).mean() >= 0.9
    with pytest.raises(InputError, match="cannot be adapted by slope and bias"):
        model.transfer(new[:12], method="slope-bias")


@pytest.mark.parametrize(
    "options",
    [
        {"method": "kernel"},
        {"method": "local"},
        {"preprocess": ["savgol:7:2:1", "range:1040-1160"], "bootstrap": 20},
        {"cv": "none"},
        {"intervals": "leverage"},
    ],
    ids=str,
)
def test_any_model_gives_the_old_predictions_once_an_offset_is_removed(options):
    model = plsgui.fit(OLD[:50], FAT[:50], components=3, **options)
    new = OLD + np.cos(AXIS / 20)
    adapted = model.transfer(new[:12]).with_new_rows(new[50:], FAT[50:])
    assert_allclose(adapted.tables["predictions"], model.predict(OLD[50:]), rtol=1e-8)
    assert all(table.size for table in adapted.tables.values())


def test_a_searched_model_is_adapted_as_a_whole():
    model = plsgui.search(OLD[:50], FAT[:50] ** 2, candidates=25)
    new = OLD + np.cos(AXIS / 20)
    assert_allclose(model.transfer(new[:12]).predict(new[50:]), model.predict(OLD[50:]), rtol=1e-8)
