"""Orbits from tables, OEMs and TLEs, and from the attitude's own files."""

import gzip
from pathlib import Path

import astropy.units as u
import numpy as np
import pytest
import samples
from astropy.coordinates import GCRS, TEME, TETE, CartesianRepresentation
from astropy.io import fits
from astropy.time import Time
from orbit_samples import START, dates, element_set, moments, oem_segment, oem_text, oem_xml, states
from program import Product, mission_file, refusal, run

TIMES = START + np.arange(5.0, 1200.0, 37.0)
ROWS = START + np.arange(0.0, 1201.0, 20.0)
R, V = states(ROWS)
COLUMNS = "--columns=quaternion,position,velocity"
ICRS = "--set=orbit.frame=ICRS"


@pytest.fixture(autouse=True)
def attitude(in_own_folder):
    write_attitude(TIMES)


def write_attitude(times, more=None, **keywords):
    still = np.tile([0.0, 0.0, 0.0, 1.0], (len(times), 1))
    samples.plain("in.fits", times, still, more, **(samples.FERMI_CLOCK | keywords))


def saved(text, name="orbit.txt"):
    Path(name).write_text(text)
    return name


def text_table(heading, *columns, separator=","):
    rows = (separator.join(map(str, row)) for row in zip(*columns))
    return saved("\n".join([heading, *rows]) + "\n")


def fits_table(columns, name="ORBIT", **keywords):
    made = {"TIME": ROWS}
    for key, (values, unit) in columns.items():
        made[key] = fits.Column(key, "3D" if values.ndim > 1 else "D", unit, array=values)
    return samples.write("orbit.fits", samples.table(made, name, **samples.FERMI_CLOCK | keywords))


def read(path, *options):
    return Product("in.fits", "--orbit", path, COLUMNS, *options)


def refused(path, *options, code=1):
    return refusal("in.fits", "--orbit", path, COLUMNS, *options, code=code)


def codes(product):
    return {each["code"] for each in product.summary["diagnostics"]} - {"stuck"}


def assert_true_orbit(product, km=2e-5, warned=()):
    position, velocity = states(product.rows["TIME"])
    assert len(position) > 10
    assert np.abs(product.rows["POSITION"] - position).max() < km
    assert np.abs(product.rows["VELOCITY"] - velocity).max() < km
    assert codes(product) == set(warned)


def from_icrs(frame, vectors, times):
    when = moments(times)
    given = GCRS(CartesianRepresentation(vectors.T * u.km), obstime=when)
    return given.transform_to(frame(obstime=when)).cartesian.xyz.value.T


@pytest.mark.parametrize(
    "heading, scale",
    [
        ("time,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s", 1),
        ("UTC,X [m],Y [m],Z [m],VX [m/s],VY [m/s],VZ [m/s]", 1000),
        ("Epoch,pos_x (km),pos_y (km),pos_z (km),vel_x (km/s),vel_y (km/s),vel_z (km/s)", 1),
        ("date,rx,ry,rz,x_dot,y_dot,z_dot\n,m,m,m,m/s,m/s,m/s", 1000),
    ],
)
def test_obvious_headings_need_only_the_frame(heading, scale):
    path = text_table(heading, dates(ROWS), *(scale * np.hstack([R, V])).T)
    assert_true_orbit(read(path, ICRS))
    assert "--set orbit.frame=" in refused(path)


def test_headings_give_the_frame_and_the_time_scale():
    teme = from_icrs(TEME, R, ROWS)
    heading = "MJD (TT),x_teme_km,y_teme_km,z_teme_km"
    path = text_table(heading, moments(ROWS).tt.to_value("mjd", "str"), *teme.T)
    assert_true_orbit(read(path, "--set=orbit.time_format=mjd"), km=1e-3)


def test_bare_numbers_are_the_attitudes_seconds_and_need_every_setting():
    path = text_table("# a comment", ROWS, *(1000 * R).T, separator=" ")
    options = []
    for key, value in {
        "time_column": "1",
        "position_columns": "2,3,4",
        "position_unit": "m",
        "frame": "J2000",
    }.items():
        assert f"--set orbit.{key}=" in refused(path, *options)
        options.append(f"--set=orbit.{key}={value}")
    assert_true_orbit(read(path, *options), warned={"clock_assumed"})


