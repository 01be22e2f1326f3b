"""Each limit of docs/limits.md is refused by name, under a cap on memory and processor time."""

import gzip
import os
from pathlib import Path

import pytest
from bad_files import good
from program import capped

MIB = 2**20
CARD = b"COMMENT".ljust(80)
AEM = b'<aem version="2.0"><body><segment><metadata/><data>%s</data></segment></body></aem>'


def sparse(start, size):
    def make(path):
        path.write_bytes(start)
        os.truncate(path, size)

    return make


def many_hdus(path):
    cards = [
        "XTENSION= 'IMAGE   '",
        "BITPIX  = 8",
        "NAXIS   = 0",
        "PCOUNT  = 0",
        "GCOUNT  = 1",
        "END",
    ]
    image = "".join(card.ljust(80) for card in cards).ljust(2880).encode()
    path.write_bytes(good(path).read_bytes() + image * 10_000)


INPUTS = {
    "line": (b"1," * 4 * MIB, "longer than 1 MiB"),
    "columns": ((b"1," * 20_000 + b"1\n") * 3, "10000 are the most"),
    "XML depth": (AEM % (b"<a>" * 500_000 + b"</a>" * 500_000), "nested deeper"),
    "XML entities": (b'<!DOCTYPE a [<!ENTITY b "&b;&b;">]>' + AEM % b"<s>&b;</s>", "entities"),
    "XML entity file": (b'<!DOCTYPE a SYSTEM "b.dtd">' + AEM % b"<s>&b;</s>", "entity from"),
    "XML value": (AEM % (b"<s>" + b"1" * 8 * MIB), "element is longer than 1 MiB"),
    "XML tag": (AEM % (b"<s " + b" " * 8 * MIB), "comment is longer than 1 MiB"),
    "XML comment": (b"<!--" + b"1" * 8 * MIB, "comment is longer than 1 MiB"),
    "XML row": (AEM % (b"<s>" + b"<X_RATE>1</X_RATE>" * 500_000), "too many"),
    "packing": (lambda path: path.write_bytes(gzip.compress(bytes(16 * MIB)) * 4096), "inflates"),
    "header": (
        lambda path: path.write_bytes(good(path).read_bytes()[:3600] + CARD * 300_000),
        "no END",
    ),
    "endless header": (sparse(b"SIMPLE  = T".ljust(80), 20_000 * MIB), "no END"),
    "HDUs": (many_hdus, "10000 HDUs"),
}


@pytest.mark.parametrize("kind", INPUTS)
def test_inputs(kind):
    content, words = INPUTS[kind]
    path = Path("large")
    content(path) if callable(content) else path.write_bytes(content)
    result = capped("process", path, "-o", "out")
    path.unlink()
    assert result.returncode == 1 and "large" in result.stderr and words in result.stderr
    assert os.listdir() == []


@pytest.mark.parametrize(
    "text, words",
    [
        ("# filler\n" * 200_000, "1 MiB"),
        ("a = " + "[" * 200_000, "depth"),
        ("a" + ".a" * 200_000 + " = 1", "over 64 parts"),
        ("[" + '"=".' * 100_000 + "a]", "over 64 parts"),
    ],
    ids=["size", "values", "key", "quoted key"],
)
def test_profiles_and_configurations(text, words):
    Path("large.toml").write_text(text)
    for arguments in ["run", "large.toml"], ["inspect", good("in.fits"), "--profile=large.toml"]:
        result = capped(*arguments)
        assert result.returncode == 2 and "large.toml" in result.stderr and words in result.stderr


@pytest.mark.parametrize(
    "arguments, words",
    [
        (["process", "--step=9e-8"], "1000000000 are the most"),
        (["process", "--step=1", "--extrapolate=1e12"], "1000000000 are the most"),
        (["dwell", "--pixel=0.001"], "4097 are the most"),
    ],
)
def test_outputs(arguments, words):
    result = capped(*arguments, good("in.fits"), "-o", "out")
    assert result.returncode == 2 and words in result.stderr and os.listdir() == ["in.fits"]
