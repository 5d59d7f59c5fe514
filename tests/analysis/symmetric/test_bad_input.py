import numpy as np
import pytest

from plsgui.analysis.symmetric.design import cell_names, ready_made_contrasts
from plsgui.analysis.symmetric.settings import SymmetricSettings
from plsgui.errors import InputError
from tests.analysis.symmetric.made import crossed, noise, run

X, Y = noise(12, 4, 2)
THREE = list("abc") * 4
PAIRED = crossed(3)


def contrast(*rows):
    return {"kind": "contrast", "group": THREE, "contrasts": rows}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"group": list("aaaaaaaaaabb")}, 'too small to standardise: "b" has 2 rows'),
        ({"group": list("aaaaaaaaaaab"), "kind": "contrast"}, '"b" has 1 row'),
        ({"group": ["a"] * 12, "kind": "mean-centred"}, 'a single group, "a"'),
        ({"kind": "mean-centred"}, "no group column"),
        ({"y": None}, "needs Y columns"),
        ({"y": None, "kind": "seed"}, "needs seed columns"),
        ({"y": np.ones((12, 1))}, "nothing to decompose"),
        (contrast((1, -1)), 'Contrast 1 has 2 weights, but there are 3 groups.*"a", "b" and "c"'),
        (contrast((1, -1, 0), (-2, 2, 0)), "Contrast 2 repeats contrast 1"),
        (contrast((1, -1, 0), (0, 1, -1), (1, 0, -1)), "combination of contrasts 1 and 2"),
        (contrast((1, -1, 0), (2, 2, 2)), "Contrast 2 gives every group the same weight"),
        (PAIRED | {"subject": None}, "need a column of subjects"),
        (PAIRED | {"condition": None}, 'Subject "0" has 2 rows, and no condition'),
        (PAIRED | {"subject": PAIRED["subject"] % 3}, '"0" is in the groups "young" and "old"'),
        (PAIRED | {"condition": list("aaababababab")}, '2 rows for the condition "a"'),
        (PAIRED | {"subject": [*PAIRED["subject"][:-1], 9]}, 'subject "5" in "after"'),
    ],
)
def test_the_message_names_the_problem(arguments, message):
    with pytest.raises(InputError, match=message) as caught:
        run(X, **{"y": Y} | arguments)
    assert caught.value.remedy


@pytest.mark.parametrize(
    "settings",
    [
        {"kind": "behavior"},
        {"permutations": -1},
        {"splits": 2.5},
        {"bootstrap": 1},
        {"seed": None},
        {"contrasts": "linear"},
        {"contrasts": ()},
        {"contrasts": (1, -1)},
        {"contrasts": ((1, np.nan),)},
        {"group": "Site", "subject": "site"},
    ],
)
def test_settings_check_themselves(settings):
    with pytest.raises(InputError):
        SymmetricSettings(**settings)


def test_settings_are_hashable_however_the_contrasts_were_given():
    assert {SymmetricSettings(contrasts=[[1, -1]])} == {SymmetricSettings(contrasts=((1.0, -1.0),))}


def test_a_gap_that_costs_a_subject_a_condition_is_named_as_the_cause():
    x = X.copy()
    x[2, 0] = np.nan
    with pytest.raises(InputError, match='"1" in "before", once rows with gaps are left out'):
        run(x, Y, **PAIRED)


def test_a_gap_does_not_change_the_order_of_the_cells():
    x, group = X.copy(), [*THREE[:-1], ""]
    x[0, 0] = np.nan
    result = run(x, group=group, kind="contrast")
    assert result.cells == cell_names(np.array(group, object), None) == ("a", "b", "c")
    assert any("Left out 2 rows" in note for note in result.notes)


def test_an_unused_y_is_noted_and_its_gaps_cost_no_rows():
    result = run(X, Y * np.nan, group=THREE, kind="mean-centred")
    assert (len(result.blocks.rows), result.responses) == (12, ())
    assert any('does not use "y1" and "y2"' in note for note in result.notes)


def test_dummy_codes_may_be_typed_although_one_is_redundant():
    assert run(X, **contrast(*ready_made_contrasts("dummy", 3))).components == 2


def test_a_small_design_is_warned_about():
    notes = " ".join(run(X[:6], group=list("aaabbb"), kind="mean-centred").notes)
    assert "few distinct arrangements" in notes
    assert "bootstrap understates" in notes
    assert "Split-half stability is left out" in notes
