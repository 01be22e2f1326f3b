"""CCSDS attitude ephemeris messages, in and out."""

import re
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.time import Time
from messages import AXIS, TIMES, ZERO, date, message, segment, top
from program import Product, at, mission_file, refusal, run, run_json, verify
from samples import FERMI_CLOCK, arcsec_between, attitude, plain
from scipy.spatial.transform import Rotation


def derivative(function, times):
    return (function(times + 1e-4) - function(times - 1e-4)) / 2e-4


def angles(times, sequence="ZYX"):
    return top(times)[0].as_euler(sequence, degrees=True)


def spin_rows():
    a, b, c = angles(TIMES, "ZXZ").T
    return np.column_stack([a - 90, 90 - b, c, 7 + 0 * a])


def cases():
    rotations, rates = top(TIMES)
    q, inverse = rotations.as_quat(), rotations.inv().as_quat()
    first = q[:, [3, 0, 1, 2]]
    q_dot = derivative(lambda t: top(t)[0].as_quat(), TIMES)[:, [3, 0, 1, 2]]
    one = {"ATTITUDE_DIR": "A2B", "QUATERNION_TYPE": "FIRST"}
    swapped = {"REF_FRAME_A": "SC_BODY_1", "REF_FRAME_B": "ICRF"}
    euler = {"EULER_ROT_SEQ": "321", "ATTITUDE_DIR": "A2B", "RATE_FRAME": "REF_FRAME_B"}
    momentum = np.tile([*samples.direction(AXIS.apply([0, 0, 1])), 2], (len(TIMES), 1))
    nutation = np.column_stack([10 + 0 * TIMES, 180 + 0 * TIMES, 7 * TIMES - 90])
    euler_rates = derivative(angles, TIMES)
    return [
        (2, "QUATERNION", [q], {}),
        (1, "QUATERNION", [first], one),
        (1, "QUATERNION", [inverse], {"ATTITUDE_DIR": "B2A", "QUATERNION_TYPE": "LAST"}),
        (1, "QUATERNION", [first], {**one, **swapped, "ATTITUDE_DIR": "B2A"}),
        (1, "QUATERNION/DERIVATIVE", [first, q_dot], one),
        (2, "QUATERNION/ANGVEL", [q, rates], {"ANGVEL_FRAME": "SC_BODY_1"}),
        (2, "QUATERNION/ANGVEL", [q, rotations.apply(rates)], {"ANGVEL_FRAME": "REF_FRAME_A"}),
        (2, "QUATERNION/ANGVEL", [inverse, -rates], {**swapped, "ANGVEL_FRAME": "SC_BODY_1"}),
        (1, "QUATERNION/RATE", [first, rates], {**one, "RATE_FRAME": "REF_FRAME_B"}),
        (2, "EULER_ANGLE", [angles(TIMES, "YXY")], {"EULER_ROT_SEQ": "YXY"}),
        (2, "EULER_ANGLE/DERIVATIVE", [angles(TIMES), euler_rates], {"EULER_ROT_SEQ": "ZYX"}),
        (1, "EULER_ANGLE/RATE", [angles(TIMES), euler_rates], euler),
        (1, "EULER_ANGLE/RATE", [angles(TIMES), rates], euler),
        (2, "SPIN/NUTATION_MOM", [spin_rows(), momentum], {}),
        (2, "SPIN/NUTATION", [spin_rows(), nutation], {}),
    ]


@pytest.mark.parametrize("version, kind, columns, metadata", cases())
def test_every_type_direction_and_order(version, kind, columns, metadata):
    message(segment(np.hstack(columns), ATTITUDE_TYPE=kind, **metadata), version=version)
    options = ["--step", "1", "--method", "hermite", "--columns", "quaternion,angular_velocity"]
    rows = Product("in.aem", *options).rows
    rotations, rates = top(np.arange(21.0))
    assert np.array_equal(rows["TIME"], ZERO + np.arange(21))
    error = arcsec_between(rows["QPARAM"], rotations)
    assert np.all(error[::2] < 1e-8)
    if len(columns) > 1:
        assert np.all(np.abs(np.degrees(rows["ANGVEL"]) - rates)[::2] < 1e-6)
        assert np.all(error < 0.2)


