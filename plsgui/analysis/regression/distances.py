"""How far rows lie within the model and off it, and the limits that they are judged against."""

from typing import NamedTuple

import numpy as np

from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.regression.view import FitView
from plsgui.arrays import Floats
from plsgui.engine.diagnostics import new_t2_limit, ordinary_rows, q_limit, t2_limit

LEVELS = (0.95, 0.99)


class Limits(NamedTuple):
    t2: float
    q: float  # NaN where Q is rounding, or where there are no held-out rows to judge by

    def extremity(self, t2: Floats, q: Floats) -> Floats:
        """Over 1 for a row that is beyond either limit."""
        return np.fmax(t2 / self.t2, q / self.q) / (1 + 1e-9)


def training_limits(view: FitView, level: float) -> Limits:
    return Limits(t2_limit(len(view.q), view.count, level), _q_limit(view.fit, view.q, level))


def unmasked_limits(view: FitView, level: float) -> Limits:
    """For naming odd training rows: Q's limit leaves out the rows that would inflate it."""
    limits = training_limits(view, level)
    if np.isnan(limits.q):
        return limits
    return limits._replace(q=q_limit(view.q[ordinary_rows(view.q, level)], level))


def outside_limits(view: FitView, level: float) -> Limits:
    """Training residuals are too small to judge other rows by, so Q's limit is from held-out Q."""
    fit, q = view.fit, np.nan
    if fit.held_out is not None:
        # The folds may find a direction of X that the model itself misses at this count.
        both = (fit.held_out.q[:, view.count - 1], view.q)
        q = np.fmax.reduce([_q_limit(fit, each, level) for each in both])
    return Limits(new_t2_limit(len(fit.x), view.count, level), q)


def _q_limit(fit: Fit, q: Floats, level: float) -> float:
    used_up = q.mean() * len(fit.x) <= 1e-12 * fit.model.x_total
    return np.nan if used_up else q_limit(q.ravel(), level)