def test_two_sets_of_positions_are_not_chosen_between():
    names = [f"{frame}_{axis}_km" for frame in ("ecef", "j2000") for axis in "xyz"]
    path = text_table(",".join(["time", *names]), ROWS, *R[::-1].T, *R.T)
    assert "several sets" in refused(path)
    product = read(path, f"--set=orbit.position_columns={','.join(names[3:])}")
    assert_true_orbit(product, warned={"clock_assumed"})


def test_a_fits_header_gives_the_units_and_the_frame():
    columns = {"POSITION": (R, "km"), "VELOCITY": (1000 * V, "m s-1")}
    assert_true_orbit(read(fits_table(columns, RADECSYS="FK5", EQUINOX=2000.0)))
    assert "never guessed" in refused(fits_table(columns))
    assert "'GSE'" in refused(fits_table(columns, COORDSYS="GSE", RADESYS="ICRS")).replace('"', "'")
    assert "MARS" in refused(fits_table(columns, CENTER="MARS", RADESYS="ICRS"))
    columns["VELOCITY"] = (V, None)
    assert "--set orbit.velocity_unit=" in refused(fits_table(columns), ICRS)
    assert_true_orbit(read("orbit.fits", ICRS, "--set=orbit.velocity_columns=none"))


def test_the_users_unit_and_frame_outrank_the_header():
    path = fits_table({"POSITION": (R, "m")}, REFFRAME="TEME")
    assert "inside the Earth" in refused(path)
    assert_true_orbit(read(path, ICRS, "--set=orbit.position_unit=km"))


def test_fill_values_and_rules_remove_rows():
    position, quality = R.copy(), np.ones(len(R))
    position[10], position[30], quality[30] = -999, 1.1 * R[30], 0
    path = fits_table({"POSITION": (position, "km"), "OK": (quality, None)}, RADESYS="ICRS")
    product = read(path, "--set=orbit.fill_values=-999", "--set=orbit.valid=OK>0")
    assert_true_orbit(product, km=1e-4, warned=["orbit_rows_dropped"])


def test_nustars_profile_overrides_its_header_and_says_so():
    columns = {"POSITION": (from_icrs(TEME, R, ROWS), "km")}
    path = fits_table(columns, TELESCOP="NuSTAR", RADECSYS="FK5", EQUINOX=2000.0)
    product = read(path)
    assert_true_orbit(product, km=1e-3, warned=["position_frame_overridden"])
    assert "overrides the header" in product.warnings
    assert_true_orbit(read(path, "--set=orbit.frame=TEME"), km=1e-3)
    # A file that was rewritten in another frame is taken at its word.
    columns = {"POSITION": (from_icrs(TETE, R, ROWS), "km")}
    assert_true_orbit(read(fits_table(columns, TELESCOP="NuSTAR", REFFRAME="TOD")), km=1e-3)


@pytest.mark.parametrize("write", [oem_text, oem_xml])
@pytest.mark.parametrize("scale", ["UTC", "TAI", "TT", "TDB", "TCG"])
def test_an_oem_in_each_form_and_time_system(write, scale):
    text = write(oem_segment(ROWS, TIME_SYSTEM=scale))
    assert_true_orbit(read(saved(text)), km=1e-3 if scale == "TDB" else 2e-5)


@pytest.mark.parametrize(
    "write, covariance",
    [
        (oem_text, "COVARIANCE_START\nEPOCH = 2015-01-01T00:00:00\n1\n2 3\nCOVARIANCE_STOP"),
        (oem_xml, '<covarianceMatrix><CX_X units="km**2">1</CX_X></covarianceMatrix>'),
    ],
)
def test_segments_are_used_only_in_their_usable_spans(write, covariance):
    with_accelerations = np.hstack([R, V, 0 * V])
    first = oem_segment(ROWS[:40], USEABLE_STOP_TIME=dates(ROWS)[20], INTERPOLATION="LAGRANGE")
    second = oem_segment(ROWS[30:], with_accelerations[30:], USEABLE_START_TIME=dates(ROWS)[35])
    product = read(saved(write(first, second, after_rows=covariance)))
    is_between = (TIMES > ROWS[20]) & (TIMES < ROWS[35])
    assert np.array_equal(np.isnan(product.rows["POSITION"][:, 0]), is_between)
    assert np.abs(product.rows["POSITION"] - states(TIMES)[0])[~is_between].max() < 2e-5
    assert "LAGRANGE" in product.provenance.values()


