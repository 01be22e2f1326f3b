"""The geometry toolkit from Python, against SciPy, NumPy, astropy and values worked by hand."""

import inspect
import pickle

import libattitude as la
import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from libattitude import Displacement, Quaternion, Rotation, Transform, UsageError
from scipy.spatial.transform import Rotation as SciPy

pytestmark = pytest.mark.filterwarnings("error::libattitude.DataWarning")
A, B = SciPy.random(20, 1), SciPy.random(20, 2)
V, W = np.random.default_rng(3).normal(size=(2, 20, 3))
a, b = Rotation.from_scipy(A), Rotation.from_scipy(B)


def close(found, expected, tolerance=1e-12):
    if hasattr(found, "as_matrix"):
        found = found.as_matrix()
    if hasattr(expected, "as_matrix"):
        expected = expected.as_matrix()
    assert np.shape(found) == np.shape(expected)
    assert np.abs(np.asarray(found) - expected).max() < tolerance


def test_rotations_are_scipys():
    close(a, A)
    close(a * b.inverse(), A * B.inv())
    close(a.apply(V), A.apply(V))
    close(a.as_rotation_vector(), A.as_rotvec())
    close(a.angle(), np.degrees(A.magnitude()))
    close(a.frame_axis("y"), A.apply([0, 1, 0]))
    close(a**0.3, SciPy.from_rotvec(0.3 * A.as_rotvec()))
    close(Rotation.from_matrix(A.as_matrix()), A)
    close(Rotation.from_axes(*np.moveaxis(A.as_matrix(), -1, 0)), A)
    close(Rotation.from_rotation_vector(np.degrees(A.as_rotvec()) * u.deg), A)
    close(Rotation.from_axis_angle(A.as_rotvec(), A.magnitude() * u.rad), A)
    close(a.as_axis_angle().axis * A.magnitude()[:, None], A.as_rotvec())
    close(Rotation.from_lat_lon_angle(0, 90, 40), SciPy.from_euler("x", 40, degrees=True))
    close(Rotation.about_y(40).as_lat_lon_angle()[::2], [90, 40])
    close(la.angular_distance(a, b), np.degrees((A.inv() * B).magnitude()))
    close(la.rotation_between(a, b), B * A.inv())
    close(la.slerp(a, b, 0.3), A * SciPy.from_rotvec(0.3 * (A.inv() * B).as_rotvec()))


@pytest.mark.parametrize("ours, theirs", [("intrinsic-zyz", "ZYZ"), ("extrinsic-123", "xyz")])
def test_euler_angles_are_scipys(ours, theirs):
    close(a.as_euler(ours), A.as_euler(theirs, degrees=True), 1e-10)
    close(Rotation.from_euler(ours, A.as_euler(theirs) * u.rad), A)
    assert not a.gimbal_lock(ours).any() and Rotation().gimbal_lock("intrinsic-zyz")


def test_quaternion_algebra():
    p, q = Quaternion.from_wxyz([1, 2, 3, 4]), Quaternion.from_xyzw([6, 7, 8, 5])
    close((p * q).as_wxyz(), [-60, 12, 30, 24])
    close((2 * p - q / 2).as_wxyz(), [-0.5, 1, 2.5, 4])
    close(p.inverse().as_wxyz(), np.array([1, -2, -3, -4]) / 30)
    close((p**2).as_wxyz(), [-28, 4, 6, 8])
    close([p.dot(q), p.norm()], [70, 30**0.5])
    close(Quaternion.from_wxyz([0, np.pi / 2, 0, 0]).exp().as_wxyz(), [0, 1, 0, 0])
    close(Quaternion.from_wxyz([0, 1, 0, 0]).log().as_wxyz(), [0, np.pi / 2, 0, 0])
    close(p.as_spice(), [1, -2, -3, -4])
    close(Quaternion.from_spice([1, 2, 3, 4]).as_xyzw(), [-2, -3, -4, 1])


