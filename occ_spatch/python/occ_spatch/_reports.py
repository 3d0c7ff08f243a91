"""The command's JSON reports as types. Each field is the key of the same name."""

from dataclasses import dataclass, field, fields, is_dataclass
from types import UnionType
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

Point = tuple[float, float, float]
T = TypeVar("T")


@dataclass(frozen=True)
class PassedOver:
    """A form that was tried before the one taken."""

    form: str
    reason: str


@dataclass(frozen=True)
class Patch:
    """What one patch became, measured on the finished surfaces."""

    name: str
    sides: int
    depth: int
    form: str
    method: str
    exact: bool
    degree: tuple[int, int]
    faces: int
    poles: int
    deviation: float
    adaptor_deviation: float
    weights: tuple[float, float]
    spread: float
    passed_over: list[PassedOver]
    crosses_itself: bool = False
    warning: str = ""


@dataclass(frozen=True)
class NearMiss:
    """Two sides that run together and were not joined."""

    patches: tuple[int, int]
    place: Point
    gap: float
    reason: str


@dataclass(frozen=True)
class Body:
    """An object of an .obj file. `shells` are its pieces, as indices into those of the shape."""

    name: str
    colour: Point | None
    shells: list[int]


@dataclass(frozen=True)
class SubdivisionReport:
    """What `subd` made, with lengths in `unit`."""

    faces: int
    shells: int
    solids: int
    free_edges: int
    sharp_edges: int
    stars: int
    degree: int
    poles: int
    tolerance: float
    deviation: float
    gap: float
    kink: float
    bodies: list[Body]
    unit: str
    notes: list[str]


@dataclass(frozen=True)
class ConversionReport:
    """What `convert` made, with lengths in `unit`."""

    patches: list[Patch]
    faces: int
    shells: int
    solids: int
    free_edges: int
    gap: float
    kink: float
    near_misses: list[NearMiss]
    unit: str
    notes: list[str]
    bodies: list[Body] | None = None


@dataclass(frozen=True)
class Side:
    """A side of a hole. Its measures are None unless the hole is filled."""

    number: int
    length: float
    place: Point
    continuity: str
    gap: float | None = None
    kink: float | None = None
    curvature_jump: float | None = None
    fade: float | None = None


@dataclass(frozen=True)
class Guide:
    """A curve that a filling passes through. Its distance is None unless the hole is filled."""

    number: int
    length: float
    place: Point
    distance: float | None = None


@dataclass(frozen=True)
class Hole:
    """A loop of free edges or of curves, and what became of it."""

    number: int
    sides: int
    size: float
    place: Point
    outer_rim: bool
    filled: bool
    rim: list[Side]
    island_of: int | None = None
    facing: int | None = None
    # If it could not be filled:
    cause: str | None = None
    problem: str | None = None
    # If it is filled:
    surface: str | None = None
    degree: int | None = None
    gap: float | None = None
    kink: float | None = None
    curvature_jump: float | None = None
    least_radius: float | None = None
    patch: Patch | None = None
    # If it is a sketch or a bare sheet on a solid; if it is a crack, the `sew` that closes it:
    construction: bool = False
    crack: float | None = None
    guides: list[Guide] = field(default_factory=list)
    # The other rim of its wall, and what else it may have been:
    joined_to: int | None = None
    guess: str | None = None
    # As far as its surface has them:
    origin: Point | None = None
    axis: Point | None = None
    radius: float | None = None
    minor_radius: float | None = None
    half_angle: float | None = None


@dataclass(frozen=True)
class Healing:
    """What was sewn, dropped and mended, and the bodies that are no valid solids."""

    cracks: int
    duplicate_faces: int
    faces_of_no_size: int
    edges_of_no_size: int
    mended_solids: int
    open_bodies: int
    invalid_bodies: int
    widest_crack: float | None = None
    widest_crack_place: Point | None = None


@dataclass(frozen=True)
class Origins:
    """For each face, edge and vertex of a part, the numbers of those that it was; none if new."""

    faces: list[list[int]]
    edges: list[list[int]]
    vertices: list[list[int]]


@dataclass(frozen=True)
class FillReport:
    """The holes of a model, and the counts of what it is afterwards."""

    holes: list[Hole]
    faces: int
    solids: int
    unit: str
    notes: list[str]
    history: list[Origins] | None = None
    healing: Healing | None = None


def parse(kind: type[T], value: Any) -> T:
    """A JSON value as that type. Keys that only a later command knows are passed over."""
    origin, arguments = get_origin(kind), get_args(kind)
    if value is None:
        return cast(T, None)
    if origin is UnionType:
        return cast(T, parse(arguments[0], value))
    if origin in (list, tuple):
        return cast(T, origin(parse(arguments[0], item) for item in value))
    if is_dataclass(kind):
        hints = get_type_hints(kind)
        names = [member.name for member in fields(kind) if member.name in value]
        return kind(**{name: parse(hints[name], value[name]) for name in names})
    return cast(T, value)