def test_a_frame_with_an_epoch_stands_still():
    then = np.full(len(ROWS), START - 3e8)
    values = np.hstack([from_icrs(TETE, R, then), from_icrs(TETE, V, then)])
    segment = oem_segment(ROWS, values, REF_FRAME="TOD", REF_FRAME_EPOCH=dates(then)[0])
    assert_true_orbit(read(saved(oem_text(segment))), km=1e-3)


@pytest.mark.parametrize(
    "write, old, new, words",
    [
        (oem_text, "Earth", "MARS", "line 7: CENTER_NAME"),
        (oem_xml, "Earth", "EARTH BARYCENTER", "only orbits about the Earth"),
        (oem_text, "= UTC", "= MRT", "TIME_SYSTEM"),
        (oem_text, "REF_FRAME = EME2000", "", "has no REF_FRAME"),
        (oem_text, "EME2000", "RTN", "--set orbit.frame="),
        (oem_text, "STOP_TIME", "STOP_TIM", "did you mean STOP_TIME"),
        (oem_text, "VERS = 2.0", "VERS = 4.0", "versions 1.0 to 3.0"),
        (oem_text, " " + repr(V[3, 2].item()), "", "line 17: this row has 5 numbers"),
        (oem_text, "COMMENT x = 1", "COVARIANCE_START", "no COVARIANCE_STOP"),
        (oem_xml, "Y_DOT>", "Y_DDOT>", "no <Y_DOT>"),
        (oem_xml, "<X>", '<X units="m">', "use km and km/s"),
        (oem_xml, "</body></oem>", "", "cut short"),
    ],
)
def test_a_faulty_oem_is_refused(write, old, new, words):
    assert words in refused(saved(write(oem_segment(ROWS)).replace(old, new)))


def test_an_oem_that_lost_its_last_rows_is_reported():
    metadata, rows = oem_segment(ROWS)
    assert "cut_short" in codes(read(saved(oem_text((metadata, rows[:-3])))))


def test_an_orbit_of_another_spacecraft_is_refused():
    ours, other = oem_segment(ROWS), oem_segment(ROWS, OBJECT_ID="1998-067A")
    assert "another object" in refused(saved(oem_text(ours, other)))
    paths = saved(oem_text(ours), "a.oem"), saved(oem_text(other), "b.oem")
    assert "files of one spacecraft" in refused(paths[0], "--orbit", paths[1])
    tle = saved(element_set())
    assert "files of one spacecraft" in refused(tle, "--orbit", paths[1])
    write_attitude(TIMES, COSPARID="2008-029-A")
    assert_true_orbit(read(paths[0], "--orbit", tle))
    assert "1998-067A" in refused(paths[1])
    assert_true_orbit(read(paths[1], "--set=orbit.object_id=none"))


def test_a_file_in_the_wrong_place_names_the_cure():
    for text in oem_text(oem_segment(ROWS)), oem_xml(oem_segment(ROWS)), element_set():
        assert "with --orbit" in refusal(saved(text))
    run("process", "in.fits", "-o", "in.aem")
    for path in "in.aem", saved("<ndm><aem/></ndm>"):
        assert "holds an attitude and no orbit" in refused(path)