def test_arrays_broadcast_and_index():
    table = a[:, None].apply(V[:5])
    close(table[7, 2], A[7].apply(V[2]))
    assert (len(a), a[3].shape, a[..., 2:4].shape, a[:0].angle().shape) == (20, (), (2,), (0,))
    close(pickle.loads(pickle.dumps(a)), A)
    with pytest.raises(UsageError, match=r"\(20,\), \(5,\)"):
        a.apply(V[:5])


def test_a_bad_row_is_nan_and_a_bad_value_raises():
    rows = Quaternion.from_xyzw([[0, 0, 0, 2], [0, 0, 0, 0], [np.nan] * 4])
    with pytest.warns(la.DataWarning, match="1 of 3 rows .* row 1: .*zero"):
        found = Rotation.from_quaternion(rows)
    assert found.valid.tolist() == [True, False, False]
    assert np.isnan(found.as_matrix()[1:]).all()
    with pytest.raises(UsageError, match="zero"):
        Rotation.from_quaternion(rows[1])
    with pytest.raises(TypeError, match="state the order"):
        Rotation.from_quaternion([0, 0, 0, 1])
    with pytest.raises(UsageError, match="intrinsic"):
        a.as_euler("zyz")
    with pytest.raises(TypeError, match="must be a Rotation"):
        a * Transform()


def test_fits_and_curves():
    unit = V / np.linalg.norm(V, axis=1)[:, None]
    seen = A[0].apply(unit) + 0.01 * W
    seen /= np.linalg.norm(seen, axis=1)[:, None]
    weights = np.arange(1.0, 21)
    close(la.fit_rotation(V, seen, weights).rotation, SciPy.align_vectors(seen, unit, weights)[0])
    close(la.mean_rotation(list(a), weights), A.mean(weights))
    close(la.nearest_rotation(A.as_matrix() @ np.diag([1, 2, 3])), A)
    keys = Rotation.about_z([0, 10, 20, 30])
    close(la.cardinal_spline(keys, [0.5, 2.25]).angle(), [5, 22.5])
    close(la.cubic_through(keys, 0.5).angle(), 15)
    parts = la.swing_twist(Rotation.about_x(20) * Rotation.about_z(-50), [0, 0, 1])
    close([parts.swing.angle(), parts.twist.angle(), parts.twist_angle], [20, 50, -50])


def test_directions():
    close(la.angle_between([2, 0, 0], [1, 1, 0]), 45)
    close(la.shortest_rotation([1, 0, 0], [0, 3, 0]), SciPy.from_rotvec([0, 0, np.pi / 2]))
    close(la.great_circle_point([1, 0, 0], [0, 1, 0], 1 / 3), [0.75**0.5, 0.5, 0])
    close(la.basis_from_direction([0, 2, 0]).frame_axis("z"), [0, 1, 0])
    close(la.basis_from_directions([1, 0, 0], [1, 0, 1]).frame_axis("y"), [0, 0, 1])
    close(la.focal_plane_direction(300 * u.cm, 0 * u.m, 4 * u.m), [-0.6, 0, 0.8])
    one, other = la.Direction.from_vector(V), la.Direction.from_vector(W)
    close(one.as_vector(), V / np.linalg.norm(V, axis=1)[:, None])
    first, second = SkyCoord(*one, unit="deg"), other.as_skycoord()
    close(la.separation(one, second.galactic), first.separation(second).deg)
    close(la.position_angle(one, other), first.position_angle(second).deg, 1e-10)


def test_an_instrument():
    chandra = la.Instrument.from_axes("+X", "+Z", "west")
    expected = SciPy.from_euler("ZYX", [30, -40, 50], degrees=True)
    close(chandra.sky_from_body(2 * u.hourangle, 40, 50), expected)
    close(la.Instrument.find("chandra").pointing(Rotation.from_scipy(expected)), [30, 40, 50])
    assert repr(chandra) == "<Instrument: boresight +X, roll = -PA(+Z)>"


