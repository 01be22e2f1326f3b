"""`attitude convert`, against published values and SciPy."""

import json
from pathlib import Path

import numpy as np
import pytest
from program import run, run_json
from scipy.spatial.transform import Rotation

Q = [0.26853582, -0.14487813, 0.12767944, 0.94371436]
R = Rotation.from_quat(Q)
X, Y, Z, W = R.as_quat()
AXIS = R.as_rotvec() / R.magnitude()
LAT_LON = np.degrees([np.arcsin(AXIS[1]), np.arctan2(AXIS[0], AXIS[2]), R.magnitude()])
FORMS = {
    "quaternion": [X, Y, Z, W],
    "quaternion:wxyz": [W, X, Y, Z],
    "quaternion:spice": [W, -X, -Y, -Z],
    "matrix": R.as_matrix().ravel(),
    "pointing:chandra": R.as_euler("ZYX", degrees=True) * [1, -1, 1],
    "euler:intrinsic-zyz": R.as_euler("ZYZ", degrees=True),
    "euler:graphics": R.as_euler("yxz", degrees=True),
    "axis-angle": [*AXIS, np.degrees(R.magnitude())],
    "rotation-vector": R.as_rotvec(degrees=True),
    "lat-lon-angle": LAT_LON,
    "displacement": [0, 0, 0, X, Y, Z, W],
}


def convert(source, target, *args, **options):
    return run("convert", "--from", source, "--to", target, *args, **options)


def numbers(*args):
    return [float(word) for word in convert(*args).stdout.split()]


def leaves(value):
    if isinstance(value, (dict, list)):
        return [
            n for v in (value.values() if isinstance(value, dict) else value) for n in leaves(v)
        ]
    return [value] if isinstance(value, float) else []


@pytest.mark.parametrize("form", FORMS)
def test_each_form_goes_in_and_out(form):
    found = numbers("quaternion", form, *Q)
    assert found == pytest.approx(list(FORMS[form]), abs=1e-12)
    assert leaves(run_json("convert", "--from", "quaternion", "--to", form, *Q)) == found
    assert numbers(form, "quaternion", *FORMS[form]) == pytest.approx([X, Y, Z, W], abs=1e-14)


@pytest.mark.parametrize(
    "profile, angles", [("swift", [10, 20, 330]), ("heasoft", [249.357657, 54.468652, 323.947610])]
)
def test_published_pointings(profile, angles):
    found = run_json("convert", "--from=quaternion", "--to=pointing", "--profile", profile, *Q)
    assert [found["ra"], found["dec"], found["roll"]] == pytest.approx(angles, abs=5e-6)


def test_a_profile_file_says_what_it_cannot_apply():
    axes = 'boresight = "+X"\nroll_axis = "+Z"\nroll_sense = "west"\n'
    Path("own.toml").write_text(axes + 'aberration = "annual"\n')
    assert numbers("quaternion", "pointing:own.toml", *Q) == pytest.approx([10, 20, 30], abs=5e-6)
    assert "aberration in the profile" in convert("quaternion", "pointing:own.toml", *Q).stderr


def test_options_serve_both_sides_unless_one_has_its_own():
    found = numbers("quaternion", "quaternion:xyzw", "--order", "wxyz", W, X, Y, Z)
    assert found == pytest.approx([X, Y, Z, W], abs=1e-15)
    found = numbers(
        "rotation-vector", "euler", "--euler-convention=aerospace", "--radians", *R.as_rotvec()
    )
    assert found == pytest.approx(R.as_euler("ZYX"), abs=1e-14)


def test_negative_numbers_are_values():
    for values in (["-.5", "-5e-1", "-0.5", "-.5e0"], ["-.5,-.5, -.5 -.5"]):
        assert numbers("quaternion", "quaternion", *values) == [0.5] * 4


def test_a_movement_string():
    found = numbers("movement", "displacement", "forward 10,", "turn right 90 degrees, forward 2")
    assert found == pytest.approx([-10, 2, 0, 0, 0, -(0.5**0.5), 0.5**0.5], abs=1e-14)


def test_a_bad_line_keeps_its_place_in_the_output():
    lines = "# x y z angle\n0 0 1 0\r\n\n0 0 0 5\n1,0,0,180"
    result = convert("axis-angle", "quaternion", input=lines, code=3)
    assert result.stdout == "0 0 0 1\nnan nan nan nan\n1 0 0 0\n"
    assert "standard input, line 4: the axis is zero" in result.stderr
    found = json.loads(convert("axis-angle", "quaternion", "--json", input=lines, code=3).stdout)
    assert [row.get("quaternion") for row in found] == [[0, 0, 0, 1], None, [1, 0, 0, 0]]
    assert "line 4" in found[1]["error"]
    assert convert("axis-angle", "quaternion", input="0 0 1 0\n").stdout == "0 0 0 1\n"


def test_doubts_are_warnings():
    assert convert("quaternion", "euler:aerospace", *Q).stderr == ""
    assert "norm 2" in convert("quaternion", "matrix", 0, 0, 0, 2).stderr
    result = convert("quaternion", "euler:intrinsic-zyz", 0, 0, 1, 0, "--json")
    assert "gimbal lock" in result.stderr and json.loads(result.stdout)["gimbal_lock"] is True
    result = convert("matrix", "quaternion", "--nearest", "2 0 0 0 1 0 0 0 1")
    assert result.stdout == "0 0 0 1\n" and "changes an element by 1" in result.stderr


@pytest.mark.parametrize(
    "source, target, rest, words",
    [
        ("matrix", "quaternion", "1 0 0 0 1 0 0 0 -1", "reflection"),
        ("matrix", "quaternion", "1 0 0 0 1 0.1 0 0 1", "columns 2 and 3"),
        ("quaternion", "matrix", "0 0 0 0", "zero"),
        ("quaternion", "matrix", "0 0 1", "takes 4 numbers, and got 3"),
        ("quaternion", "matrix", "0 O 0 1", 'value 2: "O"'),
        ("quaternion", "matrix", "0 0 nan 1", "value 3"),
        ("quaternion", "matrix", "", "no values"),
        ("quaternion", "euler", "0 0 0 1", "--to: there are 24 conventions"),
        ("quaternion", "pointing", "0 0 0 1", "needs a profile"),
        ("quaternion:first", "matrix", "0 0 0 1", "xyzw, wxyz, spice"),
        ("quat", "matrix", "0 0 0 1", '--from: "quat" is not a kind'),
        ("matrix:rows", "matrix", "1", "nothing after a colon"),
        ("quaternion", "movement", "0 0 0 1", "only be read"),
        ("quaternion", "quaternion", "--bars 0 0 0 1", "needs --to matrix"),
        ("pointing:swift", "matrix", "20 100 0", "beyond a pole"),
        ("lat-lon-angle", "matrix", "100 20 5", "latitude is 100"),
        ("movement", "matrix", "up 1, trun left 5 deg", 'movement 2, column 7: found "trun"'),
    ],
)
def test_refusals(source, target, rest, words):
    result = convert(source, target, *rest.split(), "--json", input="", code=2)
    assert words in json.loads(result.stdout)["error"]
