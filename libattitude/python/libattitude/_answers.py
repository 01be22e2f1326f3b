"""What a Track answers: columns with the shape of the times, or scalars for one time."""

from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._arrays import Bools, Floats, brief, optional
from ._flags import flag_names
from ._sky import Coordinates, skycoord

Flags = NDArray[np.uint32]
C = TypeVar("C", bound="Columns")


@dataclass(frozen=True, eq=False, repr=False)
class Columns:
    """Angles in degrees, `flags` and `time`. Index it to keep some rows."""

    flags: Flags
    time: Floats | None = field(default=None, kw_only=True)  #: In mission seconds.

    def _angles(self) -> dict[str, Floats]:
        names = (f.name for f in fields(self) if f.name not in ("flags", "time", "coordinates"))
        return {name: getattr(self, name) for name in names}

    @property
    def valid(self) -> Bools:
        """False for each row that has no answer, and so holds NaN."""
        return np.isfinite(next(iter(self._angles().values())))

    def as_table(self) -> Any:
        """An astropy Table with units. Galactic and ecliptic angles are named lon and lat."""
        columns: dict[str, Any] = {name: np.atleast_1d(a) for name, a in self._angles().items()}
        table = optional("astropy.table").Table(columns, units=dict.fromkeys(columns, "deg"))
        table["flags"] = np.atleast_1d(self.flags)
        if self.time is not None:
            table["time"] = np.atleast_1d(self.time)
            table["time"].unit = "s"
        if (coordinates := getattr(self, "coordinates", "icrs")) != "icrs":
            table.rename_columns(["ra", "dec"], ["lon", "lat"])
            table.meta["coordinates"] = coordinates
        return table

    def __bool__(self) -> bool:
        return self.flags.size > 0

    def __len__(self) -> int:
        return len(self.flags)

    def __getitem__(self: C, index: Any) -> C:
        kept = {name: values[index] for name, values in self._angles().items()}
        time = None if self.time is None else self.time[index]
        return replace(self, flags=self.flags[index], time=time, **kept)

    def __repr__(self) -> str:
        parts = [f"{name}={brief(values)}" for name, values in self._angles().items()]
        parts.append(f"flags={flag_names(np.bitwise_or.reduce(self.flags, axis=None))}")
        if (coordinates := getattr(self, "coordinates", "icrs")) != "icrs":
            parts.append(coordinates)
        return f"<{type(self).__name__} {', '.join(parts)}>"


@dataclass(frozen=True, eq=False, repr=False)
class SkyPositions(Columns):
    """Degrees, with RA in [0, 360). In other `coordinates` they are longitude and latitude."""

    ra: Floats
    dec: Floats
    coordinates: Coordinates

    def as_skycoord(self) -> Any:
        """An astropy SkyCoord in the right frame, with NaN where there is no answer."""
        return skycoord(self.ra, self.dec, self.coordinates)


@dataclass(frozen=True, eq=False, repr=False)
class Pointings(SkyPositions):
    """Where the boresight points, and the roll in the instrument's convention, in [0, 360)."""

    roll: Floats


@dataclass(frozen=True, eq=False, repr=False)
class InstrumentPositions(Columns):
    """Degrees: `theta` from the boresight, and `phi` from the instrument's +X towards its +Y."""

    theta: Floats
    phi: Floats
