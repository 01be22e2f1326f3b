"""Each keyword of an AEM is followed or reported, and our own notes bring the source back."""

import re
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from messages import TIMES, date, message, segment, top
from program import Product, mission_file, refusal, run, run_json
from samples import FERMI_CLOCK, arcsec_between

MET = 6e8 + np.arange(0.0, 100, 0.2)
DRIFT = {**FERMI_CLOCK, "CLOCKAPP": False, "UTCFINIT": -25.5}


def codes(*args, code=0):
    return [each["code"] for each in run_json("inspect", *args, code=code)["diagnostics"]]


def ours(*options, path="out.aem", times=MET, **keywords):
    samples.mission("swift", times=times, **(DRIFT | keywords))
    run("process", "in.fits", "-o", path, *options)
    return Path(path)


def edit(path, pattern, replacement, count=0):
    text, changes = re.subn(pattern, replacement, path.read_text(), count=count, flags=re.M)
    assert changes > 0
    path.write_text(text)
    return path


@pytest.mark.parametrize("written", ["ignore", "apply"])
@pytest.mark.parametrize("read", ["ignore", "apply", None])
def test_our_message_reads_back_on_the_mission_clock(written, read):
    path = ours(f"--clock-drift={written}", OBJECT="Crab = M 1", OBS_ID="007", ATTFLAG="110")
    back = Product(path, *([f"--clock-drift={read}"] if read else []), path="back.fits")
    original = Product("in.fits", f"--clock-drift={read or written}")
    assert np.array_equal(back.rows["TIME"], MET)
    for name in "RA", "DEC", "ROLL":
        assert np.all(samples.degrees_apart(back.rows[name], original.rows[name]) < 1e-11)
    for key in "start_utc", "clock", "facts", "profile":
        assert back.summary[key] == original.summary[key]
    assert back.header["UTCFINIT"] == -25.5 and back.header["OBJECT"] == "Crab = M 1"
    expected = ["clock_drift"] if (read or written) == "ignore" else []
    assert [each["code"] for each in back.summary["diagnostics"]] == expected


def test_a_long_note_keeps_to_the_standards_lines():
    changes = ",".join(f"{t}@1:0:0:0:1:0:0:0:1" for t in MET[10:200:10] + 0.1)
    path = ours("--realignments", changes, "--aberration=annual", "--object-name=Étoile 1")
    assert all(len(line) <= 254 and line.isascii() for line in path.read_text().splitlines())
    back = run_json("inspect", path)
    assert (back["settings"]["realignments"], back["settings"]["aberration"]) == (changes, "annual")
    assert back["facts"]["keywords"] == {"TELESCOP": "Étoile 1"}


@pytest.mark.parametrize("corrected", [True, None])
def test_a_corrected_clock_stays_corrected(corrected):
    product = Product(ours(CLOCKAPP=corrected, UTCFINIT=None), path="first.fits")
    assert Product(product.path).header.get("CLOCKAPP") is corrected


def test_edited_dates_are_followed_with_a_warning():
    path = edit(ours(), "^2020-01-06T10", "2020-01-06T11")
    product = Product(path)
    assert np.array_equal(product.rows["TIME"], MET + 3600)
    assert "leave out the clock's drift" in product.warnings
    assert {"notes_outdated", "outside_stated_span"} <= set(codes(path))
    assert "notes_outdated" in codes(
        edit(ours(path="b.aem"), "^TIME_SYSTEM.*", "TIME_SYSTEM = UTC")
    )


def test_rows_may_be_cut_away_unless_the_clock_drifts():
    assert codes(edit(ours(CLOCKAPP=None, UTCFINIT=None), r"^2020-.*\n", "", 20)) == []
    assert "notes_outdated" in codes(edit(ours(path="b.aem"), r"^2020-.*\n", "", 20))


