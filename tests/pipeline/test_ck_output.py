"""The C-kernels that we write, as NAIF's CSPICE reads them. The expected attitudes are SciPy's."""

import os
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.coordinates import FK5, ICRS, CartesianRepresentation
from program import Product, mission_file, run, run_json
from samples import ARCSEC, FERMI_CLOCK
from scipy.spatial.transform import Rotation, Slerp
from spice_peer import ask

# TT since J2000 at second 0 of Swift's and Fermi's clock, 2001-01-01T00:00:00 UTC.
EPOCH = 365.5 * 86400 + 64.184
START = 6e8
TIMES = START + np.r_[0:50, 200:250]
BODY = "CHANDRA_SPACECRAFT"


def source(times=TIMES, rotations=None, path="in.fits", **more):
    rotations = samples.attitude(times - START) if rotations is None else rotations
    return samples.plain(path, times, rotations.as_quat(), **{**FERMI_CLOCK, **more})


def write(*arguments, path="x.bc"):
    return run_json("process", *arguments, "-o", path)


def codes(summary):
    return [found["code"] for found in summary["diagnostics"]]


def spice_at(times, *kernels, body=BODY, **options):
    answers = ask("attitudes", *(kernels or ["x.tm"]), body=body, tt=times + EPOCH, **options)
    return map(np.array, answers)


def assert_agrees(matrices, expected, radians_a_second=0.02):
    assert np.isfinite(matrices).all()
    apart = (Rotation.from_matrix(matrices).inv() * expected).magnitude() * ARCSEC
    assert np.all(apart <= 0.002 + 1e-6 * radians_a_second * ARCSEC)
    return apart.max()


def contents(*kernels, ck="x.bc"):
    return ask("contents", *(kernels or ["x.tm"]), ck=ck)


def assert_intervals(found, gtis):
    assert np.shape(found["intervals"]) == np.shape(gtis)
    assert np.abs(np.array(found["intervals"]) - EPOCH - gtis).max() <= 1e-6


@pytest.mark.parametrize(
    "name, body",
    [
        ("swift/attitude.fits", "SWIFT_SPACECRAFT"),
        ("fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits", "GLAST_SPACECRAFT"),
        ("fermi-lat/ft2.fits.gz", "GLAST_SPACECRAFT"),
    ],
)
def test_real_files(name, body):
    product = Product(mission_file(name), "--columns=quaternion,angular_velocity")
    write(mission_file(name))
    times, gtis = product.rows["TIME"].astype(float), np.array(product.gtis)
    assert_intervals(contents(), gtis)

    rotations = Rotation.from_quat(product.rows["QPARAM"].astype(float))
    speeds = np.linalg.norm(product.rows["ANGVEL"], axis=1)
    inner = ~np.isin(times[:-1], gtis[:, 1])
    between = (times[:-1] + 0.37 * np.diff(times))[inner]
    matrices, rates = spice_at(np.r_[times, between], body=body)
    worst = assert_agrees(matrices[: len(times)], rotations, np.nan_to_num(speeds))
    inside = assert_agrees(
        matrices[len(times) :], Slerp(times, rotations)(between), speeds[:-1][inner]
    )
    print(f"{name}: {max(worst, inside):.2g} arcsec at {len(matrices)} times")
    known = np.isfinite(speeds)
    expected = rotations.apply(product.rows["ANGVEL"].astype(float))
    assert np.abs(rates[: len(times)] - expected)[known].max() < 1e-7

    outside, _ = spice_at(np.r_[gtis[:, 0] - 2e-6, gtis[:, 1] + 2e-6], body=body)
    assert np.isnan(outside).all()


def test_the_summary_the_comments_and_the_dates():
    summary = write(source(OBJECT="Crab"), "--spice-id=-123456")
    assert summary["companions"] == ["x.tsc", "x.tf", "x.tm"] and codes(summary) == []
    found = contents()
    assert found["segments"] == [
        {"id": -123456, "frame": 1, "type": 3, "has_rates": 1, "records": 100}
    ]
    hash_line = f"xxh3_128 = {summary['inputs'][0]['xxh3_128']}"
    assert {"OBJECT = Crab", "method = slerp", "[input 1]", hash_line} <= set(found["comments"])
    tt = ask("tt_of_dates", "x.tm", dates=["2001-01-01T00:00:00", "2017-01-01T00:00:00"])
    assert np.abs(np.array(tt) - EPOCH - [0, 5844 * 86400 + 5]).max() < 1e-6
    assert "companion   y.tm" in run("process", "in.fits", "-o", "y", "--format=ck").stdout


