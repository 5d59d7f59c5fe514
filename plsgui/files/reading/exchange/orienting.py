"""Deciding which way round each variable stands, and which vector is its axis or its names."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from plsgui.analysis.dataset import Kind
from plsgui.analysis.wording import named, quoted
from plsgui.files.reading.exchange import axes
from plsgui.files.reading.exchange.variable_names import (
    names_an_axis,
    names_columns,
    names_predictors,
    names_responses,
    tags,
)
from plsgui.files.reading.exchange.variables import WIDE, Column, Frame, Matrix


@dataclass(eq=False)
class Oriented:
    """A variable with its samples in rows."""

    variable: Column | Matrix | Frame
    frame: Frame
    notes: list[str] = field(default_factory=list)
    headers: list[Column] = field(default_factory=list)  # the vectors that name its columns

    @property
    def name(self) -> str:
        return self.variable.name


class Orienting:
    """The variables of a file, a list or a struct. `outer` are the possible axes around it."""

    def __init__(
        self, variables: Sequence[Column | Matrix | Frame], outer: Sequence[Column]
    ) -> None:
        vectors = [each for each in variables if isinstance(each, Column)]
        self.possible_axes = [*filter(axes.may_be_axis, vectors), *outer]
        self._axes, self._texts = (
            defaultdict[int, list[Column]](list),
            defaultdict[int, list[Column]](list),
        )
        for axis in self.possible_axes:
            self._axes[len(axis.cells)].append(axis)
        for vector in vectors:
            if vector.kind is Kind.TEXT and len(set(vector.cells) - {""}) == len(vector.cells):
                self._texts[len(vector.cells)].append(vector)
        # The numbers of samples that the other variables suggest.
        self._responses: set[int] = set()
        self._lengths: set[int] = set()
        for each in variables:
            if isinstance(each, Column) and (
                each in self.possible_axes or names_columns(each.name)
            ):
                continue
            is_text = isinstance(each, Column) and each.kind is Kind.TEXT
            if names_responses(each.name) and not is_text and min(each.shape) < WIDE:
                self._responses.add(max(each.shape))
            if isinstance(each, Frame) or min(each.shape) < WIDE:
                self._lengths.add(each.shape[0] if isinstance(each, Frame) else max(each.shape))
        self._upright: set[tuple[int, int]] = set()
        self._turned: set[tuple[int, int]] = set()
        # The large ones first, since they decide for the small ones.
        by_size = sorted(variables, key=lambda each: -each.shape[0] * each.shape[1])
        done = {each: self._orient(each) for each in by_size}
        self.oriented = [done[each] for each in variables]

    def _orient(self, variable: Column | Matrix | Frame) -> Oriented:
        if isinstance(variable, Frame):
            result = Oriented(variable, variable)
        else:
            result = Oriented(variable, Frame(variable.name, [variable]))
        rows, width = variable.shape
        few = width < WIDE or names_responses(variable.name)
        beside_samples = few and any(rows == own for own, _ in self._upright | self._turned)
        spectra = None if beside_samples else self._turn(result)
        parts = [spectra] if spectra else result.frame.parts
        parts = [self._headed(part, result) if isinstance(part, Matrix) else part for part in parts]
        row_names = () if spectra else result.frame.row_names
        result.frame = replace(result.frame, parts=parts, row_names=row_names)
        if not beside_samples and result.frame.shape[1] > 1:
            (self._turned if spectra else self._upright).add(result.frame.shape)
        return result

    def _turn(self, result: Oriented) -> Matrix | None:
        """The variable with samples in rows, unless it stands so already."""
        variable = result.variable
        matrix = variable if isinstance(variable, Matrix) else axes.as_matrix(result.frame)
        if matrix is None or variable in self.possible_axes:
            return None
        rows, width = matrix.shape
        if any(axes.is_axis_of(axis, matrix.values.T) for axis in self._axes[width]):
            return None
        if own := axes.with_own_axis(matrix):
            result.notes.append(own[1])
            return own[0]
        sure = any(axes.is_axis_of(axis, matrix.values) for axis in self._axes[rows])
        if sure or (matrix is variable and rows != width and self._has_samples_across(matrix)):
            if width > 1:
                result.notes.append(
                    f"{quoted(matrix.name)} was transposed: by the sizes of the other variables, "
                    "its samples are in columns."
                )
            return axes.turned(matrix)
        return None

    def _has_samples_across(self, matrix: Matrix) -> bool:
        rows, width = matrix.shape
        if names_responses(matrix.name) and rows < WIDE:
            return any(width == samples for samples, _ in self._upright | self._turned)
        if rows in self._responses:
            return False
        if any(
            rows == points or (rows < WIDE and width == samples) for samples, points in self._turned
        ):
            return True
        if width in self._responses and not names_responses(matrix.name):
            return True
        # Without a response, only the look of the values can decide.
        fits = width in self._lengths and rows > max(width, WIDE)
        return (
            fits
            and bool(self._axes[rows] or rows not in self._lengths)
            and axes.is_smooth(matrix.values)
        )

    def _headed(self, matrix: Matrix, result: Oriented) -> Matrix:
        """With an axis or names from another variable, if it has neither and one fits."""
        rows, width = matrix.shape
        if matrix.axis is not None:
            return matrix
        fitting = self._axes[width]
        sure = [axis for axis in fitting if axes.is_axis_of(axis, matrix.values.T)]
        texts = [each for each in self._texts[width] if rows != width or names_columns(each.name)]
        if any(matrix.column_names):
            # The axis is in them already, or they say more than it does.
            result.headers += sure
            return matrix
        unsure = fitting if rows != width and not names_responses(matrix.name) else []
        if not (candidates := sure or texts or unsure):
            return matrix
        best = max(_affinity(each, matrix) for each in candidates)
        chosen, *rivals = (each for each in candidates if _affinity(each, matrix) == best)
        rivals = [each for each in rivals if each.cells.tolist() != chosen.cells.tolist()]
        if rivals and not sure:
            result.notes.append(
                f"{named(each.name for each in (chosen, *rivals))} all fit the columns of "
                f"{quoted(matrix.name)}, so none was used to name them."
            )
            return matrix
        result.headers += [chosen, *rivals]
        use = "the names of the columns" if chosen.kind is Kind.TEXT else "the axis"
        note = f"{quoted(chosen.name)} was taken as {use} of {quoted(matrix.name)}, by its size."
        if rivals:
            note += f" {named(each.name for each in rivals)} would fit as well."
        result.notes.append(note)
        if chosen.kind is Kind.TEXT:
            return replace(matrix, column_names=chosen.cells.tolist())
        return axes.on_axis(matrix, chosen)


def _affinity(vector: Column, matrix: Matrix) -> tuple[bool, bool, int]:
    same_side = names_responses(vector.name) == names_responses(matrix.name)
    if names_responses(matrix.name):
        same_side &= not names_predictors(vector.name)
    return names_an_axis(vector.name), same_side, len(tags(vector.name) & tags(matrix.name))
