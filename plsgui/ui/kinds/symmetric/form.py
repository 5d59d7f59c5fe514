"""The rows of the symmetric form that need more than their declarations."""

from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.settings import Setting
from plsgui.analysis.symmetric.settings import KINDS, SymmetricSettings
from plsgui.ui.panes.contrast_editor import ContrastEditor
from plsgui.ui.panes.form import Form
from plsgui.ui.panes.setting_controls import control_for
from plsgui.ui.text import label


class SymmetricForm(Form[SymmetricSettings]):
    _guessed_group: str | None = None

    def add_first_rows(self) -> None:
        """The kind comes first, since it decides what Y is."""

    def is_in_view(self, setting: Setting) -> bool:
        # The table of contrasts needs more room than the form has.
        return setting.key in ("kind", "group", "condition", "subject")

    def add_setting(self, setting: Setting) -> None:
        own = {"kind": self._add_kind, "contrast": self._add_contrasts}
        own.get(setting.key, super().add_setting)(setting)

    def _add_kind(self, setting: Setting) -> None:
        kind = control_for(setting, self.document, self._choose_kind)
        self.add(kind.label, kind.widget, lambda: kind.show(self.settings.kind))
        meaning = label(role="muted", wrap=True)
        self.add("", meaning, lambda: meaning.setText(KINDS[self.settings.kind][1]))
        y, seeds = (self.response_choice(name) for name in ("Y columns", "Seed columns"))
        self.add("Y columns", y, y.refresh, lambda: self.settings.kind == "behaviour")
        self.add("Seed columns", seeds, seeds.refresh, lambda: self.settings.kind == "seed")

    def _add_contrasts(self, setting: Setting) -> None:
        editor = ContrastEditor(self.document, lambda chosen: self.change(contrasts=chosen))
        self.add(
            "",
            editor,
            lambda: editor.show_settings(self.settings),
            lambda: setting.when(self.settings),
        )

    def _choose_kind(self, kind: str) -> None:
        dataset, roles, group = (
            self.document.dataset,
            self.document.request.roles,
            self.settings.group,
        )
        chosen = SymmetricSettings(kind)
        if chosen.uses_y:
            # Groups would change what is asked, so those that the user never chose do not stay.
            group = None if group == self._guessed_group else group
        elif not self.settings.factors:
            sorting = [*columns_with(roles, Role.LABEL), *columns_with(roles, Role.RESPONSE)]
            group = next((dataset.names[k] for k in sorting if k in dataset.texts), None)
            self._guessed_group = group
        self.change(
            kind=kind, group=group, rotate=self.settings.rotate and not chosen.each_contrast
        )
        if chosen.uses_contrasts:
            self.more.setChecked(True)
