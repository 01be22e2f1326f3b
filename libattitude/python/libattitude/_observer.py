"""A viewer that moves through a scene."""

from __future__ import annotations

from typing import Any, Literal

from . import _core
from ._arrays import Floats, Numbers, brief, doubles
from ._displacement import Displacement
from ._errors import UsageError
from ._rotation import Rotation

#: What a move applies to: the observer, in its own axes, or the scene, in the world's.
Mover = Literal["observer", "scene"]


def _is_scene(mover: Mover) -> bool:
    if mover not in ("observer", "scene"):
        raise UsageError(f"{mover!r} cannot be moved; give 'observer' or 'scene'")
    return mover == "scene"


def parse_movements(text: str) -> Displacement:
    """start_from_end for "forward 10, turn right 20 degrees, pitch 30 degrees" and the like."""
    return Displacement._of(_core.parse_movements(text))


def _placed(where: Displacement) -> Observer:
    return Observer().set_position(where.translation).rotate(where.rotation)


class Observer:
    """Looks along its own -X, with +Y to its right and +Z up. It starts at (1, 0, 0).

    Each move changes it and returns it. A move that raises leaves it as it was.
    """

    def __init__(self) -> None:
        self._observer = _core.Observer()

    def set_position(self, position: Numbers) -> Observer:
        """Also sets its axes parallel to the world's."""
        self._observer.set_position(doubles(position, "the position", (3,)))
        return self

    def look_at(self, target: Numbers, up: Numbers = (0, 0, 1)) -> Observer:
        """Turns where it stands, with its +Z towards `up`. Straight up or down, it pitches."""
        self._observer.look_at(doubles(target, "the target", (3,)), doubles(up, "up", (3,)))
        return self

    def translate(self, by: Numbers, mover: Mover = "observer") -> Observer:
        """Moves itself along its own axes, or the scene along the world's."""
        self._observer.translate(doubles(by, "by", (3,)), _is_scene(mover))
        return self

    def rotate(self, by: Rotation, mover: Mover = "observer") -> Observer:
        """Turns itself about its own axes, or the scene about the world's."""
        self._observer.rotate(Rotation._checked(by, "by")[0], _is_scene(mover))
        return self

    def move(self, movements: str) -> Observer:
        """By a string that parse_movements reads."""
        self._observer.move(movements)
        return self

    @property
    def position(self) -> Floats:
        """In the world."""
        return self.world_from_observer.translation

    @property
    def world_from_observer(self) -> Displacement:
        """Its position and attitude."""
        return Displacement._of(self._observer.world_from_observer())

    @property
    def observer_from_world(self) -> Displacement:
        """The view."""
        return self.world_from_observer.inverse()

    def as_matrix(self) -> Floats:
        """Of observer_from_world, for columns (x, y, z, 1)."""
        return self.observer_from_world.as_matrix()

    def as_maillot_matrix(self) -> Floats:
        """The same for rows (1, x, y, z), which it multiplies from the right."""
        return self._observer.as_maillot_matrix()

    def __reduce__(self) -> tuple[Any, ...]:
        return _placed, (self.world_from_observer,)

    def __repr__(self) -> str:
        forward = self.world_from_observer.rotation.apply((-1, 0, 0))
        return f"<Observer at {brief(self.position)}, looking along {brief(forward)}>"