def test_a_step_keeps_the_ends_of_the_intervals():
    write(source(), "--step=7")
    assert_intervals(contents(), START + np.array([[0, 49], [200, 249]]))
    times = START + np.array([0, 2, 9, 49, 200, 249])
    assert_agrees(next(spice_at(times)), samples.attitude(times - START))


def test_a_long_interval_goes_on_through_several_segments():
    times = START + np.arange(200_100.0)
    spin = Rotation.from_rotvec(np.outer(times - START, [0.01, 0, 0.002]))
    write(source(times, spin))
    found = contents()
    assert [segment["records"] for segment in found["segments"]] == [100_000, 100_000, 102]
    assert_intervals(found, [[times[0], times[-1]]])
    offsets = np.add.outer([99, 4095, 99_999, 199_998], np.arange(-2, 2, 0.5)).ravel()
    expected = Rotation.from_rotvec(np.outer(offsets, [0.01, 0, 0.002]))
    assert_agrees(next(spice_at(START + offsets)), expected)


@pytest.mark.parametrize("groups", [13, 40])
def test_lone_samples_have_an_attitude_and_no_rate(groups):
    offsets = np.add.outer(100.0 * np.arange(groups), [0, 1, 2, 50]).ravel()[:-1]
    write(source(START + offsets), "--max-gap=2")
    assert len(contents()["segments"]) == 2 * groups - 1
    matrices, rates = spice_at(START + offsets)
    assert_agrees(matrices, samples.attitude(offsets))
    assert np.array_equal(np.isnan(rates[:, 0]), offsets % 100 == 50)


def test_hundreds_of_intervals_in_one_segment():
    offsets = np.add.outer(10.0 * np.arange(300), [0, 1]).ravel()
    write(source(START + offsets), "--max-gap=2")
    assert_agrees(next(spice_at(START + offsets)), samples.attitude(offsets))
    assert np.isnan(next(spice_at(START + offsets[::2] + 5))).all()


@pytest.mark.parametrize("cadence, options", [(10, ["--rate-columns=w"]), (1, ["--step=20"])])
def test_steps_of_over_half_a_turn_are_divided(cadence, options):
    rate, offsets = np.array([0, 0.24, 0.32]), np.arange(0.0, 201, cadence)
    spin = Rotation.from_rotvec(np.outer(offsets, rate))
    source(START + offsets, spin, more={"w": np.tile(rate, (len(offsets), 1))})
    write("in.fits", *options, *["--rate-unit=rad/s"] * (cadence == 10))
    offsets = np.arange(0, 200, 3.25)
    matrices, rates = spice_at(START + offsets)
    assert_agrees(matrices, Rotation.from_rotvec(np.outer(offsets, rate)), 0.4)
    assert np.abs(rates - rate).max() < 1e-7


def test_another_method_is_reported_with_what_it_loses():
    offsets = np.arange(0.0, 300, 10)
    summary = write(source(START + offsets), "--method=spline")
    [found] = [one for one in summary["diagnostics"] if one["code"] == "interpolation_not_written"]
    middles = offsets[:-1] + 5
    spice = Rotation.from_matrix(next(spice_at(START + middles)))
    lost = (spice.inv() * samples.attitude(middles)).magnitude().max() * ARCSEC
    assert found["size"] == pytest.approx(lost, rel=0.1)


def test_flags_are_reported():
    [found] = write(source(), "--extrapolate=3")["diagnostics"]
    assert found["code"] == "not_written" and "extrapolated" in found["message"]


