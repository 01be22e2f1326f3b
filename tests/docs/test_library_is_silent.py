"""The library never prints, logs or ends the process.

The built libraries are searched for the symbols that this would need, which no macro or alias can
hide. The sources are searched too, for inline code and for code that this build leaves out.
"""

import os
import re
import subprocess
from pathlib import Path

import pytest
from program import BIN, ROOT

FUNCTIONS = (
    r"v?[fd]?w?printf|f?puts|fputws|f?putw?c|putw?char|fwrite|perror|psignal|v?syslog|v?warnx?"
    r"|v?errx|error_at_line|exit|_exit|_Exit|quick_exit|abort|raise|kill|ffrprt|fits_report_error"
)
STREAMS = r"w?(cout|cerr|clog)|stdout|stderr"
# std::terminate is forbidden only in the sources, as the compiler calls it for `noexcept`.
IN_SOURCES = re.compile(
    rf"(?<![\w.>])({FUNCTIONS}|terminate|assert|v?print(ln)?)\s*\("
    rf"|\b({STREAMS}|STD(OUT|ERR)_FILENO|spdlog)\b|\bwrite\s*\(\s*[12]\s*,"
)
# The C library has variants such as __fprintf_chk and fputs_unlocked.
IN_SYMBOLS = re.compile(
    rf"(__)?({FUNCTIONS}|err|error)(_chk|_unlocked)?|(std::(__1::)?)?({STREAMS})"
    r"|fmt::\w+::v?print.*|spdlog::.*"
)
COMMENTS_AND_LITERALS = re.compile(
    r"""//[^\n]*|/\*.*?\*/|R"(\w*)\(.*?\)\1"|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])'""", re.S
)


def found_in_source(text):
    return [match[0] for match in IN_SOURCES.finditer(COMMENTS_AND_LITERALS.sub(" ", text))]


def undefined_symbols(path):
    listing = subprocess.check_output(["nm", "--undefined-only", "--demangle", path], text=True)
    return set(re.findall(r"^ +[Uw] ([^@\n]+)", listing, re.M))


def test_the_sources():
    folders = [ROOT / "libattitude" / name for name in ("src", "include", "python/src")]
    sources = {path: path.read_text() for folder in folders for path in folder.rglob("*.?pp")}
    assert len(sources) > 100
    assert {path: found for path, text in sources.items() if (found := found_in_source(text))} == {}


@pytest.mark.parametrize("name", ["libattitude", "libattitude_io"])
def test_the_built_library(name):
    [library] = [p for p in (BIN.parent / "libattitude").glob(f"{name}.*") if p.stem == name]
    symbols = undefined_symbols(library)
    assert "__cxa_throw" in symbols
    assert sorted(filter(IN_SYMBOLS.fullmatch, symbols)) == []


def compiled(statement):
    # Only the statement that needs <iostream> pays for it.
    headers = ["cstdio", "cstdlib", *["iostream"] * ("<<" in statement)]
    includes = "".join(f"#include <{name}>\n" for name in headers)
    Path("trial.cpp").write_text(f"{includes}void trial(int n, char* text) {{ {statement}; }}\n")
    subprocess.run([os.environ.get("CXX", "c++"), "-O2", "-w", "-c", "trial.cpp"], check=True)
    return undefined_symbols("trial.o")


@pytest.mark.parametrize(
    "statement",
    [
        'fprintf(stderr, "%d", n)',
        'std::printf("%d", n)',
        'printf("text\\n")',
        "puts(text)",
        "putchar(n)",
        "fwrite(text, 1, n, stdout)",
        "perror(text)",
        "std::clog << n",
        "using namespace std; cout << n",
        "exit(1)",
        "std::_Exit(1)",
        "::abort()",
    ],
)
def test_both_searches_find(statement):
    assert found_in_source(statement)
    assert any(map(IN_SYMBOLS.fullmatch, compiled(statement)))


def test_both_searches_pass_what_is_harmless():
    statement = 'std::snprintf(text, 20, "exit(%d)", n) /* It does not puts(text). */'
    assert not found_in_source(statement)
    assert not any(map(IN_SYMBOLS.fullmatch, compiled(statement)))
