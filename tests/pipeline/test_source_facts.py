"""What a source states of its spacecraft and its corrections: merged, set, and written."""

import os
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import Product, refusal, run, run_json, verify
from samples import FERMI_CLOCK

TIMES = 6e8 + np.arange(50.0)
CHANDRA = "--profile=chandra"


def two(first, second):
    samples.plain("a.fits", TIMES, **FERMI_CLOCK, **first)
    samples.plain("b.fits", TIMES + 100, **FERMI_CLOCK, **second)
    return "a.fits", "b.fits", CHANDRA


@pytest.mark.parametrize(
    "first, second, name",
    [
        ({"TELESCOP": "GLAST"}, {"TELESCOP": "Fermi"}, "GLAST"),
        ({"TELESCOP": "Swift"}, {"TELESCOP": "SWIFT"}, "Swift"),
        ({"TELESCOP": "ASTRO-H"}, {"TELESCOP": "HITOMI"}, "ASTRO-H"),
        ({"TELESCOP": "UNKNOWN"}, {"TELESCOP": "SWIFT"}, "SWIFT"),
        ({"TELESCOP": None}, {"TELESCOP": "SWIFT"}, "SWIFT"),
        ({"TELESCOP": "A", "COSPARID": "1"}, {"TELESCOP": "B", "COSPARID": "1"}, "A"),
    ],
)
def test_names_of_one_spacecraft_merge(first, second, name):
    assert Product(*two(first, second)).header["TELESCOP"] == name


@pytest.mark.parametrize(
    "key, flag", [("TELESCOP", "object-name"), ("COSPARID", "object-id"), ("BODYFRM", "body-frame")]
)
def test_other_names_are_refused_unless_one_is_given(key, flag):
    inputs = two({key: "GRACE-A"}, {key: "GRACE-B"})
    message = refusal(*inputs)
    assert all(word in message for word in ["a.fits", "b.fits", "GRACE-A", "GRACE-B", flag])
    assert Product(*inputs, f"--{flag}=Grace").header[key] == "Grace"
    assert key not in Product(*inputs, f"--{flag}=none").header


def test_a_profile_names_only_what_the_source_does_not():
    Path("p.toml").write_text('object_name = "X"\nobject_id = "2020-001A"\n')
    run("process", samples.plain(times=TIMES), "-o", "out.aem")
    facts = run_json("inspect", "out.aem", "--profile=p.toml")["facts"]
    assert (facts["keywords"]["TELESCOP"], facts["object_id"]) == ("CHANDRA", "2020-001A")


def test_names_reach_an_aem_and_its_placeholder_blocks_no_merge():
    two({}, {"BODYFRM": "STARTRACKER_1", "COSPARID": "1999-040B"})
    for name in "ab":
        run("process", f"{name}.fits", "-o", f"{name}.aem")
    assert "REF_FRAME_B = SC_BODY_1" in Path("a.aem").read_text()
    assert (
        "OBJECT_ID = 1999-040B\nREF_FRAME_A = ICRF\nREF_FRAME_B = STARTRACKER_1"
        in Path("b.aem").read_text()
    )
    assert Product("a.aem", "b.aem").header["BODYFRM"] == "STARTRACKER_1"
    # Version 0.1.0 wrote the same, without the notes.
    lines = Path("a.aem").read_text().splitlines(keepends=True)
    Path("old.aem").write_text("".join(line for line in lines if "attitude." not in line))
    assert Product("old.aem", "b.aem", CHANDRA).header["BODYFRM"] == "STARTRACKER_1"
    run("process", "a.fits", "-o", "named.aem", "--body-frame=SC_BODY_1")
    assert "SC_BODY_1" in refusal("named.aem", "b.aem")


@pytest.mark.parametrize("form", ["fits", "heasoft", "aem"])
def test_a_correction_for_aberration_is_never_applied_twice(form):
    plain = Product(samples.plain(times=TIMES, ABERRAT=True, INVABERR=False)).rows
    assert run("process", "in.fits", "-o", "out", f"--format={form}").stderr == ""
    again = Product("out", "--aberration=annual")
    assert [each["code"] for each in again.summary["diagnostics"]] == ["aberration_skipped"]
    assert np.all(samples.degrees_apart(again.rows["RA"], plain["RA"]) < 1e-11)
    assert "ABERRAT" in refusal("out", samples.plain("other.fits", TIMES + 100))


@pytest.mark.parametrize("form", ["fits", "aem"])
def test_an_inverted_correction(form):
    two({"ABERRAT": True, "INVABERR": True}, {"ABERRAT": True})
    run("process", "a.fits", "-o", "out", f"--format={form}")
    for path in "a.fits", "out":
        [found] = run_json("inspect", path)["diagnostics"]
        assert (found["code"], found["size"]) == ("aberration_inverted", 41)
        assert "INVABERR" in refusal(path, "b.fits")
    assert Product(*two({"ABERRAT": False, "INVABERR": True}, {})).warnings == ""
    assert "ABERORB" in refusal(*two({"ABERORB": True}, {"ABERORB": False}))


def test_a_product_from_before_aberrat_was_recorded_merges():
    two({"ABERRAT": True}, {"ABERRAT": True})
    with fits.open(Product("a.fits").path) as hdus:
        del hdus["ATTITUDE"].header["ABERRAT"]
        hdus.writeto("old.fits", checksum=True)
    merged = Product("old.fits", "b.fits")
    assert [each["code"] for each in merged.summary["diagnostics"]] == ["aberration_assumed"]
    assert merged.header["ABERRAT"] is True


