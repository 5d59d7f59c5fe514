"""The rows of the PCA form that need more than their declarations."""

from functools import lru_cache

from plsgui.analysis.pca.settings import PcaSettings
from plsgui.analysis.regression.settings import SCALES
from plsgui.analysis.roles import Role, Roles, columns_with
from plsgui.analysis.settings import Setting
from plsgui.ui.panes.form import Form


class PcaForm(Form[PcaSettings]):
    def add_first_rows(self) -> None:
        # The way on to a regression.
        response = self.response_choice("Response", "Choose one for PLS…")
        self.add(
            "Response",
            response,
            response.refresh,
            lambda: Role.RESPONSE not in self.document.request.roles,
        )

    def automatic(self, setting: Setting) -> str:
        if setting.key != "scale":
            return super().automatic(setting)
        preset, request = self.settings.preset, self.document.request
        return SCALES[_default_scale(preset, request.dataset.names, request.roles)]


@lru_cache(maxsize=1)
def _default_scale(preset: str, names: tuple[str, ...], roles: Roles) -> str:
    variables = [names[column] for column in columns_with(roles, Role.PREDICTOR)]
    return PcaSettings(preset=preset).scale_for(variables)