def test_segments_from_several_messages():
    def joined(*texts):
        return message(*(text[text.index("META_START") :] for text in texts))

    first = ours().read_text()
    later = ours(path="b.aem", times=MET + 1000, UTCFINIT=-25.6).read_text()
    assert np.array_equal(Product(joined(first, later)).rows["TIME"], np.r_[MET, MET + 1000])
    assert codes("in.aem") == ["clock_drift"]
    other = ours("--instrument=astrosat", path="c.aem", times=MET + 1000).read_text()
    for second in other, segment(top(TIMES)[0].as_quat()):
        for texts in (first, second), (second, first):
            assert codes(joined(*texts)) == ["notes_ignored", "boresight_assumed"]
    corrected = ours(path="d.aem", times=MET + 1000, ABERRAT=True).read_text()
    assert "ABERRAT" in refusal(joined(first, corrected))


def test_ours_merges_with_another_message():
    product = Product(ours(CLOCKAPP=None, UTCFINIT=None), message(segment(top(TIMES)[0].as_quat())))
    assert product.header["ROLLCONV"] == "boresight +Z, roll = PA(+Y)"
    assert "out.aem: the instrument and the settings in its comments" in product.warnings


def test_a_frame_that_is_fixed_to_the_sky_is_the_reference_on_either_side():
    frames = {"REF_FRAME_A": "PLATFORM", "REF_FRAME_B": "GALACTIC"}
    message(segment(top(TIMES)[0].inv().as_quat(), **frames))
    product = Product("in.aem", "--columns=quaternion")
    assert (product.header["REFFRAME"], product.header["BODYFRM"]) == ("GALACTIC", "PLATFORM")
    assert np.all(arcsec_between(product.rows["QPARAM"], top(TIMES)[0]) < 1e-9)


def test_notes_that_cannot_be_followed():
    assert "notes_ignored" in codes(edit(ours(), "notes = 1", "notes = 2"))
    path = edit(ours(path="b.aem"), "correction = .*", "correction = soon")
    assert re.search(r"b.aem, line \d+: the comment attitude.utc_correction", refusal(path))
    assert "it is missing" in refusal(edit(path, r"^.*utc_correction.*\n", ""))


def test_an_edited_name_outranks_its_note():
    path = edit(ours(), "^OBJECT_NAME.*", "OBJECT_NAME = OTHER")
    facts = run_json("inspect", edit(path, "SC_BODY_1", "GYRO_1"))["facts"]
    assert (facts["keywords"]["TELESCOP"], facts["body"]) == ("OTHER", "GYRO_1")


def test_swifts_flown_attitude_after_a_trip():
    path = mission_file("swift/attitude.fits")
    run("process", path, "-o", "out.aem")
    times = fits.getdata(path)["TIME"][::7] + 0.05
    clock = {**DRIFT, "MJDREFF": 0.00074287037, "UTCFINIT": -27.23072}
    samples.write("events.fits", samples.table({"TIME": times}, "EVENTS", **clock))
    for drift in "ignore", "apply":
        found = []
        for attitude in path, "out.aem":
            options = ["--attitude", attitude, f"--clock-drift={drift}", "--overwrite"]
            run("events", "events.fits", *options, "-o", "sky.fits")
            found.append(fits.getdata("sky.fits", memmap=False))
        answered = np.isfinite(found[0]["ATT_RA"])
        assert answered.sum() > 1200 and np.array_equal(answered, np.isfinite(found[1]["ATT_RA"]))
        for name in "ATT_RA", "ATT_DEC", "ATT_ROLL":
            apart = samples.degrees_apart(found[0][name], found[1][name])[answered]
            assert np.all(apart * 3600 < 1e-6)


def labelled(sequence, labels, values, tags=("rotation1", "rotation2", "rotation3")):
    def element(tag, label, value):
        if tag is None:
            return f"<{label}_ANGLE>{value}</{label}_ANGLE>"
        return f'<{tag} angle="{label}_ANGLE" units="deg">{value}</{tag}>'

    angles = "".join(map(element, tags, labels, values))
    states = "".join(
        f"<attitudeState><eulerAngle><EPOCH>{date(t)}</EPOCH><rotationAngles>{angles}"
        "</rotationAngles></eulerAngle></attitudeState>"
        for t in (0, 1)
    )
    keys = segment([], ATTITUDE_TYPE="EULER_ANGLE", ATTITUDE_DIR="A2B", EULER_ROT_SEQ=sequence)
    metadata = "".join(f"<{k}>{v}</{k}>" for k, v in re.findall(r"(\w+) = (\w+)", keys))
    body = f"<segment><metadata>{metadata}</metadata><data>{states}</data></segment>"
    Path("in.xml").write_text(f'<aem version="1.0"><body>{body}</body></aem>')
    return "in.xml"


