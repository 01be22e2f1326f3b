"""The guards on a release notice each kind of change that breaks a caller, and allow additions."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from cpp_interface import Headers
from program import run, run_json
from stored_interface import archive_listing, missing, save, typed_keys

HEADER = """#pragma once
namespace attitude {
namespace detail { int hidden(int); }
using Count = unsigned;
inline constexpr Count bit = 4;
enum class Way { up, down };
struct Base { bool operator==(const Base&) const { return true; } };
struct Options { double first = 0; double second = 0; };
class Thing : public Base {
 public:
  Thing(int size) : size_(size) {}
  constexpr int size() const { return size_; }
  static Way way() { return Way::up; }
  friend bool operator==(const Thing&, const Thing&) = default;
 private:
  int size_;
};
inline double scale(double value, int times = 2) { return value * times; }
}
"""
BREAKING = {
    "a renamed function": ("scale", "scaled"),
    "another parameter type": ("double value", "float value"),
    "another return type": ("inline double", "inline float"),
    "a dropped default": ("times = 2", "times"),
    "another default": ("times = 2", "times = 3"),
    "a field in the middle": ("double second", "double middle = 0; double second"),
    "another field type": ("double second", "float second"),
    "a method that is no longer const": ("size() const", "size()"),
    "a method that is no longer constexpr": ("constexpr int size", "int size"),
    "a method that is no longer static": ("static Way", "Way"),
    "a private method": ("  static Way", " private: static Way"),
    "an explicit constructor": ("Thing(int", "explicit Thing(int"),
    "a deleted operator": ("= default", "= delete"),
    "a private base": ("public Base", "private Base"),
    "an enumerator in the middle": ("up, down", "up, level, down"),
    "another constant": ("bit = 4", "bit = 8"),
    "another alias": ("= unsigned", "= long"),
}
HARMLESS = {
    "a trailing field": ("second = 0;", "second = 0; int third = 0;"),
    "a trailing enumerator": ("up, down", "up, down, level"),
    "a trailing default argument": ("times = 2", "times = 2, bool exact = false"),
    "an overload": ("struct Base", "void scale(const char*); struct Base"),
    "a renamed parameter": ("value", "number"),
    "a change in detail": ("hidden", "concealed"),
    "a private change": ("size_", "count_"),
}
# The listing is the same after these, so only the generated calls can show them.
BREAKING_CALLS = {
    "an ambiguous overload": ("struct Base", "double scale(double); struct Base", "ambiguous"),
    "a lost definition": (" { return Way::up; }", ";", "way"),
    "a lost aggregate": ("struct Options {", "struct Options { Options() {}", "static.assert"),
}


def headers(text=HEADER):
    Path("include/attitude").mkdir(parents=True, exist_ok=True)
    Path("include/attitude/thing.hpp").write_text(text)
    return Headers("include")


def changed(old, new):
    assert old in HEADER
    return headers(HEADER.replace(old, new))


@pytest.mark.parametrize("change", BREAKING | HARMLESS)
def test_the_cpp_listing(change):
    save(headers().listing(), "cpp.txt")
    after = changed(*(BREAKING | HARMLESS)[change]).listing(through_includes=True)
    assert bool(missing("cpp.txt", after)) == (change in BREAKING)


def test_a_declaration_may_move_only_to_a_header_that_the_old_one_includes():
    save(headers().listing(), "cpp.txt")
    Path("include/attitude/thing.hpp").rename("include/attitude/other.hpp")
    assert missing("cpp.txt", headers("").listing(through_includes=True))
    forwarding = headers('#include "attitude/other.hpp"\n')
    assert not missing("cpp.txt", forwarding.listing(through_includes=True))


def test_the_generated_calls():
    def build():
        command = [os.environ.get("CXX", "c++"), "-std=c++20", "-Iinclude", "calls.cpp"]
        return subprocess.run(command, capture_output=True, text=True)

    Path("calls.cpp").write_text(headers().calls())
    assert build().returncode == 0
    for change, (old, new, words) in BREAKING_CALLS.items():
        changed(old, new)
        result = build()
        assert result.returncode != 0 and re.search(words, result.stderr), change


@pytest.mark.parametrize(
    "document, is_kept",
    [
        ({"rows": [{"n": 2, "x": 1, "new": 0}], "fit": {"found": True}}, True),
        ({"rows": [{"n": 2}], "fit": None}, False),
        ({"rows": [{"n": 2, "x": 0.5}]}, False),
        ({"rows": [{"n": 2.5, "x": 0.5}], "fit": None}, False),
        ({"rows": [{"n": 2, "x": "0.5"}], "fit": None}, False),
        ({"rows": [{"n": 2, "x": None}], "fit": None}, False),
        ({"rows": {"n": 2, "x": 0.5}, "fit": None}, False),
    ],
)
def test_the_json_listing(document, is_kept):
    save(typed_keys({"rows": [{"n": 1, "x": 0.5}], "fit": None}, "call $"), "json.txt")
    assert (missing("json.txt", typed_keys(document, "call $")) == []) == is_kept


def test_the_archive_listing_depends_on_the_settings():
    stored = Path(__file__).parent / "0.1.0-interface" / "archives" / "spellings"
    shutil.copytree(stored, ".", symlinks=True, dirs_exist_ok=True)
    configuration = Path("nightly.toml")
    configuration.write_text(configuration.read_text().replace("stuck_run = 50", "stuck_run = 51"))
    assert run_json("status", configuration)["counts"]["stale"] == 1
    shutil.rmtree("archive")
    run("run", configuration)
    gone = missing("keys.txt", archive_listing("archive"))
    assert [line.split()[0] for line in gone] == ["record", "survey"]