def xml_message(times=TIMES):
    states = "".join(
        f"<attitudeState><quaternionEphemeris><EPOCH>{date(t)}</EPOCH><quaternion>\n"
        f"<QC>{w}</QC><Q1>{x}</Q1><Q2>{y}</Q2><Q3>{z}</Q3></quaternion></quaternionEphemeris>"
        "</attitudeState>\n"
        for t, (x, y, z, w) in zip(times, top(times)[0].as_quat())
    )
    pairs = re.findall(r"(\w+) = (\w+)", segment([], QUATERNION_TYPE="FIRST", OBJECT_NAME="Top"))
    metadata = "".join(f"<{key}>{value}</{key}>" for key, value in pairs)
    text = f"<segment><metadata>{metadata}</metadata><data>\n{states}</data></segment>"
    return f'<ndm><aem id="CCSDS_AEM_VERS" version="2.0"><body>{text}</body></aem></ndm>'


def test_xml_names_its_components():
    times = np.arange(40_000) / 16
    Path("in.xml").write_text(xml_message(times))
    rows = Product("in.xml").rows
    assert np.array_equal(rows["TIME"], ZERO + times)
    assert np.all(arcsec_between(rows["QPARAM"], top(times)[0]) < 1e-9)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("declared", ["UTF-8", "UTF-16", "windows-1252"])
def test_xml_as_editors_save_it(encoding, declared):
    text = xml_message().replace("<data>", "<data><COMMENT>à 1° près</COMMENT><!-- € -->")
    text = re.sub(r"<Q1>(.)(.)", r"<Q1> <![CDATA[\1]]><!-- -->\2", text)
    text = re.sub(r"<(/?)(?=\w)", r"<\1n:", text)
    text = f'\n <?xml version="1.0" encoding="{declared}"?><!DOCTYPE ndm>\n{text}\n'
    Path("in.xml").write_text(text, encoding=encoding, newline="\r\n")
    product = Product("in.xml")
    assert product.header["TELESCOP"] == "TOP"
    assert np.all(arcsec_between(product.rows["QPARAM"], top(TIMES)[0]) < 1e-9)


@pytest.mark.parametrize(
    "pattern, replacement, words",
    [
        (r"(?s)^(.*?</Q2>.*?<Q2>)[^<]*", r"\n\1oops", 'in.xml, line 6: "oops" is not a number'),
        (r"(?s)(?<=^.{900}).*", "", "cut short"),
        (r"(?s)(?<=^.{900}).*", "", "malformed"),
        ("</Q3>", "</Q2>", "line 3: the XML is malformed"),
        ("Q3>", "Q2>", "line 3: this state has a Q2 too many"),
        ("Q3>", "Q4>", 'line 3: "Q4" is no element'),
        ("<Q3>", '<Q3 units="rad">', 'the unit "rad"'),
        ("<EPOCH>.*</EPOCH>", "", "line 2: each state needs one <EPOCH>"),
        (">QUATERNION<", ">SPIN<", "line 2: this state is a QUATERNION"),
        ("</body>", "<segmnt/></body>", 'no element "segmnt"'),
        ("</ndm>", "<aem/></ndm>", "several <aem>"),
        (r"(?s)<data>.*</data>", "", "has no <data>"),
        ("ndm>", "tdm>", "not a CCSDS <aem>"),
        ("ndm>", "oem>", "Give it with --orbit"),
    ],
)
def test_faulty_xml(pattern, replacement, words):
    Path("in.xml").write_text(re.sub(pattern, replacement, xml_message()))
    assert words in refusal("in.xml")


@pytest.mark.parametrize("method", ["slerp", "hermite"])
@pytest.mark.parametrize("spin", [100.0, 178.0, -410.0])
def test_rates_decide_a_step_of_over_half_a_turn(method, spin):
    rotations, rates = top(TIMES, spin)
    kind = {"ATTITUDE_TYPE": "QUATERNION/ANGVEL", "ANGVEL_FRAME": "SC_BODY_1"}
    message(segment(np.hstack([rotations.as_quat(), rates]), **kind))
    rows = Product("in.aem", "--step", "0.125", "--method", method).rows
    error = arcsec_between(rows["QPARAM"], top(rows["TIME"] - ZERO, spin)[0])
    # The wrong way round would miss by 180 degrees. What is left is the wobble between samples.
    assert np.all(error < 3600) and not rows["FLAGS"].any()
    assert np.all(error <= 2 * rows["INTERP_ERR"] + 1e-6)
    assert np.all(np.sum(rows["QPARAM"][1:] * rows["QPARAM"][:-1], axis=1) > 0)
    # Its samples alone cannot show the spin, and their product knows that.
    assert at(Product("in.aem").path, ZERO + 1)[0]["flags"] == ["ambiguous_turn"]


