"""A command line that cannot be carried out gets one line that says why."""

import pytest

from plsgui.cli.main import main


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("fit a.csv --y b --method lasso", "nipals"),
        ("fit a.csv --y b --bootstrap many", "--bootstrap"),
        ("predict a.plsproj", "FILE"),
        ("fit a.csv --y b --out c.xlsx --out=c.pdf", "--out is given more than once"),
        ("fit a.csv --y b --test c=1 --test c=2", "--test is given more than once"),
        ("fti a.csv --y b", 'Did you mean "fit"?'),
        ("a.csv --y b", "--y"),
    ],
)
def test_the_message_is_one_line(capsys, line, said):
    assert main(line.split()) == 2
    (message,) = capsys.readouterr().err.splitlines()
    assert said in message
