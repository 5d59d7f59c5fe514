"""Refusing a bad destination before any long run, and one that would replace an input."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from plsgui.analysis.result import Result
from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.joined import joined_file
from plsgui.files.project.kind import SUFFIX, is_project
from plsgui.files.source import Source
from plsgui.files.writing.atomic import require_writable_file
from plsgui.files.writing.export import check_destination


def files_of(source: Source) -> Iterator[Path]:
    if source.path is not None:
        yield source.path
        yield from filter(None, (joined_file(join, source.path) for join in source.options.joins))


def check_destinations(arguments: argparse.Namespace, data: Iterable[Path]) -> None:
    """`data` are the files that must survive."""
    data = list(data)
    if arguments.out is not None:
        check_destination(arguments.out, arguments.table)
        _refuse_replacing(arguments.out, "--out", data)
    if (project := getattr(arguments, "save", None)) is not None:
        _refuse_replacing(project, "--save", data)
        if not is_project(project):
            raise InputError(
                f"{quoted(project)} would not be known as a project.", f"End the name in {SUFFIX}."
            )
        require_writable_file(project)
    if (calculator := getattr(arguments, "calculator", None)) is not None:
        _refuse_replacing(calculator, "--calculator", data)
        if calculator.suffix.lower() != ".xlsx":
            raise InputError(
                f"A calculator is a workbook, and {quoted(calculator)} is not named as one.",
                "End the name in .xlsx.",
            )
        require_writable_file(calculator)
        if arguments.out is not None and arguments.out.resolve() == calculator.resolve():
            raise InputError("--out and --calculator name the same file.", "Give each its own.")


def check_folder(folder: Path | None, result: Result, data: Iterable[Path]) -> None:
    """The names in a folder of CSV files are known only once there is a result."""
    if folder is not None and folder.is_dir():
        data = list(data)
        for key in (*result.tables, "settings"):
            _refuse_replacing(folder / f"{key}.csv", "--out", data)


def mention_files(arguments: argparse.Namespace, lines: Iterable[str] = ()) -> None:
    """End the readable output with what was written besides --out."""
    saved = [f"Saved {arguments.save}"] if getattr(arguments, "save", None) else []
    if not arguments.json and (text := "\n".join([*lines, *saved])):
        print(f"\n{text}")


def _refuse_replacing(destination: Path, flag: str, data: Iterable[Path]) -> None:
    for file in data:
        with suppress(OSError):  # one of the two does not exist
            if destination.samefile(file):
                raise InputError(
                    f"Writing to {destination} would replace the data.",
                    f"Choose another name for {flag}.",
                )