def test_a_satellite_is_chosen_by_its_number_designator_or_name():
    alone = read(saved(element_set())).rows["POSITION"]
    assert np.isfinite(alone).all()
    damaged = element_set(5, "58002B").replace("25.58", "25.59")
    text = f"# A catalogue\n\n0 FGRST (GLAST)\n{element_set()}\nVANGUARD 1\n{damaged}"
    text += "GEO\n" + element_set(40000, "14001A", motion=1.0)
    Path("all.gz").write_bytes(gzip.compress(text.replace("\n", "\r\n").encode()))
    assert all(word in refused("all.gz") for word in ("VANGUARD 1", "--set orbit.object_id="))
    for name in "33053", "2008-029A", "08029a", "fgrst (glast)":
        chosen = read("all.gz", f"--set=orbit.object_id={name}")
        assert np.array_equal(chosen.rows["POSITION"], alone) and not codes(chosen)
    for name, words in ("5", "line 8: line 2"), ("GEO", "deep-space"), ("7", "none of its"):
        assert words in refused("all.gz", f"--set=orbit.object_id={name}")
    write_attitude(TIMES, COSPARID="2008-029A")
    assert np.array_equal(read("all.gz").rows["POSITION"], alone)


@pytest.mark.parametrize(
    "text, words",
    [
        (element_set() + element_set(day=212)[:70], "line 3: this element set has no line 2"),
        (element_set() + element_set(day=212)[70:], "line 3: this element set has no line 1"),
        (element_set() + element_set(day=212).replace("1 33053", "1 33054"), "checksum"),
        (element_set() + "The end", "line 3: "),
        (element_set().replace("  ", " "), "must have 69"),
    ],
)
def test_a_damaged_tle_names_its_line(text, words):
    assert words in refused(saved(text))


@pytest.mark.parametrize("text", [element_set(), oem_text(oem_segment(ROWS))], ids=["tle", "oem"])
def test_a_setting_that_does_not_apply_is_reported(text):
    product = read(saved(text), "--set=orbit.position_unit=m")
    assert codes(product) == {"setting_not_applied"}
    assert "orbit.position_unit" in product.warnings


def fermi_file(path, times):
    still = {f"QSJ_{k + 1}": np.full(len(times), float(k == 3)) for k in range(4)}
    columns = {"START": times, "SC_POSITION": 1000 * states(times)[0], **still}
    return samples.write(path, samples.table(columns, "SC_DATA", TELESCOP="GLAST"))


def test_a_missions_file_gives_its_own_positions_and_those_of_another_attitude():
    halves = fermi_file("a.fits", ROWS[:30]), fermi_file("b.fits", ROWS[30:])
    assert_true_orbit(Product(*halves, COLUMNS, "--step=7"))
    assert_true_orbit(read("b.fits", "--orbit", "a.fits"))
    plain = Product("a.fits")
    assert not [key for _, key in plain.provenance if "position" in key or "velocity" in key]


def test_own_positions_are_named_by_flags_and_keep_the_attitudes_times():
    write_attitude(ROWS - 100, {"WHERE": R}, TIMEZERO=100.0)
    assert "--orbit" in refusal("in.fits", COLUMNS, code=2)
    flags = ["--position-columns=WHERE", "--position-unit=km", "--position-frame=ICRS"]
    assert_true_orbit(Product("in.fits", COLUMNS, *flags))
    assert "has time, q_att" in refusal("in.fits", COLUMNS, *flags[1:], "--position-columns=POS")


def test_a_long_max_gap_does_not_bridge_what_the_orbit_cannot():
    path = fermi_file("a.fits", np.concatenate([ROWS, ROWS + 1400, ROWS + 5000]))
    rows = Product(path, COLUMNS, "--max-gap=3000", "--step=50").rows
    is_in_long_gap = (rows["TIME"] > START + 2600) & (rows["TIME"] < START + 5000)
    assert is_in_long_gap.any() and np.array_equal(np.isnan(rows["POSITION"][:, 0]), is_in_long_gap)


def test_a_pipe_cannot_give_its_own_positions():
    data = Path(fermi_file("a.fits", ROWS)).read_bytes()
    options = {"input": data, "text": False, "errors": None, "code": 1}
    assert b"pipe" in run("process", "/dev/stdin", COLUMNS, "-o", "out.fits", **options).stderr


@pytest.mark.parametrize("name", ["own.fits", "own.csv"])
def test_our_products_give_their_positions_back(name):
    run("process", fermi_file("a.fits", ROWS), COLUMNS, "-o", name)
    assert_true_orbit(read(name), km=1e-4)
    assert_true_orbit(Product(name, COLUMNS, "--profile=fermi-lat"), km=1e-4)
    run("process", "a.fits", "-o", name, "--overwrite")
    assert "no positions" in refused(name)