def test_segments_are_not_joined_and_usable_spans_are_kept_to():
    def turning(times, offset=0):
        return samples.euler("ZYX", times + offset, 0 * times, 0 * times).as_quat()

    first = segment(turning(TIMES), USEABLE_START_TIME=date(1), USEABLE_STOP_TIME=date(15))
    second = segment(turning(TIMES + 12, 90), TIMES + 12, USEABLE_START_TIME=date(16))
    product = Product(message(first, second), "--step", "0.5")
    assert product.gtis == [(ZERO + 1, ZERO + 15), (ZERO + 16, ZERO + 32)]
    t = product.rows["TIME"] - ZERO
    expected = Rotation.from_quat(turning(t, np.where(t > 15, 90, 0)))
    assert np.all(arcsec_between(product.rows["QPARAM"], expected) < 1e-8)
    verify(product.path)


def test_a_jump_between_segments_that_touch_stays_a_jump():
    before, after = (samples.euler("ZYX", TIMES + a, 0 * TIMES, 0 * TIMES) for a in (10, 100))
    message(segment(before.as_quat()), segment(after.as_quat(), TIMES + 20))
    for method in ["slerp", "spline"]:
        options = ["--method", method, "--profile", "chandra"]
        answers = at("in.aem", ZERO + 19, ZERO + 20, ZERO + 21, options=options)
        x_axes = Rotation.from_quat([answer["quaternion"] for answer in answers]).apply([1, 0, 0])
        assert samples.direction(x_axes)[0] == pytest.approx([29, 100, 101], abs=1e-5)
        assert [answer["flags"] for answer in answers] == [[], [], []]


@pytest.mark.parametrize("system", ["UTC", "TAI", "TT", "GPS", "TDB", "TCB", "TCG"])
def test_time_systems_agree_with_astropy(system):
    message(segment(top(TIMES)[0].as_quat(), TIME_SYSTEM=system))
    scale, late = ("tai", 19) if system == "GPS" else (system.lower(), 0)
    expected = Time(date(late), scale=scale).utc
    assert abs((Time(run_json("inspect", "in.aem")["start_utc"]) - expected).sec) < 1e-6


@pytest.mark.parametrize(
    "change, words",
    [
        (("UTC", "SCLK"), "line 5: TIME_SYSTEM"),
        (("REF_FRAME_B", "REF_FRAM_B"), "did you mean REF_FRAME_B"),
        (("DATA_STOP\n", ""), "cut short"),
        (("= QUATERNION", "= EULER_ANGLE\nEULER_ROT_SEQ = 312"), "line 10: a row of EULER_ANGLE"),
        (("VERS = 2", "VERS = 1"), "no ATTITUDE_DIR"),
        (("00:00:04", "00:61:04"), "line 11"),
    ],
)
def test_a_fault_is_named_with_its_line(change, words):
    path = Path(message(segment(top(TIMES)[0].as_quat())))
    path.write_text(path.read_text().replace(*change))
    assert words in refusal(path)


def test_an_earth_fixed_frame_has_rotations_but_no_sky_angles():
    message(segment(top(TIMES)[0].as_quat(), REF_FRAME_A="ITRF2014"))
    [answer] = run_json("at", "in.aem", "--time", date(2), code=3)
    assert (answer["ra"], answer["flags"]) == (None, ["no_sky"])
    assert arcsec_between([answer["quaternion"]], top([2])[0]) < 1e-9
    assert "ITRF2014" in run("process", "in.aem", "-o", "out.fits", code=3).stderr
    verify("out.fits")
    assert run_json("inspect", "out.fits")["frame"] == "ITRF2014"
    assert "ITRF2014" in refusal("in.aem", "--columns", "ra")
    assert Product("in.aem", "--columns", "matrix").header["REFFRAME"] == "ITRF2014"


