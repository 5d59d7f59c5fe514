"""Opening a project. This refits nothing, reads no other file, and executes no stored code."""

import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO
from zipfile import BadZipFile, ZipFile

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.kinds import analysis_of
from plsgui.analysis.request import Request
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.roles import id_column
from plsgui.analysis.storage.blocks import BlockReader
from plsgui.analysis.storage.fields import Damage, Field, NewerFeature
from plsgui.analysis.transfer.standards import StandardTables
from plsgui.analysis.transfer.storage import read_method
from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.project.archive import DOCUMENT, FORMAT, VERSION, Archive
from plsgui.files.project.contents import Draft, Project, Run
from plsgui.files.project.data import read_dataset, read_reading
from plsgui.files.project.display import Display
from plsgui.files.project.display_record import read_display
from plsgui.files.project.request import read_request
from plsgui.files.project.suffix import SUFFIX, is_project
from plsgui.progress import report

_UPDATE = "Update plsgui to open it."
_BROKEN_ZIP = (BadZipFile, EOFError, NotImplementedError, OSError, struct.error, zlib.error)


def open_project(path: Path) -> Project:
    name = quoted(path.name)
    with _opened(path) as stream:
        with _explained(name):
            document = _document(stream, path)
        if document is None:
            raise InputError(
                f"{name} is not a plsgui project.", f"Choose a {SUFFIX} file saved by plsgui."
            )
        with _explained(name):
            version = document["version"].whole(1)
        if version > VERSION:
            raise InputError(
                f"{name} was saved by a newer version of plsgui: its format is version {version}, "
                f"and this program reads up to version {VERSION}.",
                _UPDATE,
            )
        with _explained(name):
            return _project(document)


def _opened(path: Path) -> BinaryIO:
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{quoted(path)} is not a file.", f"Choose a {SUFFIX} file.")
        return path.open("rb")
    except FileNotFoundError:
        raise InputError(
            f"There is no project {quoted(path)}.", "Check the name and the folder."
        ) from None
    except OSError as error:
        raise InputError(
            f"{quoted(path)} cannot be read: {error.strerror}.", "Check that you may read it."
        ) from error


def _document(stream: BinaryIO, path: Path) -> Field | None:
    """The project's JSON document, or None if the file is not a project."""
    start = stream.read(2)
    if start != b"PK" and (start or not is_project(path)):
        return None
    members = ZipFile(stream)
    if DOCUMENT not in members.namelist():
        return None
    archive = Archive(members)
    document = Field(archive.document(), "", archive.array)
    return document if document["format"].value == FORMAT else None


@contextmanager
def _explained(name: str) -> Iterator[None]:
    def damaged(detail: object) -> InputError:
        return InputError(
            f"The project {name} is damaged: {str(detail).removesuffix('.')}.",
            "Open a backup or another copy of it, or start again from the data.",
        )

    try:
        yield
    except MemoryError:
        raise InputError(
            f"The project {name} needs more memory than is free, or is damaged.",
            "Close other programs, or open it on a computer with more memory.",
        ) from None
    except NewerFeature as error:
        raise InputError(
            f"{name} was saved by a newer version of plsgui: it uses {error}.", _UPDATE
        ) from None
    except Damage as error:
        raise damaged(error) from error
    except InputError as error:  # raised by the validation of settings
        raise damaged(error.cause) from error
    except _BROKEN_ZIP as error:
        raise damaged("it is cut short, or its contents have changed") from error
    except (ValueError, OverflowError) as error:
        raise damaged("it holds a value that cannot be used") from error


def _project(document: Field) -> Project:
    datasets = [read_dataset(each) for each in document["datasets"].each()]
    readings = [read_reading(each, datasets) for each in document["readings"].each()]

    def draft(field: Field) -> Draft:
        source, reading = field["reading"].among(readings)
        request = read_request(field, field["dataset"].among(datasets))
        if "standards" in field:
            request = replace(request, standards=_standard_tables(field["standards"], datasets))
        new_rows = field["new_rows"].maybe(lambda number: number.among(datasets))
        return Draft(source, reading, request, new_rows)

    runs: list[Run] = []
    stored = document["runs"].each()
    for field in stored:
        report("Opening the runs", len(runs), len(stored))
        number = field["number"].whole(runs[-1].number + 1 if runs else 1)
        setup = draft(field["setup"])
        name = field["name"].text() if "name" in field else ""
        runs.append(Run(number, setup, _result(field["result"], setup.request), name))
    shown = document["shown_run"].maybe(lambda place: place.among(runs))
    display = read_display(document["display"]) if "display" in document else Display()
    return Project(draft(document["setup"]), tuple(runs), shown, display)


def _standard_tables(field: Field, datasets: list[Dataset]) -> StandardTables:
    old = field["old"].maybe(lambda number: number.among(datasets))
    return StandardTables(field["new"].among(datasets), old, field["method"].maybe(read_method))


def _result(field: Field, request: Request) -> AnalysisResult:
    data = request.analysed_data(noted=False)
    reader = BlockReader(field, data, data.row_names(id_column(request.roles)), request.exclusions)
    return analysis_of(request.settings).read(field, reader, request.settings)
