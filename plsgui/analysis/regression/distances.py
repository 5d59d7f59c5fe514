"""How far rows lie within the model and off it, and the limits that they are judged against."""

from typing import NamedTuple

import numpy as np

from plsgui.analysis.regression.fit import Fit
from plsgui.arrays import Floats
from plsgui.engine.diagnostics import new_t2_limit, q_limit, t2_limit

LEVELS = (0.95, 0.99)


class Limits(NamedTuple):
    t2: float
    q: float  # NaN where Q is rounding, or where there are no held-out rows to judge by

    def extremity(self, t2: Floats, q: Floats) -> Floats:
        """Over 1 for a row that is beyond either limit."""
        return np.fmax(t2 / self.t2, q / self.q) / (1 + 1e-9)


def training_limits(fit: Fit, count: int, q: Floats, level: float) -> Limits:
    return Limits(t2_limit(len(q), count, level), _q_limit(fit, q, level))


def outside_limits(fit: Fit, count: int, level: float) -> Limits:
    """Training residuals are too small to judge other rows by, so Q's limit is from held-out Q."""
    q = np.nan if fit.held_out is None else _q_limit(fit, fit.held_out.q[:, count - 1], level)
    return Limits(new_t2_limit(len(fit.x), count, level), q)


def _q_limit(fit: Fit, q: Floats, level: float) -> float:
    used_up = q.mean() * len(fit.x) <= 1e-12 * fit.model.x_total
    return np.nan if used_up else q_limit(q.ravel(), level)
