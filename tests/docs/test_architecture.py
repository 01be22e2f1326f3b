"""The includes keep to the tables of folders in docs/architecture.md."""

import graphlib
import re
from pathlib import Path

import pytest
from program import ROOT

PAGE = (ROOT / "docs" / "architecture.md").read_text()
SOURCES = ROOT / "libattitude" / "src"
PUBLIC = ROOT / "libattitude" / "include"
BINDINGS = ROOT / "libattitude" / "python" / "src"
PIPELINE = ROOT / "pipeline"
# How each library's headers start. Eigen and fmt are for every folder.
HEADERS = {
    "fast_float": "fast_float/",
    "ERFA": "erfa",
    "Highway": "hwy/",
    "CFITSIO": "fitsio",
    "toml++": "toml++/",
    "Expat": "expat",
    "zlib": "zlib",
    "xxHash": "xxhash",
    "pybind11": "pybind11/",
    "CLI11": "CLI/",
    "spdlog": "spdlog/",
    "nlohmann-json": "nlohmann/",
    "SQLite": "sqlite3",
}


def rows(heading, top):
    section = PAGE.split(f"### {heading}\n")[1].split("\n#")[0]
    found = re.findall(r"^\| `([\w/]+)` \|(.*)\|$", section, re.M)
    return {top / name: [cell.strip() for cell in rest.split("|")] for name, rest in found}


LIBRARY_ROWS = rows("The library", SOURCES)
ROWS = LIBRARY_ROWS | rows("The program", PIPELINE)
FOLDERS = list(ROWS)
OWNERS = {
    PUBLIC / "attitude" / f"{name}.hpp": folder
    for folder, cells in LIBRARY_ROWS.items()
    for name in re.findall(r"`(.+?)`", cells[1])
}
FILES = [path for top in (SOURCES, PUBLIC, PIPELINE) for path in sorted(top.rglob("*.?pp"))]


def folder_of(path):
    if path.is_relative_to(PUBLIC):
        return OWNERS.get(path, SOURCES / path.parent.name)
    return path.parent


def includes(path, bracket):
    return re.findall(rf'^#include {bracket}(.+?)[>"]', path.read_text(), re.M)


def included_files(path):
    """The build generates the .inc files. Any other that cannot be found fails."""
    tops = [PUBLIC, SOURCES, PIPELINE if path.is_relative_to(PIPELINE) else BINDINGS]
    names = [name for name in includes(path, '"') if not name.endswith(".inc")]
    return [next(top / name for top in tops if (top / name).is_file()) for name in names]


def upward_includes(graph):
    place = FOLDERS.index
    return [
        (path, header)
        for path, headers in graph.items()
        for header in headers
        if place(folder_of(header)) > place(folder_of(path))
    ]


def sort_modules(graph):
    """A source and its header are one module, so two of them may not need each other."""
    modules = {}
    for path, headers in graph.items():
        module = path.with_suffix("")
        modules.setdefault(module, set()).update({h.with_suffix("") for h in headers} - {module})
    return list(graphlib.TopologicalSorter(modules).static_order())


GRAPH = {path: included_files(path) for path in FILES}


def test_the_page_lists_every_folder():
    assert len(FILES) > 200
    assert {folder_of(path) for path in FILES} == set(FOLDERS)
    assert all(path.is_file() for path in OWNERS)


def test_a_folder_includes_only_those_above_it():
    assert upward_includes(GRAPH) == []


def test_no_files_include_each_other_in_a_circle():
    assert len(sort_modules(GRAPH)) > 100


@pytest.mark.parametrize(
    "path, header",
    [
        (SOURCES / "io/table/table.cpp", SOURCES / "io/settings/schema.hpp"),
        (SOURCES / "io/formats/table/layout.cpp", SOURCES / "io/formats/ccsds/aem.hpp"),
        (SOURCES / "io/bytes/file.cpp", PUBLIC / "attitude/io/load.hpp"),
        (PUBLIC / "attitude/sky/clock.hpp", PUBLIC / "attitude/sky/frames.hpp"),
        (PIPELINE / "archive/execute/task.cpp", PIPELINE / "cli/options.hpp"),
    ],
    ids=lambda path: Path(path).name,
)
def test_an_include_from_below_is_found(path, header):
    assert upward_includes({path: [header]}) == [(path, header)]


def test_a_circle_through_a_source_is_found():
    folder = SOURCES / "io/formats/table"
    with pytest.raises(graphlib.CycleError):
        sort_modules(GRAPH | {folder / "guidance.cpp": [folder / "layout.hpp"]})


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda path: str(path.relative_to(ROOT)))
def test_a_folder_uses_only_the_libraries_that_the_page_names(folder):
    names = [name for path in FILES if folder_of(path) == folder for name in includes(path, "<")]
    used = {key for key, start in HEADERS.items() if any(n.startswith(start) for n in names)}
    assert used == set(filter(None, ROWS[folder][-1].split(", ")))


@pytest.mark.parametrize("start", ["CLI/", "spdlog/", "toml++/", "sqlite3", "fitsio"])
def test_no_header_passes_a_heavy_library_on(start):
    headers = [path for path in FILES if path.suffix == ".hpp"]
    assert [h for h in headers if any(n.startswith(start) for n in includes(h, "<"))] == []


def test_public_headers_need_only_each_other_and_eigen():
    for path in PUBLIC.rglob("*.hpp"):
        assert all(header.is_relative_to(PUBLIC) for header in GRAPH[path]), path
        assert all(n.isidentifier() or n.startswith("Eigen/") for n in includes(path, "<")), path


def test_the_program_and_the_bindings_use_only_the_private_headers_that_the_page_names():
    used = {
        str(header.relative_to(SOURCES))
        for top in (PIPELINE, BINDINGS)
        for path in top.rglob("*.?pp")
        for header in included_files(path)
        if header.is_relative_to(SOURCES)
    }
    paragraph = PAGE.split("Of the library's private headers")[1].split("\n\n")[0]
    assert used == set(re.findall(r"`(.+?)`", paragraph))
