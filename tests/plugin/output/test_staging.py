"""Results are written whole or not at all."""

import os
from pathlib import Path

import pytest

from icebelt.plugin import InputError
from icebelt.plugin.output.staging import staged


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_text() for p in folder.rglob("*")}


def write(folder, names, protect=(), then=None):
    with staged(folder, protect) as stage:
        for name in names:
            (stage / name).parent.mkdir(exist_ok=True)
            (stage / name).write_text("new")
        if then:
            raise then


def test_files_replace_their_namesakes_and_leave_the_rest(tmp_path):
    for name in "ab":
        (tmp_path / name).write_text("old")
    write(tmp_path, ["a", "c/d"])
    assert contents(tmp_path) == {"a": "new", "b": "old", "c": False, "c/d": "new"}


def test_an_interruption_leaves_not_even_the_folder(tmp_path):
    with pytest.raises(KeyboardInterrupt):
        write(tmp_path / "x" / "y", "a", then=KeyboardInterrupt)
    assert contents(tmp_path) == {}


def test_an_input_is_never_replaced_by_whatever_path_it_is_named(tmp_path):
    (tmp_path / "b").write_text("input")
    with pytest.raises(InputError, match="is an input"):
        write(tmp_path, "ab", protect=[tmp_path / ".." / tmp_path.name / "b"])
    assert contents(tmp_path) == {"b": "input"}


def test_a_file_that_another_program_holds_undoes_the_earlier_ones(tmp_path, monkeypatch):
    for name in "ac":
        (tmp_path / name).write_text("old")
    replace = Path.replace

    def locked(path, target):
        if path == tmp_path / "c":
            raise PermissionError(13, "Permission denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match="Close any program") as refusal:
        write(tmp_path, "abc")
    assert str(refusal.value).startswith(f"{tmp_path / 'c'} cannot be replaced.")
    assert contents(tmp_path) == {"a": "old", "c": "old"}


def test_a_file_in_the_folders_place_or_a_folder_in_a_files(tmp_path):
    (tmp_path / "file").write_text("old")
    (tmp_path / "folder").mkdir()
    with pytest.raises(InputError, match="is a file"):
        write(tmp_path / "file" / "out", "a")
    with pytest.raises(InputError, match="is a folder"):
        write(tmp_path, ["a", "folder"])
    assert contents(tmp_path) == {"file": "old", "folder": False}


def test_no_folder_is_made_private(tmp_path, monkeypatch):
    """Python for Windows gives a folder of mode 700 an access list of its own, which files in it keep."""
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: (modes.append(mode), mkdir(path, mode)))
    write(tmp_path / "out", "a")
    assert set(modes) == {0o777}
