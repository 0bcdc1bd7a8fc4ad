"""Reading what was handed in."""

import io
import os
import random
import stat
import sys
import tarfile
import unicodedata
import zipfile
from contextlib import ExitStack

import pytest

from minikernels.grade import archives, submissions
from minikernels.grade.status import Stopped
from tests.grade.handing_in import interpreter, write, zipped


@pytest.fixture
def read(tmp_path):
    """Give the names of one submission's files, or the status that stops it."""

    def names(handed_in):
        [submission] = submissions.find(write(tmp_path, handed_in), [], ExitStack()).submissions
        try:
            return sorted(map(str, submission.read()))
        except Stopped as stopped:
            return stopped.status

    return names


def tarred(files):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w:gz") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return out.getvalue()


@pytest.mark.parametrize("pack, name", [(zipped, "a.zip"), (tarred, "a.tar.gz")])
@pytest.mark.parametrize("path", ["../x", "a/../../x", "/x", "..\\x", "C:/x", "a/C:x"])
def test_paths_that_climb_out(read, pack, name, path):
    assert read({name: pack({"a.lua": b"", path: b""})}) == "unsafe-zip"


@pytest.mark.parametrize("encoding", ["cp850", "utf-8"])
def test_names_in_a_zip_that_does_not_say_their_encoding(read, encoding):
    name = "versão\\a.lua".encode(encoding)
    data = zipped({"x" * len(name): ""}).replace(b"x" * len(name), name)
    assert read({"a.zip": data}) == ["versão/a.lua"]


def test_accents_from_a_mac(read):
    assert read({"a.tgz": tarred({unicodedata.normalize("NFD", "ç.lua"): b""})}) == ["ç.lua"]


def test_an_archive_beside_sources_is_a_backup(read):
    assert read({"a": {"a.lua": "", "old.zip": b"damaged"}}) == ["a.lua", "old.zip"]


def test_two_archives_are_not_mixed(read):
    one = zipped({"a.lua": ""})
    assert read({"a": {"1.zip": one, "2.zip": one}}) == ["1.zip/a.lua", "2.zip/a.lua"]


@pytest.mark.parametrize(
    "name, make",
    [
        ("a.zip", lambda: zipped({"a.lua": bytes(200_000)})),
        ("a.zip", lambda: zipped({f"{n}.zip": zipped({"a": bytes(60_000)}) for n in range(3)})),
        ("a.zip", lambda: zipped({str(n): "" for n in range(101)})),
        ("a.zip", lambda: zipped({"a/" * 60 + "a": ""})),
        ("a.tgz", lambda: tarred({"a.class": bytes(200_000)})),
        ("a", lambda: {"video.mp4": bytes(200_000)}),
    ],
)
def test_too_much(read, monkeypatch, name, make):
    monkeypatch.setattr(archives, "MOST_BYTES", 100_000)
    monkeypatch.setattr(archives, "MOST_FILES", 100)
    assert read({name: make()}) == "too-large"


def test_a_zip_that_understates_a_size(read):
    data = zipped({"a.lua": bytes(0x123456)}).replace(b"\x56\x34\x12\0", b"\1\0\0\0")
    assert read({"a.zip": data}) == "broken-zip"


def test_a_method_that_cannot_be_bounded_is_left_to_the_lecturer(read):
    assert read({"a.zip": zipped({"a.lua": ""}, zipfile.ZIP_BZIP2)}) == "unreadable"


@pytest.mark.parametrize("pack, name", [(zipped, "a.zip"), (tarred, "a.tgz")])
def test_any_damage_gives_files_or_a_status(read, pack, name):
    whole, chance = pack(interpreter("lua")), random.Random(1)
    for _ in range(300):
        data = bytearray(whole)
        for _ in range(3):
            data[chance.randrange(-200, 50)] = chance.randrange(256)
        found = read({name: bytes(data)})
        assert isinstance(found, list) or found in (
            "broken-zip",
            "unsafe-zip",
            "too-large",
            "unreadable",
        )


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and named pipes")
def test_links_and_pipes_are_never_opened(read, tmp_path):
    write(tmp_path, {".secret/x.lua": "", "a": {}})
    (tmp_path / "a/file.lua").symlink_to(tmp_path / ".secret/x.lua")
    (tmp_path / "a/folder").symlink_to(tmp_path / ".secret")
    os.mkfifo(tmp_path / "a/pipe")
    link = zipfile.ZipInfo("link.lua")
    link.external_attr = stat.S_IFLNK << 16
    assert read({"a/tp.zip": zipped({link: "../.secret/x.lua", "a.lua": ""})}) == ["a.lua"]


def test_a_zip_of_the_classs_folder(tmp_path):
    write(tmp_path, {"tp.zip": zipped({"tp/ana/a.lua": "", "tp/bia.zip": zipped({"b.lua": ""})})})
    with ExitStack() as stack:
        found = submissions.find(tmp_path / "tp.zip", [], stack).submissions
        assert {each.name: list(map(str, each.read())) for each in found} == {
            "ana": ["a.lua"],
            "bia": ["b.lua"],
        }


def test_a_folder_and_a_zip_of_one_name_are_two_submissions(tmp_path):
    write(tmp_path, {"ana": {}, "ana.zip": "", "__MACOSX": {}, ".DS_Store": "", "list.csv": ""})
    found = submissions.find(tmp_path, [], ExitStack())
    assert ([each.name for each in found.submissions], found.ignored) == (
        ["ana", "ana.zip"],
        ["list.csv"],
    )
