"""Storing how a project's results are shown."""

import re
from dataclasses import asdict

from plsgui.analysis.storage.fields import Field, Record
from plsgui.files.project.display import (
    MARKER_SIZES,
    RESOLUTIONS,
    SIDES,
    TEXT_SIZES,
    AxisEdits,
    Choices,
    Display,
    FigureStyle,
    LegendPlace,
    PlotEdits,
)


def display_record(display: Display) -> Record:
    colours = [{"of": name, "colour": each} for name, each in display.style.colours.items()]
    words = [{"of": name, "text": each} for name, each in display.style.words.items()]
    return {
        "choices": asdict(display.choices),
        "units": [{"column": name, "unit": unit} for name, unit in display.units.items()],
        "style": asdict(display.style) | {"colours": colours, "words": words},
        "figures": [{"key": key, **_edits_record(each)} for key, each in display.edits.items()],
    }


def _edits_record(edits: PlotEdits) -> Record:
    return asdict(edits) | {
        "size": edits.size and list(edits.size),
        "legend": edits.legend.value,
        "unnamed": sorted(edits.unnamed),
        "named": sorted(edits.named),
        "hidden": sorted(edits.hidden),
    }


def read_display(field: Field) -> Display:
    return Display(
        _choices(field["choices"]),
        {each["column"].text(): each["unit"].text() for each in field["units"].each()},
        _style(field["style"]),
        {each["key"].text(): _edits(each) for each in field["figures"].each()},
    )


def _choices(field: Field) -> Choices:
    return Choices(
        field["first"].whole(1),
        field["second"].whole(1),
        field["response"].maybe(Field.whole),
        field["colour"].maybe(Field.text),
        field["labels"].flag(),
        field["threshold"].maybe(Field.number),
        field["all_bars"].flag(),
    )


def _style(field: Field) -> FigureStyle:
    return FigureStyle(
        _within(field["text_size"], *TEXT_SIZES),
        _within(field["marker_size"], *MARKER_SIZES),
        field["greyscale"].flag(),
        field["dpi"].whole(*RESOLUTIONS),
        {each["of"].text(): _colour(each["colour"]) for each in field["colours"].each()},
        {each["of"].text(): each["text"].text() for each in field["words"].each()},
    )


def _within(field: Field, least: float, most: float) -> float:
    field.require(least <= field.number() <= most, "is out of range")
    return field.number()


def _colour(field: Field) -> str:
    field.require(re.fullmatch("#[0-9a-f]{6}", field.text()), "is not a colour")
    return field.text()


def _edits(field: Field) -> PlotEdits:
    return PlotEdits(
        field["size"].maybe(_size),
        field["title"].maybe(Field.text),
        _axis(field["x"]),
        _axis(field["y"]),
        LegendPlace(field["legend"].known(tuple(LegendPlace), "a place for the legend")),
        field["statistics"].flag(),
        frozenset(field["unnamed"].texts()),
        frozenset(field["named"].texts()),
        frozenset(field["hidden"].texts()),
    )


def _size(field: Field) -> tuple[int, int]:
    width, height = (each.whole(*SIDES) for each in field.each(2))
    return width, height


def _axis(field: Field) -> AxisEdits:
    low, high = (field[end].maybe(Field.number) for end in ("low", "high"))
    return AxisEdits(field["of"].text(), field["title"].maybe(Field.text), low, high)