def real_orbit(name):
    return mission_file(f"../orbits/{name}")


@pytest.mark.parametrize("name", ["nicer/sgr1830.orb", "rxte/FPorbit_Day6223"])
def test_real_orbit_files(name):
    rows, header = fits.getdata(real_orbit(name), 1, header=True)
    write_attitude(rows["TIME"], MJDREFI=header["MJDREFI"], MJDREFF=header["MJDREFF"])
    product = read(real_orbit(name))
    for column, prefix in ("POSITION", ""), ("VELOCITY", "V"):
        stated = np.column_stack([rows[prefix + axis] for axis in "XYZ"]) / 1000
        assert np.abs(product.rows[column] - stated).max() < 1e-5
    assert codes(product) == ({"checksum"} if "rxte" in name else set())  # As fitsverify finds.


@pytest.mark.parametrize(
    "name, time, columns, km",
    [
        ("fermi-lat/one-second/ft2_example.fits", "START", ["SC_POSITION"], 1e-3),
        ("swift/sw00974827000sao.fits", "TIME", ["POSITION"], 1),
        (
            "astrosat/AS1A12_044T22_9000005750_42118czt_level2.mkf",
            "TIME",
            ["POSX", "POSY", "POSZ"],
            1,
        ),
    ],
)
def test_real_files_give_their_own_positions(name, time, columns, km):
    path = mission_file(name)
    rows = fits.getdata(path, 1)
    stated = km * np.column_stack([rows[column] for column in columns]).astype(float)
    for product in Product(path, COLUMNS), Product(path, COLUMNS, "--orbit", path):
        at = np.searchsorted(rows[time], product.rows["TIME"])
        assert len(at) > 2000 and np.abs(product.rows["POSITION"] - stated[at]).max() < 1e-6


def test_gbms_coarse_positions_give_a_smooth_orbit():
    path = mission_file("fermi-gbm/glg_trigdat_all_bn080916009_v02.fit")
    stated = fits.getdata(path, "EVNTRATE")
    fit = [np.polynomial.Polynomial.fit(stated["ENDTIME"], axis, 6) for axis in stated["EIC"].T]
    rows = Product(path, COLUMNS, "--step=0.37").rows
    position = np.column_stack([axis(rows["TIME"]) for axis in fit])
    velocity = np.column_stack([axis.deriv()(rows["TIME"]) for axis in fit])
    assert len(rows) > 1500 and np.linalg.norm(rows["POSITION"] - position, axis=1).max() < 8
    turned = np.linalg.norm(np.cross(rows["VELOCITY"], velocity), axis=1) / 7.6**2
    # The positions are up to half a second old, which the curve magnifies at its two ends.
    assert np.degrees(turned[50:-50].max()) < 0.5 and np.degrees(turned.max()) < 2


def test_orekits_two_frames_of_one_orbit_agree():
    lines = real_orbit("oem/OEMExample5.txt").read_text().splitlines()
    rows = [line.split() for line in lines if line.startswith("2017")][1:-1]
    times = (Time([row[0] for row in rows]) - moments(0.0)).sec
    write_attitude(times)
    stated = np.array([row[1:4] for row in rows], float)
    # Without an IERS file, UT1 is 0.46 s off.
    for name, km in ("OEMExample5.txt", 1e-5), ("OEMExample5ITRF.txt", 0.3):
        product = read(real_orbit(f"oem/{name}"), "--set=orbit.position_max_gap=2000")
        assert np.abs(product.rows["POSITION"] - stated).max() < km


@pytest.mark.parametrize("name", ["OEMExample1.txt", "OEMExample3.txt", "OEMExample3.xml"])
def test_the_standards_examples_are_read_up_to_their_centre(name):
    assert "MARS BARYCENTER" in refused(real_orbit(f"oem/{name}"))


def test_real_files_of_elements():
    assert np.isfinite(read(real_orbit("nustar/NuSTAR.tle")).rows["POSITION"]).all()
    cases = real_orbit("sgp4/SGP4-VER.TLE")
    assert "several satellites" in refused(cases)
    assert "deep-space" in refused(cases, "--set=orbit.object_id=4632")
