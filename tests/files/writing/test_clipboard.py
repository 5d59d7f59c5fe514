import numpy as np
import pytest

from plsgui.files.writing.clipboard import as_tab_separated


def test_numbers_are_in_full_and_gaps_are_empty():
    rows = [[None, "y"], [np.int64(3), np.float64(0.1) + 0.2], [np.float32(-0.5), np.nan], [None]]
    assert as_tab_separated(rows) == "\ty\n3\t0.30000000000000004\n-0.5\t\n\n"


def test_the_decimal_mark_changes_numbers_but_not_text():
    assert as_tab_separated([["v1.2", -1.5, 2.5e-20]], decimal=",") == "v1.2\t-1,5\t2,5e-20\n"


@pytest.mark.parametrize("text", ["=1+1", "+a", "-1+1", "@x", " =1"])
def test_text_like_a_formula_is_guarded(text):
    assert as_tab_separated([[text]]) == f"'{text}\n"


@pytest.mark.parametrize("text", ["-900", "+1.5e3", "-0,5", "a=b", "#N/A"])
def test_other_text_is_left_alone(text):
    assert as_tab_separated([[text]]) == f"{text}\n"


def test_tabs_line_breaks_and_quotes_are_quoted():
    assert as_tab_separated([["a\tb", "c\nd", "e\rf", '"g']]) == '"a\tb"\t"c\nd"\t"e\rf"\t"""g"\n'