def test_transforms_are_matrix_products():
    steps = Transform.from_translation(V) * Transform.from_rotation(a)
    placed = steps * Transform.from_scale([2, 3, -4])
    matrices = np.tile(np.eye(4), (20, 1, 1))
    matrices[:, :3, :3], matrices[:, :3, 3] = A.as_matrix() * [2, 3, -4], V
    close(placed, matrices)
    close(placed**-2, np.linalg.matrix_power(matrices, -2))
    close(placed.inverse(), np.linalg.inv(matrices))
    close(placed.apply(W), A.apply(W * [2, 3, -4]) + V)
    close(la.project_points(2 * matrices, W), A.apply(W * [2, 3, -4]) + V)
    close(placed.apply_to_direction(W), A.apply(W * [2, 3, -4]))
    close(placed.apply_to_normal([1, 0, 0]), A.apply([1, 0, 0]))
    close(placed.as_array("column_major")[:, 12:15], V)
    close(Transform.from_array(matrices.reshape(20, 16), "row_major"), matrices)
    parts = la.Decomposition.from_transform(placed)
    close(parts.scale[0], [2, 3, 4])
    close(parts.rotation, A)
    close(parts.as_transform(), matrices)
    assert parts.mirrored.all() and steps.is_rigid().all() and not placed.is_rigid().any()
    assert la.is_reflection(placed.linear).all() and not la.is_isotropic(placed.linear).any()
    assert la.is_rotation(steps.linear).all()
    close(Transform.from_shear("x", "z", 2).apply([1, 1, 3]), [7, 1, 3])
    close(Transform.from_double_shear("y", 2, 3).apply([0, 1, 0]), [2, 1, 3])
    close(Transform.from_reflection([0, 0, 1], [0, 0, 1]).apply([1, 2, 3]), [1, 2, -1])
    close(la.interpolate(Transform(), Transform.from_scale([3, 1, 1]), 0.5).linear[0, 0], 2)
    close(la.checked_inverse([[2, 1], [3, 2]]), [[2, -1], [-3, 2]])
    close(la.matrix_power([[1, 2], [0, 1]], 3), [[1, 6], [0, 1]])


def test_displacements_and_the_observer():
    one, other = Displacement(V, a), Displacement(W, b)
    close(one.apply(W), A.apply(W) + V)
    close(one * other, one.as_matrix() @ other.as_matrix())
    close(la.relative_displacement(one, other), np.linalg.inv(one.as_matrix()) @ other.as_matrix())
    close(la.chain(one[:3]), np.linalg.multi_dot(list(one[:3].as_matrix())))
    close(one.first_translated(W).translation, V + A.apply(W))
    close(one.then_translated(W).translation, V + W)
    close(one.first_rotated(b).rotation, A * B)
    close(one.then_rotated(b).rotation, B * A)
    close(Displacement.look_at([0, 0, 5], [0, 0, 0], [0, 1, 0]).translation, [0, 0, -5])
    # Maillot's worked example.
    observer = la.Observer().set_position([2, 0, 0]).move("up 1").look_at([0, 0, 0])
    view = pickle.loads(pickle.dumps(observer)).observer_from_world
    close(view.translation, [-2.2360680, 0, 0], 1e-7)
    close(view.rotation.as_quaternion().as_wxyz(), [0.9732490, 0, 0.2297529, 0], 1e-7)
    close(la.parse_movements("turn right 90 deg, forward 2").translation, [0, 2, 0])


def test_everything_public_has_a_docstring():
    things = {name: getattr(la, name) for name in la.__all__}
    for name, owner in list(things.items()):
        for key, member in vars(owner).items():
            if inspect.isroutine(member) or isinstance(member, property):
                things[f"{name}.{key}"] = member
    assert [n for n, thing in things.items() if "._" not in n and not thing.__doc__] == []
