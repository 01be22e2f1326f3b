"""The includes keep to the table of parts in docs/architecture.md."""

import re

from program import ROOT

PAGE = (ROOT / "docs" / "architecture.md").read_text()
ROWS = re.findall(r"^\| `(\w+)/?` \| [^|]+ \|([^|]*)\|", PAGE, re.M)
PARTS = [name for name, _ in ROWS]
LIBRARY = ROOT / "libattitude"
# How each library's headers start. Eigen and fmt are for every part.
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


def includes(*folders):
    found = [
        (path.relative_to(ROOT), bracket, name)
        for folder in folders
        for path in sorted(folder.rglob("*.?pp"))
        for bracket, name in re.findall(r'^#include ([<"])(.+?)[>"]', path.read_text(), re.M)
    ]
    assert found, folders
    return found


def includes_of(part):
    if part in ("python", "pipeline"):
        return includes(LIBRARY / "python" if part == "python" else ROOT / part)
    return includes(LIBRARY / "src" / part, LIBRARY / "include" / "attitude" / part)


def test_the_page_lists_every_part():
    assert sorted(PARTS[:-2]) == sorted(path.name for path in (LIBRARY / "src").iterdir())
    assert PARTS[-2:] == ["python", "pipeline"]


def test_a_part_includes_only_those_above_it():
    for place, part in enumerate(PARTS[:-2]):
        for path, bracket, name in includes_of(part):
            if bracket == '"' and not name.endswith(".inc"):
                assert name.removeprefix("attitude/").split("/")[0] in PARTS[: place + 1], path


def test_a_part_uses_only_the_libraries_that_the_page_names():
    for part, uses in ROWS:
        used = {
            library
            for _, bracket, name in includes_of(part)
            for library, start in HEADERS.items()
            if bracket == "<" and name.startswith(start)
        }
        assert used == {word.strip() for word in uses.split(",")} & HEADERS.keys(), part


def test_public_headers_need_only_each_other_and_eigen():
    for path, bracket, name in includes(LIBRARY / "include"):
        is_standard = bracket == "<" and name.isidentifier()
        assert is_standard or name.startswith(("attitude/", "Eigen/")), (path, name)


def test_the_program_and_the_bindings_use_only_the_private_headers_that_the_page_names():
    def private(part):
        return {name for _, _, name in includes_of(part) if (LIBRARY / "src" / name).exists()}

    assert private("python") == set()
    assert private("pipeline") == set(re.findall(r"`((?:core|io)/\w+\.hpp)`", PAGE))


def test_the_library_never_prints_or_exits():
    forbidden = r"\b(std::(cout|cerr|exit|abort)|printf|fputs|fmt::print|spdlog)\b"
    for path in (LIBRARY / "src").rglob("*.?pp"):
        assert not re.search(forbidden, path.read_text()), path
