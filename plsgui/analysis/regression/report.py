"""The title and the tables of a regression's report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from plsgui.analysis.regression.methods import METHODS
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.regression.selection_report import selection_tables
from plsgui.analysis.report.distances import largest_contributions, rows_beyond_limits
from plsgui.analysis.report.document import ReportTable, Subject
from plsgui.analysis.report.tables import MOST_ROWS, as_table, catalogued, ranked
from plsgui.analysis.wording import counted, listed

_MOST_PREDICTIONS = 500  # a higher row limit for the table of new rows, which the user asked for


def report_title(result: FittedRegression) -> str:
    method, names = METHODS[result.fit.method].report_titles, result.responses
    if result.fit.classes:
        return f"{method[1]}: {result.blocks.y.variables[0].source}"
    return f"{method[0]}: {listed(names) if len(names) <= 3 else counted(len(names), 'response')}"


def report_tables(result: FittedRegression, _: Sequence[int]) -> dict[Subject, list[ReportTable]]:
    def whole(keys: str) -> list[ReportTable]:
        return [table for key in keys.split() for table in catalogued(result, key)]

    classes = bool(result.fit.classes)
    return {
        Subject.VALIDATION: [
            *([] if classes else [_statistics(result)]),
            *whole("model_quality confusion class_statistics test_confusion test_class_statistics"),
            *whole("classification" if classes else "validation"),
            *whole("prediction_intervals nested comparison_settings comparison_errors"),
        ],
        Subject.ROWS: [*rows_beyond_limits(result), *_predictions(result, "test", MOST_ROWS)],
        Subject.VARIABLES: [
            *selection_tables(result),
            *whole("block_importance"),
            *_importance(result),
            *largest_contributions(result),
        ],
        Subject.TRANSFER: whole("transfer_errors transfer_methods"),
        Subject.NEW_ROWS: [
            *_predictions(result, "new", _MOST_PREDICTIONS),
            *whole("new_confusion"),
        ],
    }


def _statistics(result: FittedRegression) -> ReportTable:
    """The statistics by response, transposed so that each column can be rounded alike."""
    entry, frame = (
        result.tables.entries["response_statistics"],
        result.tables["response_statistics"],
    )
    parts = []
    for name, own in frame.groupby(level=0, sort=False):
        turned = own.set_index("statistic").T.dropna(how="all").astype(float)
        # The bias of a fit is zero but for rounding.
        turned["bias"] = turned["bias"].mask(turned["bias"].abs() < 1e-9 * turned["rmse"], 0.0)
        turned.insert(0, "Rows", [entry.headings.get(key, key) for key in turned.index])
        parts.append(turned.set_axis(pd.Index([name] * len(turned), name="Response")))
    return as_table(pd.concat(parts), entry.title, entry.help, entry.in_words)


def _importance(result: FittedRegression) -> Iterator[ReportTable]:
    if "importance" not in result.tables:
        return
    entry, frame = result.tables.entries["importance"], result.tables["importance"]
    if len(result.responses) > 1:
        # Four columns for each response would be too many.
        entry = replace(
            entry,
            title="Importance and coefficients",
            help="VIP, then the coefficient for each response in original units.",
            headings={},
        )
        frame = pd.concat(
            [frame["vip"].rename("VIP"), result.tables["coefficients"].iloc[1:]], axis=1
        )
        frame = frame.rename_axis(columns="Response")
    yield ranked(frame, frame.iloc[:, 0].to_numpy(), entry, "VIP")


def _predictions(result: FittedRegression, part: str, most_rows: int) -> Iterator[ReportTable]:
    key = f"{part}_summary"
    if key not in result.tables:
        return
    entry, frame = result.tables.entries[key], result.tables[key].dropna(axis=1, how="all")
    if len(result.responses) > 1 and not result.fit.classes:
        # Four columns for each response would be too many, and intervals have their own table.
        frame = frame[[name for name in frame if name.startswith(("flag", "predicted"))]]
    caption = entry.help
    if len(result.responses) > 1 and "prediction_intervals" in result.tables:
        caption += ' The half-widths are in the table "Prediction intervals".'
    yield as_table(frame, entry.title, caption, entry.in_words, most_rows)
