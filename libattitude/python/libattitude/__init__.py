"""Spacecraft attitude: from a file to the pointing of every photon.

    track = libattitude.load("attitude.fits")
    pointing = track.pointing(event_times)  # .ra .dec .roll .flags

Times are mission seconds, and angles are degrees unless a name says otherwise. Quaternions are
x y z w, body to sky. Each call takes one value or an array.
"""

from . import _core
from ._answers import InstrumentPositions, Pointings, SkyPositions
from ._aspect_results import MeanPointing, Quality, Segment, Spin, SteadyOptions
from ._clock import Clock
from ._compare import Comparison, ConstantDifference, DifferenceSizes, compare
from ._compose import compose
from ._correction import Correction, SourceFit
from ._displacement import Displacement, chain, cubic_through, interpolate, relative_displacement
from ._errors import ConventionError, DataWarning, Error, InputError, OutputError, UsageError
from ._exposure import Exposure, ExposureMap, InstrumentExposure, OffAxisExposure
from ._fit import RotationFit, fit_rotation, mean_rotation, nearest_rotation
from ._flags import Flag, flag_names
from ._good_times import DwellMap, GoodTimes
from ._inspect import Candidate, Inspection, KernelBody, TableInfo, inspect
from ._matrix import (
    checked_inverse,
    draw_bars,
    is_isotropic,
    is_reflection,
    is_rotation,
    matrix_power,
    project_points,
)
from ._observer import Observer, parse_movements
from ._orbit import Geodetic, Orbit, OrbitFile, load_orbit
from ._process import ProcessReport, process
from ._quaternion import Quaternion
from ._reports import (
    AlignmentFit,
    CleaningReport,
    Diagnostic,
    EventReport,
    Finding,
    InputReport,
    ProductReport,
    SelfCheckReport,
    SourceFacts,
)
from ._rotation import (
    AxisAngle,
    LatLonAngle,
    Rotation,
    SwingTwist,
    angular_distance,
    cardinal_spline,
    rotation_between,
    slerp,
    swing_twist,
)
from ._sky import Direction, Instrument, Pointing, coordinates_from_icrs, position_angle, separation
from ._solve import (
    DirectionSensor,
    FittedValue,
    Gyro,
    GyroReport,
    SensorReport,
    Solution,
    Tracker,
    solve,
)
from ._spans import intersect, subtract, unite
from ._stability import ErrorSizes, JitterSpectrum, Stability, WindowErrors
from ._track import Track, load
from ._transform import Decomposition, PolarDecomposition, Transform, interpolate_polar
from ._vectors import (
    angle_between,
    basis_from_direction,
    basis_from_directions,
    focal_plane_direction,
    great_circle_point,
    polar_direction,
    shortest_rotation,
)

__version__ = _core.version()
__all__ = [
    "AlignmentFit",
    "AxisAngle",
    "Candidate",
    "CleaningReport",
    "Clock",
    "Comparison",
    "ConstantDifference",
    "ConventionError",
    "Correction",
    "DataWarning",
    "Decomposition",
    "Diagnostic",
    "DifferenceSizes",
    "Direction",
    "DirectionSensor",
    "Displacement",
    "DwellMap",
    "Error",
    "ErrorSizes",
    "EventReport",
    "Exposure",
    "ExposureMap",
    "Finding",
    "FittedValue",
    "Flag",
    "Geodetic",
    "GoodTimes",
    "Gyro",
    "GyroReport",
    "InputError",
    "InputReport",
    "Inspection",
    "Instrument",
    "InstrumentExposure",
    "InstrumentPositions",
    "JitterSpectrum",
    "KernelBody",
    "LatLonAngle",
    "MeanPointing",
    "Observer",
    "OffAxisExposure",
    "Orbit",
    "OrbitFile",
    "OutputError",
    "Pointing",
    "Pointings",
    "PolarDecomposition",
    "ProcessReport",
    "ProductReport",
    "Quality",
    "Quaternion",
    "Rotation",
    "RotationFit",
    "Segment",
    "SelfCheckReport",
    "SensorReport",
    "SkyPositions",
    "Solution",
    "SourceFacts",
    "SourceFit",
    "Spin",
    "Stability",
    "SteadyOptions",
    "SwingTwist",
    "TableInfo",
    "Track",
    "Tracker",
    "Transform",
    "UsageError",
    "WindowErrors",
    "angle_between",
    "angular_distance",
    "basis_from_direction",
    "basis_from_directions",
    "cardinal_spline",
    "chain",
    "checked_inverse",
    "compare",
    "compose",
    "coordinates_from_icrs",
    "cubic_through",
    "draw_bars",
    "fit_rotation",
    "flag_names",
    "focal_plane_direction",
    "great_circle_point",
    "inspect",
    "interpolate",
    "interpolate_polar",
    "intersect",
    "is_isotropic",
    "is_reflection",
    "is_rotation",
    "load",
    "load_orbit",
    "matrix_power",
    "mean_rotation",
    "nearest_rotation",
    "parse_movements",
    "polar_direction",
    "position_angle",
    "process",
    "project_points",
    "relative_displacement",
    "rotation_between",
    "separation",
    "shortest_rotation",
    "slerp",
    "solve",
    "subtract",
    "swing_twist",
    "unite",
]

# Tracebacks, help and pickles use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