@pytest.mark.parametrize("between", [None, "fits", "aem"])
def test_the_heasoft_format_keeps_what_heasoft_reads(between):
    kept = {"ATTFLAG": "010", "AJUMPAPP": True, "RA_NOM": 83.5, "TARG_ID": 7, "TIMEZERO": 3.375}
    times = np.r_[TIMES, TIMES + 100]
    source = samples.mission("swift", times=times, **FERMI_CLOCK, **kept)
    if between:
        run("process", source, "-o", "between", f"--format={between}")
        source = "between"
    written = Product(source, "--format=heasoft", path="heasoft.fits")
    assert {key: written.header[key] for key in kept} == kept
    assert np.array_equal(written.rows["TIME"], times) and written.header["TSTART"] == times[0]
    assert written.gtis == [(times[0], times[49]), (times[50], times[99])]
    verify(written.path)
    back, direct = Product(written.path), Product("in.fits", path="direct.fits")
    assert np.array_equal(back.rows["TIME"], times + 3.375) and back.header["TIMEZERO"] == 0
    assert back.gtis == direct.gtis and back.warnings == ""


@pytest.mark.parametrize("length", [67, 68, 69, 134, 135, 300])
def test_a_long_name_is_kept_whole(length):
    name = ("Barnard's  star & co " * 20)[: length - 1] + "x"
    product = Product(samples.plain(times=TIMES, OBJECT=name))
    assert product.header["OBJECT"] == name and product.warnings == ""
    assert run_json("inspect", product.path)["facts"]["keywords"]["OBJECT"] == name
    verify(product.path)


@pytest.mark.parametrize("name", ["η Car", "η Car, 100% " * 9 + "Ω"])
def test_a_name_that_is_not_ascii(name):
    product = Product(samples.plain(times=TIMES), f"--object-name={name}")
    assert product.header["TELESCOP"].startswith("%CE%B7 Car") and "%CE%B7" in product.warnings
    verify(product.path)
    assert run_json("inspect", product.path)["inputs"][0]["keywords"]["TELESCOP"] == name
    run("gti", product.path, "-o", "gti.fits")
    assert fits.getheader("gti.fits", 1)["TELESCOP"] == product.header["TELESCOP"]


def test_bytes_in_a_header_that_are_not_ascii():
    path = Path(samples.plain(times=TIMES, OBJECT="xx Car yz %41"))
    path.write_bytes(path.read_bytes().replace(b"xx Car yz", "η Car ".encode() + b"\xff\x1b"))
    assert run_json("inspect", path)["facts"]["keywords"]["OBJECT"] == "η Car ?? %41"


@pytest.mark.parametrize("name", ["x.parquet", "x.H5", "x.xlsx", "x.json", "x.xml", "x.txt"])
def test_a_name_that_promises_another_format(name):
    samples.plain(times=TIMES)
    [found] = run_json("process", "in.fits", "-o", name)["diagnostics"]
    assert found["code"] == "misleading_name" and name in found["message"]
    assert run("process", "in.fits", "-o", name, "--overwrite", "--format=csv").stderr == ""
    assert "writes FITS" in run("gti", "in.fits", "-o", name, "--overwrite").stderr
    assert run("process", "in.fits", "-o", "x.att").stderr == ""


@pytest.mark.parametrize("form, options", [("csv", []), ("aem", ["--format=aem"])])
def test_standard_output(form, options):
    def undated(text):
        return [line for line in text.splitlines() if not line.startswith("CREATION_DATE")]

    samples.plain(times=6e8 + np.r_[0:3000.0, 4000:5000.0], ABERRAT=True)
    printed = run("process", "in.fits", "-o", "-", *options)
    assert os.listdir() == ["in.fits"]
    written = run("process", "in.fits", "-o", f"out.{form}")
    assert undated(printed.stdout) == undated(Path(f"out.{form}").read_text())
    assert printed.stderr == written.stderr


@pytest.mark.parametrize(
    "command, words",
    [
        (["process", "--format=fits"], "FITS needs a file"),
        (["process", "--format=heasoft"], "FITS needs a file"),
        (["process", "--json"], "both need standard output"),
        (["gti"], "cannot write to standard output"),
    ],
)
def test_what_cannot_go_to_standard_output(command, words):
    assert words in run(*command, samples.plain(), "-o", "-", code=2).stderr
    assert os.listdir() == ["in.fits"]


def test_inputs_that_heasoft_corrected_differently_are_reported():
    found = run_json("process", *two({"ATTFLAG": "100"}, {"ATTFLAG": "110"}), "-o", "out.fits")
    assert [d["code"] for d in found["diagnostics"]] == ["processing_differs"]
    assert "ATTFLAG" not in fits.getheader("out.fits", 1)


def test_writing_names_what_the_format_leaves_out():
    samples.plain("a.fits", TIMES, **FERMI_CLOCK, OBJECT="Crab", ATTFLAG="110", CLOCKAPP=True)
    start = "process", "a.fits", CHANDRA, "--overwrite", "-o"
    assert run_json(*start, "out.fits")["left_out"] == []
    found = run_json(*start, "out.csv")
    assert {"OBJECT", "ATTFLAG", "CLOCKAPP"} <= set(found["left_out"])
    assert found["warnings"] == []
    assert "OBJECT" in run(*start, "out.csv").stdout
    assert "TRACKER" in run_json(*start, "out.csv", "--body-frame=TRACKER")["warnings"][0]
    assert run_json(*start, "out.aem", "--step=0.3")["left_out"] == ["INTERP_ERR"]
    assert run_json(*start, "out.hea", "--step=0.3", "--format=heasoft")["left_out"] == [
        "INTERP_ERR"
    ]
