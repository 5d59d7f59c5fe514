"""The summary at the top of the Overview, and the placeholders for empty pages."""

from plsgui.analysis.findings import Finding
from plsgui.analysis.roles import Role
from plsgui.ui.figures.scene import Findings, NothingToShowError, Scene, exhibit


@exhibit("Summary", "")
def summary(scene: Scene) -> Findings:
    assert scene.result is not None
    remedies, notes = (
        {each.text: each.remedy for each in scene.request.advice()},
        scene.result.notes,
    )
    advice = tuple(Finding(note, remedy=remedies[note]) for note in notes if note in remedies)
    findings = tuple(each.in_units(scene.units) for each in scene.result.findings)
    return Findings(findings, tuple(n for n in notes if n not in remedies), advice)


@exhibit("No results yet", " ")
def first_steps(scene: Scene) -> Findings:
    if Role.RESPONSE in scene.request.roles or not scene.request.settings.uses_y:
        raise NothingToShowError("Press Run, on the left.")
    look = "\n\nOr press Run now, to look at the data by PCA." * scene.request.lacks_response
    raise NothingToShowError(f"Choose the response on the left, then press Run.{look}")


@exhibit("Predictions", " ", when=lambda scene: not scene.has("new_summary"))
def no_new_rows(_: Scene) -> Findings:
    raise NothingToShowError(
        "Open, paste or type new rows to predict them. Columns are matched by name, in any order."
        "\n\nAdd the measured responses too, if you have them, to see how well the model does."
    )