@pytest.mark.parametrize(
    "sequence, labels, tags, axes, expected",
    [
        ("312", "XYZ", ["rotation1", "rotation2", "rotation3"], "ZXY", [30, 10, 20]),
        ("312", "ZXY", ["rotation1", "rotation2", "rotation3"], "ZXY", [10, 20, 30]),
        ("321", "XYZ", [None] * 3, "ZYX", [30, 20, 10]),
        ("313", "ZXZ", ["rotation3", "rotation2", "rotation1"], "ZXZ", [30, 20, 10]),
    ],
)
def test_labelled_angles_go_by_their_labels(sequence, labels, tags, axes, expected):
    rows = Product(labelled(sequence, labels, [10, 20, 30], tags)).rows
    assert np.all(arcsec_between(rows["QPARAM"][:1], samples.euler(axes, *expected)) < 1e-9)


def test_labels_that_contradict_the_sequence():
    assert "not the axes of EULER_ROT_SEQ" in refusal(labelled("313", "XYZ", [10, 20, 30]))


@pytest.mark.parametrize(
    "metadata, expected",
    [
        ({}, []),
        ({"ATTITUDE_DIR": "A2B", "QUATERNION_TYPE": "LAST"}, []),
        ({"ATTITUDE_DIR": "B2A"}, ["nonstandard_keyword"]),
        ({"QUATERNION_TYPE": "FIRST"}, ["nonstandard_keyword"]),
        ({"START_TIME": date(0.5), "STOP_TIME": date(100)}, []),
        ({"START_TIME": date(5)}, ["outside_stated_span"]),
        ({"STOP_TIME": date(5)}, ["outside_stated_span"]),
        ({"INTERPOLATION_METHOD": "Linear"}, []),
        ({"INTERPOLATION_METHOD": "LAGRANGE", "INTERPOLATION_DEGREE": 1}, []),
        ({"INTERPOLATION_METHOD": "LAGRANGE"}, ["interpolation_differs"]),
        ({"CENTER_NAME": "Earth", "REF_FRAME_A": "TOD"}, []),
        ({"CENTER_NAME": "SOLAR SYSTEM BARYCENTER"}, []),
        ({"CENTER_NAME": "MARS"}, ["earth_assumed"]),
    ],
)
def test_a_keyword_is_reported_where_it_could_change_a_result(metadata, expected):
    message(segment(top(TIMES)[0].as_quat(), **metadata))
    assert codes("in.aem", "--profile=heasoft") == expected


def test_the_advised_interpolation_matters_only_on_a_curve():
    steady = samples.euler("ZYX", TIMES, 0 * TIMES, 0 * TIMES).as_quat()
    assert codes(message(segment(steady, INTERPOLATION_METHOD="HERMITE")), "--profile=swift") == []
    message(segment(top(TIMES)[0].as_quat(), INTERPOLATION_METHOD="HERMITE"))
    assert codes("in.aem", "--profile=swift", "--method=spline") == []
    [found] = run_json("inspect", "in.aem", "--profile=swift")["diagnostics"]
    rows = Product("in.aem", "--step=1").rows
    error = arcsec_between(rows["QPARAM"], top(np.arange(21))[0])
    assert found["size"] == pytest.approx(error.max(), rel=0.1)


def test_metadata_in_the_header_is_reported():
    message("ATTITUDE_DIR = B2A\n", segment(top(TIMES)[0].as_quat()))
    assert "line 2: ATTITUDE_DIR has no effect" in Product("in.aem").warnings


@pytest.mark.parametrize("comment", ["# from CCSDS_AEM_VERS = 2.0", "# CCSDS_AEM_VERS = 2.0"])
def test_a_table_that_mentions_the_keyword_is_a_table(comment):
    Path("in.csv").write_text(f"{comment}\nt,a,b,c,d\n{date(0)},0,0,0,1\n{date(1)},0,0,0,1\n")
    options = ["--profile=chandra", "--quaternion=a,b,c,d", "--time-scale=UTC"]
    assert run_json("inspect", "in.csv", *options)["inputs"][0]["format"] == "table"