def test_aem_output_has_a_segment_for_each_gti():
    times = np.r_[0:30.0, 100:130.0]
    samples.plain(times=times + 6e8, quaternions=samples.attitude(times).as_quat())
    run("process", "in.fits", "-o", "out.aem")
    text = Path("out.aem").read_text()
    rows = np.array([line.split() for line in text.splitlines() if line.startswith("20")])
    dates = Time(list(rows[:, 0]), scale="tt")
    assert np.all(np.abs(dates.cxcsec - 6e8 - times) < 1e-6)
    assert np.all(arcsec_between(rows[:, 1:].astype(float), samples.attitude(times)) < 1e-9)
    assert re.findall(r"(?:START|STOP)_TIME = (.*)", text) == list(rows[[0, 29, 30, 59], 0])
    assert len(Product("out.aem").gtis) == 2


def example(name):
    return mission_file(f"ccsds-aem/{name}")


@pytest.mark.parametrize(
    "name, frame, spans",
    [
        *[(f"AEMExample{n}.txt", "ICRS", 1) for n in ["02", "03", "04", "05", "07"]],
        *[(f"AEMExample{n}.xml", "ICRS", 1) for n in ["03", "11"]],
        ("AEMExample01.txt", "ICRS", 2),
        ("AEMExample08.txt", "GTOD", 1),
        ("AEMExample09.txt", "ITRF-93", 1),
        ("AEMExample12.txt", "ITRF-93", 1),
    ],
)
def test_the_standards_examples(name, frame, spans):
    summary = run_json("inspect", example(name))
    assert (summary["frame"], len(summary["gtis"])) == (frame, spans)
    if name in ["AEMExample02.txt", "AEMExample09.txt"]:
        assert summary["start_utc"] == "1996-11-28T22:08:02.555500"
        assert summary["stop_utc"] == "1996-11-30T01:18:02.555500"


def test_the_spin_example_points_along_its_spin_axis():
    text, xml = (Product(example(f"AEMExample03.{form}")).rows for form in ["txt", "xml"])
    assert text.tobytes() == xml.tobytes()
    assert (text["RA"][0], text["DEC"][0]) == pytest.approx((268.62511, 68.448486), abs=1e-10)


def test_the_examples_that_are_wrong_on_purpose():
    assert "line 28" in refusal(example("AEM-ephemeris-number-format-error.txt"))
    assert "no ATTITUDE_TYPE" in refusal(example("AEM-missing-attitude-type.txt"))


def test_gmats_two_files_agree():
    a, b = (Product(example(f"CCSDS_Basic{form}File.aem")).rows for form in ["Quat", "Euler"])
    _, in_a, in_b = np.intersect1d(a["TIME"], b["TIME"], return_indices=True)
    other = Rotation.from_quat(b["QPARAM"][in_b].astype(float))
    error = arcsec_between(a["QPARAM"][in_a], other)
    print(f"GMAT: {len(error)} shared times, {error.max():.2g} arcsec")
    assert len(error) > 50 and np.all(error < 1e-6)


@pytest.mark.parametrize("method", ["slerp", "hermite"])
def test_example_17_conflicts_and_spins_the_long_way(method):
    path = example("AEMExample17.txt")
    assert Product(path).summary["cleaning"]["conflicts"]["worst_arcsec"] > 3600
    dates = [f"2023-054T00:00:{second}.150001 TAI" for second in ["09", "14"]]
    start, middle = at(path, *dates, options=["--method", method])
    turn = Rotation.from_quat(start["quaternion"]).inv() * Rotation.from_quat(middle["quaternion"])
    assert turn.as_rotvec(degrees=True) == pytest.approx([0, 0, 5 * 18.29], abs=0.3)


def test_more_rows_than_are_held_in_memory():
    times = np.r_[0:50_000, 50_100:80_000] / 8
    run(
        "process", plain(times=times, **FERMI_CLOCK), "-o", "long.aem", "--columns=angular_velocity"
    )
    product = Product("long.aem", "--profile", "chandra")
    assert len(product.gtis) == 2 and np.abs(np.diff(product.rows["TIME"] - times)).max() < 1e-6
    assert arcsec_between(product.rows["QPARAM"], attitude(times)).max() < 1e-8