@pytest.mark.parametrize("frame, code", [("B1950", 2), ("GALACTIC", 13), ("ECLIPJ2000", 17)])
def test_a_frame_of_spice_has_its_definition(frame, code):
    assert codes(write(source(), f"--output-frame={frame}")) in ([], ["no_sky"])
    assert contents()["segments"][0]["frame"] == code
    matrices, rates = spice_at(TIMES)
    rotations = samples.attitude(TIMES - START)
    assert_agrees(matrices, rotations)
    assert np.abs(rates[1] - (rotations[2] * rotations[0].inv()).as_rotvec() / 2).max() < 2e-4


def test_another_fixed_frame_is_turned_into_j2000():
    assert "frame_replaced" in codes(write(source(), "--frame=FK5 EQUINOX 1975"))
    axes = FK5(CartesianRepresentation(np.eye(3)), equinox="J1975").transform_to(ICRS())
    icrs_from_fk5 = Rotation.from_matrix(axes.cartesian.xyz.value)
    assert_agrees(next(spice_at(TIMES)), icrs_from_fk5 * samples.attitude(TIMES - START))


def test_the_earths_frame():
    assert "frame_replaced" in codes(write(source(), "--frame=ITRF2014"))
    assert_agrees(next(spice_at(TIMES, base="ITRF93")), samples.attitude(TIMES - START))


def test_kernels_of_two_calls_load_together_from_any_folder():
    folder = Path("it's a folder with a long name " * 4 + "end")
    folder.mkdir()
    write(source(), path=folder / "x.bc")
    write(source(TIMES - 9e8, samples.attitude(TIMES - START), "old.fits"), path="old.bc")
    kernels = [os.path.abspath(name) for name in (folder / "x.tm", "old.tm")]
    matrices, _ = spice_at(np.r_[TIMES, TIMES - 9e8], *kernels, folder="/")
    assert_agrees(matrices, samples.attitude(np.tile(TIMES - START, 2)))


def test_a_folder_that_spice_cannot_name():
    Path("$é").mkdir()
    assert codes(write(source(), path="$é/x.bc")) == ["relative_paths"]
    assert_agrees(next(spice_at(TIMES, folder="$é")), samples.attitude(TIMES - START))


def mission_kernel(first_tt=EPOCH + START - 1000):
    """A clock on TT that runs fast, changes its rate and has two partitions; and two frames."""
    Path("mission.tk").write_text(
        f"""KPL/SCLK
\\begindata
DELTET/DELTA_T_A = 32.184
DELTET/K = 1.657D-3
DELTET/EB = 1.671D-2
DELTET/M = ( 6.239996D0 1.99096871D-7 )
DELTET/DELTA_AT = ( 37 @2017-JAN-1 )
SCLK_KERNEL_ID = @2020-01-01
SCLK_DATA_TYPE_77 = 1
SCLK01_TIME_SYSTEM_77 = 2
SCLK01_N_FIELDS_77 = 2
SCLK01_MODULI_77 = ( 4294967296 256 )
SCLK01_OFFSETS_77 = ( 0 0 )
SCLK01_OUTPUT_DELIM_77 = 1
SCLK_PARTITION_START_77 = ( 5000 0 )
SCLK_PARTITION_END_77 = ( 105000 1E9 )
SCLK01_COEFFICIENTS_77 = ( 0 {first_tt} 0.999 281600 {first_tt + 1098.9} 1.002 )
FRAME_PROBE = -5000
FRAME_-5000_NAME = 'PROBE'
FRAME_-5000_CLASS = 3
FRAME_-5000_CLASS_ID = -5000
FRAME_-5000_CENTER = -77
CK_-5000_SCLK = -77
CK_-5000_SPK = -77
FRAME_BUS = -77000
FRAME_-77000_NAME = 'BUS'
FRAME_-77000_CLASS = 3
FRAME_-77000_CLASS_ID = -77000
FRAME_-77000_CENTER = -77
"""
    )
    return "--kernel=mission.tk"


