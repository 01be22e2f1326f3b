"""What a file holds, and how it can be read."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._arrays import Floats, file_name, single
from ._errors import UsageError, in_python_words
from ._options import load_options, time_text
from ._sky import Path, one_place
from ._track import Track

_LOAD_DEFAULTS = dict.fromkeys(
    "profile method max_gap extrapolate trust instrument leap_seconds threads orbit "
    "earth_orientation set".split()
) | {"kernel": ()}


@dataclass(frozen=True, eq=False)
class TableInfo:
    """One table of a file."""

    hdu: int
    name: str
    rows: int
    columns: list[tuple[str, str, str]]  #: The name, format and unit of each.


@dataclass(frozen=True, eq=False)
class Candidate:
    """One way to read a table whose convention is not known: `load(path, **candidate.settings)`."""

    settings: dict[str, str]
    fits: bool  #: Within 60 arcsec of the table's own angles, or 1 degree of the known pointing.
    miss_arcsec: float | None
    hint: str  #: What else speaks for it, if anything.


@dataclass(frozen=True, eq=False)
class KernelBody:
    """A frame whose attitude some SPICE kernels hold."""

    name: str
    id: int
    types: list[int]  #: Of its segments.
    segments: int
    chain: list[str]  #: The frames that lead from it towards the sky.
    missing: str  #: What stops the chain before the sky, if anything does.
    coverage: Floats = field(repr=False)  #: (n, 2), in seconds of ET.


@dataclass(frozen=True, eq=False)
class Inspection:
    """Either `track` is what `load` gives, or `problem` says why it would fail."""

    tables: list[TableInfo]
    track: Track | None
    problem: str | None
    candidates: list[Candidate]  #: The best first.
    conclusion: str | None  #: Whether one of them fits, several, or none.
    bodies: list[KernelBody]
    _profile: str | None = field(repr=False)

    @property
    def readable(self) -> bool:
        """Whether the file can be loaded as it is."""
        return self.track is not None

    def write_profile(self, path: Path, *, overwrite: bool = False) -> None:
        """Save the reading as a profile, if exactly one fits."""
        if self._profile is None:
            raise UsageError("there is not exactly one reading that fits; give a known pointing")
        _core.save_profile(self._profile, file_name(path), overwrite)


def inspect(path: Path, *, known: Sequence[Any] | None = None, **options: Any) -> Inspection:
    """Look at a file as `attitude inspect` does. The options are those of `load`.

    known: (time, ra, dec) or (time, ra, dec, roll), a pointing to rank the readings against.
    """
    own = {name: options.pop(name, usual) for name, usual in _LOAD_DEFAULTS.items()}
    given = load_options(options, **own)
    if known is not None:
        if isinstance(known, str) or len(known) not in (3, 4):
            raise TypeError("known is (time, ra, dec) or (time, ra, dec, roll)")
        given.update(known_time=time_text(known[0]), known_place=one_place(tuple(known[1:3])))
        given["known_roll"] = single(known[3], "the roll", "deg") if len(known) == 4 else None
    found = _core.inspect(file_name(path), given)
    return Inspection(
        [TableInfo(**one) for one in found["tables"]],
        None if found["dataset"] is None else Track.__new__(Track)._start(found["dataset"]),
        in_python_words(found["problem"]) or None,
        [Candidate(**one) for one in found["candidates"]],
        in_python_words(found["conclusion"]) or None,
        [
            KernelBody(**one | {"missing": in_python_words(one["missing"])})
            for one in found["bodies"]
        ],
        found["profile"],
    )
