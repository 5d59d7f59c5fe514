"""The commands that leave rows and columns out of the model, and take them back."""

from plsgui.analysis.exclusions import Exclusions
from plsgui.analysis.roles import Role
from plsgui.state import excluding
from plsgui.state.excluding import Places
from plsgui.state.messages import Offer
from plsgui.ui.commands.actions import Command
from plsgui.ui.figures.data import has_spectrum
from plsgui.ui.pages.band_bar import BandBar
from plsgui.ui.pages.board import scene_of
from plsgui.ui.pages.exclusion_list import ExclusionList
from plsgui.ui.workspace import Workspace


def _leave_out(space: Workspace, places: Places, exclusions: Exclusions) -> None:
    document = space.document
    document.selection.clear()
    if space.results.view.key == "contributions":  # that view needs a selection
        space.results.go_to("outliers", "influence")
    document.set_exclusions("exclusion", exclusions.adding(*places))
    offers = [Offer("Give a reason", lambda: _ask_for_reason(space))]
    if document.run is not None:
        offers.append(Offer("Compare runs", lambda: space.results.go_to("runs")))
    text = f"Excluded {excluding.places_in_words(places)}."
    document.workers.messages.tell(text, *offers, Offer("Undo", document.undo))


def _exclude(space: Workspace) -> None:
    _leave_out(space, excluding.to_exclude(space.document), space.document.request.exclusions)


def _keep_only(space: Workspace) -> None:
    document = space.document
    if any(others := excluding.all_but_selection(document)):
        _leave_out(space, others, excluding.without_selection(document))
    else:
        document.workers.messages.tell("All else is excluded already.")


def _ask_for_reason(space: Workspace) -> None:
    space.results.go_to("data", "excluded")
    if isinstance(page := space.results.widget, ExclusionList):
        page.reason.setFocus()


def _ask_for_bands(space: Workspace) -> None:
    space.results.go_to("data", "spectra")
    if isinstance(bar := space.results.widget, BandBar):
        bar.field.setFocus()


def _has_other_side(space: Workspace) -> bool:
    """Cheap, since it is asked at every change of the selection."""
    selection, roles = space.document.selection, space.document.request.roles
    return selection.rows.size > 0 or any(roles[j] is Role.PREDICTOR for j in selection.columns)


COMMANDS: list[Command[Workspace]] = [
    Command(
        "exclude",
        "E&xclude the selection",
        "Leave the selected rows or columns out, and run again.",
        _exclude,
        "Ctrl+K",
        lambda space: (
            len(space.document.selection.rows) > len(space.document.request.exclusions.rows)
            or any(excluding.to_exclude(space.document))
        ),
        short="Exclude",
    ),
    Command(
        "keep_only",
        "&Keep only the selection",
        "Leave the other rows or predictors out, and run again.",
        _keep_only,
        enabled=_has_other_side,
        short="Keep only",
    ),
    Command(
        "invert",
        "In&vert the selection",
        "Select the other rows or predictors instead.",
        lambda space: excluding.invert_selection(space.document),
        "Ctrl+I",
        _has_other_side,
        short="Invert",
    ),
    Command(
        "bands",
        "Select &wavelengths…",
        "Type or drag stretches of the spectra, to exclude them or to keep only them.",
        _ask_for_bands,
        enabled=lambda space: has_spectrum(scene_of(space.document)),
    ),
    Command(
        "include",
        "&Include the selection again",
        "Take the selected rows or columns back, and run again.",
        lambda space: space.document.set_exclusions(
            "inclusion", excluding.without_selection(space.document)
        ),
        "Ctrl+Shift+K",
        lambda space: (
            bool(excluded := space.document.request.exclusions)
            and excluding.without_selection(space.document) != excluded
        ),
        short="Include",
    ),
    Command(
        "include_all",
        "Include all a&gain",
        "Take back all that is excluded, and run again.",
        lambda space: space.document.set_exclusions("inclusion", Exclusions()),
        enabled=lambda space: bool(space.document.request.exclusions),
    ),
]