@pytest.mark.parametrize(
    "number, body, base",
    [(-5000, "PROBE", "J2000"), (-77000, "BUS", "J2000"), (-5000, "PROBE", "BUS")],
)
def test_on_the_missions_clock(number, body, base):
    summary = write(source(), mission_kernel(), f"--spice-id={number}", f"--frame={base}")
    assert summary["companions"] == [] and set(codes(summary)) <= {"no_sky"}
    assert sorted(os.listdir()) == ["in.fits", "mission.tk", "x.bc"]
    found = contents("mission.tk")
    assert_intervals(found, START + np.array([[0, 49], [200, 249]]))
    assert "path = mission.tk" in found["comments"]
    matrices, _ = spice_at(TIMES, "mission.tk", "x.bc", body=body, base=base)
    assert_agrees(matrices, samples.attitude(TIMES - START))


def test_the_missions_clock_from_a_meta_kernel_that_is_the_input():
    write(source(), mission_kernel(), "--spice-id=-5000")
    Path("set.tm").write_text("KPL/MK\n\\begindata\nKERNELS_TO_LOAD = ( 'mission.tk' 'x.bc' )\n")
    assert write("set.tm", "--spice-id=-77000", path="y.bc")["companions"] == []
    matrices, _ = spice_at(TIMES, "mission.tk", "y.bc", body="BUS")
    assert_agrees(matrices, samples.attitude(TIMES - START))
    assert "clock_made" in codes(write("set.tm", path="z.bc"))


def test_kernels_that_do_not_serve():
    summary = write(source(), mission_kernel())
    assert codes(summary) == ["clock_made"] and len(summary["companions"]) == 3
    options = ["in.fits", "--spice-id=-5000", "--overwrite"]
    assert codes(write(*options, mission_kernel())) == ["stale_companions"]
    late = mission_kernel(EPOCH + START + 10)
    result = run("process", *options, late, "-o", "y.bc", code=1)
    assert "outside the spacecraft clock -77" in result.stderr and not Path("y.bc").exists()


def test_our_reader_takes_the_meta_kernel():
    write(source(), "--output-frame=B1950")
    back = Product("x.tm", "--profile=chandra")
    assert back.warnings == "" and back.header["BODYFRM"] == BODY
    assert len(back.gtis) == 2 and len(back.rows) == len(TIMES)
    assert samples.arcsec_between(back.rows["QPARAM"], samples.attitude(TIMES - START)).max() < 0.02
    again = write("x.tm", "--profile=chandra", path="y.bc")
    assert codes(again) == [] and again["companions"] == ["y.tsc", "y.tf", "y.tm"]
    assert_agrees(next(spice_at(TIMES, "y.tm")), samples.attitude(TIMES - START))


@pytest.mark.parametrize("name", ["x.bc", "x.tsc", "x.tf", "x.tm"])
def test_nothing_is_replaced_unasked(name):
    Path(name).write_text("old")
    assert f"{name}: it exists" in run("process", source(), "-o", "x.bc", code=1).stderr
    assert sorted(os.listdir()) == ["in.fits", name] and Path(name).read_text() == "old"
    write("in.fits", "--overwrite")
    assert Path(name).read_bytes()[:4] in (b"DAF/", b"KPL/")


@pytest.mark.parametrize(
    "options, code, message",
    [
        (["-o", "x.fits", "--spice-id=-5000"], 2, "is for a CK"),
        (["-o", "x.bc", "--spice-id=5000"], 2, "below 0"),
        (["-o", "x.bc", "--spice-id=-1.5"], 2, "whole number"),
        (["-o", "x.bc", "--columns=ra"], 2, "quaternions and angular velocities only"),
        (["-o", "x.bc", "--frame=MY_FRAME"], 1, "MY_FRAME"),
        (["-o", "x.bc", "--mjdref=15000"], 1, "outside the spacecraft clock -999"),
        (["-o", "x.tm", "--format=ck"], 2, "end the CK's name with .bc"),
        (["-o", "in.bc", "--overwrite"], 2, "also an input"),
        (["-o", "$x.bc"], 2, "cannot name this file"),
        (["-o", "-", "--format=ck"], 2, "as does a CK"),
    ],
)
def test_refusals_leave_nothing(options, code, message):
    assert message in run("process", source(path="in.tf"), *options, code=code).stderr
    assert os.listdir() == ["in.tf"]
