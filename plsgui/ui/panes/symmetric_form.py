"""The settings of "Relate X and Y". Each kind asks only for what it needs."""

from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.symmetric.settings import KINDS, SymmetricSettings
from plsgui.state.document import Document
from plsgui.ui.controls import Choice
from plsgui.ui.panes.columns import name_options
from plsgui.ui.panes.contrast_editor import ContrastEditor
from plsgui.ui.panes.form import Form, Options
from plsgui.ui.panes.response_choice import ResponseChoice
from plsgui.ui.text import label

_KIND_TITLES = {kind: title for kind, (title, _) in KINDS.items()}
_MOST = 1_000_001


class SymmetricForm(Form[SymmetricSettings]):
    def __init__(self, document: Document) -> None:
        super().__init__(document, SymmetricSettings())
        self._guessed_group: str | None = None
        kind = Choice("Kind", "What X is related to.", self._choose_kind)
        self.add("Kind", kind, lambda: kind.show_options(_KIND_TITLES, self.settings.kind))
        meaning = label(role="muted", wrap=True)
        self.add("", meaning, lambda: meaning.setText(KINDS[self.settings.kind][1]))
        y, seeds = ResponseChoice(document, "Y columns"), ResponseChoice(document, "Seed columns")
        self.add("Y columns", y, y.refresh, lambda: self.settings.kind == "behaviour")
        self.add("Seed columns", seeds, seeds.refresh, lambda: self.settings.kind == "seed")
        self.add_choice(
            "Groups",
            "group",
            self._columns,
            "The column that sorts different subjects into groups.",
        )
        contrasts = ContrastEditor(document, lambda chosen: self.change(contrasts=chosen))
        self.add(
            "",
            contrasts,
            lambda: contrasts.show_settings(self.settings),
            lambda: self.settings.kind == "contrast",
        )
        self.fold_the_rest()
        self.add_choice(
            "Conditions", "condition", self._columns, "The conditions that each subject repeats."
        )
        self.add_choice(
            "Subjects",
            "subject",
            self._columns,
            "The column that names the subjects. Resampling keeps a subject's rows together.",
            lambda: self.settings.condition is not None or self.settings.subject is not None,
        )
        for name, field, step, tip in (
            ("Shuffles", "permutations", 100, "For the p-value of each latent variable."),
            ("Bootstrap draws", "bootstrap", 100, "For bootstrap ratios and intervals."),
            ("Split halves", "splits", 10, "For how well each pattern repeats in half the rows."),
        ):
            self.add_count(name, field, range(0, _MOST, step), tip, "None")
        self.add_tick(
            "Rotate as the Rotman toolbox does",
            "rotate",
            "Only for matching that toolbox: rotating the shuffles makes the first p too small.",
        )
        self.add_seed()

    def _columns(self) -> Options:
        return name_options(self.document.dataset.names, "None")

    def _choose_kind(self, kind: str) -> None:
        dataset, roles, group = (
            self.document.dataset,
            self.document.request.roles,
            self.settings.group,
        )
        if SymmetricSettings(kind).uses_y:
            # Groups would change what is asked, so those that the user never chose do not stay.
            group = None if group == self._guessed_group else group
        elif not self.settings.factors:
            sorting = [*columns_with(roles, Role.LABEL), *columns_with(roles, Role.RESPONSE)]
            group = next((dataset.names[k] for k in sorting if k in dataset.texts), None)
            self._guessed_group = group
        self.change(kind=kind, group=group)
