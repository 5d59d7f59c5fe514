"""Giving a model's classes the colours that they have in the score plot."""

from dataclasses import replace

import numpy as np

from plsgui.arrays import Ints
from plsgui.ui.figures.colouring import colouring_by
from plsgui.ui.figures.figure import Colouring
from plsgui.ui.figures.scene import Scene


def class_colouring(scene: Scene, classes: Ints, heading: str = "") -> Colouring:
    """For items that each stand for one of the model's classes."""
    result = scene.regression
    of_rows = colouring_by(scene.dataset, int(result.blocks.y.columns[0]))
    if of_rows.classes is None:
        return Colouring(of_rows.title, classes, tuple(result.fit.classes), heading=heading)
    members = result.blocks.rows[np.argmax(result.fit.problem.y, axis=0)]  # one of each class
    return replace(of_rows.take(members[classes]), heading=heading)
