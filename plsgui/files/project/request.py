"""What the user chose: roles, edits, exclusions and settings, in the command line's words."""

import math

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.edits import Edit
from plsgui.analysis.exclusions import Exclusion, Exclusions
from plsgui.analysis.regression.settings import (
    FOLD_KINDS,
    Folds,
    RegressionSettings,
    Step,
    TestSet,
)
from plsgui.analysis.request import Request
from plsgui.analysis.roles import Role
from plsgui.analysis.symmetric.settings import SymmetricSettings
from plsgui.files.project.archive import Record
from plsgui.files.project.fields import Field

_ROLES = {
    "predictor": Role.PREDICTOR,
    "response": Role.RESPONSE,
    "id": Role.ID,
    "label": Role.LABEL,
    "unused": Role.UNUSED,
}
_ROLE_WORDS = {role: word for word, role in _ROLES.items()}


def request_record(request: Request) -> Record:
    settings, exclusions = request.settings, request.exclusions
    return {
        "roles": [_ROLE_WORDS[role] for role in request.roles],
        "edits": [{"row": e.row, "column": e.column, "value": e.value} for e in request.edits],
        "excluded_rows": [{"position": at, "reason": why} for at, why in exclusions.rows],
        "excluded_columns": [{"position": at, "reason": why} for at, why in exclusions.columns],
        "unreadable_as_gaps": request.unreadable_as_gaps,
        "settings": _regression_record(settings)
        if isinstance(settings, RegressionSettings)
        else _symmetric_record(settings),
    }


def read_request(field: Field, dataset: Dataset) -> Request:
    rows, width = dataset.numbers.shape
    # Not asked of new rows, which can be named by position.
    field["dataset"].require(len(set(dataset.names)) == width, "has a name twice")
    settings = field["settings"]
    regression = settings["analysis"].word(("fit", "correlate")) == "fit"
    return Request(
        dataset=dataset,
        roles=tuple(_ROLES[role.word(_ROLES)] for role in field["roles"].each(width)),
        settings=_read_regression(settings, rows) if regression else _read_symmetric(settings),
        edits=tuple(_read_edit(edit, dataset) for edit in field["edits"].each()),
        exclusions=Exclusions(
            rows=_read_exclusions(field["excluded_rows"], rows),
            columns=_read_exclusions(field["excluded_columns"], width),
        ),
        unreadable_as_gaps=field["unreadable_as_gaps"].flag(),
    )


def folds_record(folds: Folds) -> Record:
    return {"kind": folds.kind, "folds": folds.count, "column": folds.column}


def read_folds(field: Field) -> Folds:
    return Folds(field["kind"].word(FOLD_KINDS), field["folds"].whole(), field["column"].text())


def _read_edit(field: Field, dataset: Dataset) -> Edit:
    column, value = field["column"].position(len(dataset.names)), field["value"]
    text = isinstance(value.value, str) and column in dataset.texts
    row = field["row"].position(dataset.row_count)
    return Edit(row, column, value.text() if text else value.maybe(Field.number))


def _read_exclusions(field: Field, count: int) -> tuple[Exclusion, ...]:
    return tuple(Exclusion(e["position"].position(count), e["reason"].text()) for e in field.each())


def _regression_record(settings: RegressionSettings) -> Record:
    test = settings.test
    return {
        "analysis": "fit",
        "method": settings.method,
        "scale": settings.scale,
        "scale_y": settings.scale_y,
        "max_components": settings.max_components,
        "cv": settings.folds and folds_record(settings.folds),
        "repeats": settings.repeats,
        "test": test and {"column": test.column, "value": test.value, "rows": sorted(test.rows)},
        "bootstrap": settings.bootstrap,
        "seed": settings.seed,
        "preprocess": [
            {
                "step": step.kind,
                "window": step.window,
                "order": step.order,
                "derivative": step.derivative,
                "columns": step.columns,
            }
            for step in settings.preprocess
        ],
        "missing": settings.missing,
        "classes": settings.classes,
        "permutations": settings.permutations,
        "nested": settings.nested,
    }


def _read_regression(field: Field, rows: int) -> RegressionSettings:
    def test_set(test: Field) -> TestSet:
        chosen = frozenset(row.position(rows) for row in test["rows"].each())
        return TestSet(test["column"].text(), test["value"].text(), chosen)

    return RegressionSettings(
        method=field["method"].text(),
        scale=field["scale"].maybe(Field.text),
        scale_y=field["scale_y"].maybe(Field.text),
        max_components=field["max_components"].maybe(Field.whole),
        folds=field["cv"].maybe(read_folds),
        repeats=field["repeats"].whole(),
        test=field["test"].maybe(test_set),
        bootstrap=field["bootstrap"].whole(),
        seed=field["seed"].whole(0, math.inf),
        preprocess=tuple(
            Step(
                kind=step["step"].text(),
                window=step["window"].whole(),
                order=step["order"].whole(),
                derivative=step["derivative"].whole(),
                columns=step["columns"].texts(),
            )
            for step in field["preprocess"].each()
        ),
        missing=field["missing"].text(),
        classes=field["classes"].flag(),
        permutations=field["permutations"].whole(),
        nested=field["nested"].flag(),
    )


def _symmetric_record(settings: SymmetricSettings) -> Record:
    return {
        "analysis": "correlate",
        "kind": settings.kind,
        "group": settings.group,
        "condition": settings.condition,
        "subject": settings.subject,
        "contrast": settings.contrasts,
        "permutations": settings.permutations,
        "bootstrap": settings.bootstrap,
        "splits": settings.splits,
        "rotate": settings.rotate,
        "seed": settings.seed,
    }


def _read_symmetric(field: Field) -> SymmetricSettings:
    contrast = field["contrast"]
    return SymmetricSettings(
        kind=field["kind"].text(),
        group=field["group"].maybe(Field.text),
        condition=field["condition"].maybe(Field.text),
        subject=field["subject"].maybe(Field.text),
        contrasts=contrast.text()
        if isinstance(contrast.value, str)
        else tuple(tuple(weight.number() for weight in row.each()) for row in contrast.each()),
        permutations=field["permutations"].whole(),
        bootstrap=field["bootstrap"].whole(),
        splits=field["splits"].whole(),
        rotate=field["rotate"].flag(),
        seed=field["seed"].whole(0, math.inf),
    )
