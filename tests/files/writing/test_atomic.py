import errno
import os
from pathlib import Path

import pytest

from plsgui.errors import InputError
from plsgui.files.writing.atomic import require_writable_folder, write_file, write_folder

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes and links")


def new(stream):
    stream.write(b"new")


def files_in(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "a"
    path.write_text("old")
    return path


def test_a_full_disk_leaves_the_old_file(old):
    def overflow(stream):
        stream.write(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(InputError, match=r"disk is full.*Free some space"):
        write_file(old, overflow)
    assert files_in(old.parent) == {"a": "old"}


@pytest.mark.parametrize("has_links", [True, False])
def test_one_locked_file_undoes_those_already_replaced(old, monkeypatch, has_links):
    replace = Path.replace

    def replace_unless_locked(source, target):
        if target.name == "locked":
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    def refuse_link(*_):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(Path, "replace", replace_unless_locked)
    if not has_links:
        monkeypatch.setattr(Path, "hardlink_to", refuse_link)
    with pytest.raises(InputError, match=r"locked.*Close it in Excel"):
        write_folder(old.parent, {"a": new, "b": new, "locked": new})
    assert files_in(old.parent) == {"a": "old"}


def test_a_folder_keeps_its_other_files_and_gains_no_litter(old):
    (old.parent / "mine").write_text("kept")
    write_folder(old.parent, {"a": new, "b": new})
    assert files_in(old.parent) == {"a": "new", "b": "new", "mine": "kept"}


def test_a_read_only_file_is_not_replaced(old):
    old.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        write_file(old, new)
    assert old.read_text() == "old"


def test_a_file_is_not_taken_for_a_folder_or_the_reverse(old):
    with pytest.raises(InputError, match="not a folder"):
        require_writable_folder(old)
    with pytest.raises(InputError, match="not an ordinary file"):
        write_file(old.parent, new)


@posix_only
def test_an_old_file_keeps_its_mode_and_a_new_one_gets_the_usual(old):
    usual = old.stat().st_mode
    old.chmod(0o660)
    write_folder(old.parent, {"a": new, "b": new})
    assert old.stat().st_mode & 0o777 == 0o660
    assert (old.parent / "b").stat().st_mode == usual


@posix_only
def test_a_link_is_written_through(old):
    link = old.with_name("link")
    link.symlink_to(old)
    write_file(link, new)
    assert link.is_symlink()
    assert old.read_text() == "new"
