import pytest
from release.pinned import RELEASE
from release.record import unpack


@pytest.fixture
def released_files(tmp_path, monkeypatch):
    """In a folder that holds the release's ship files and hulls."""
    unpack(RELEASE, tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path
