"""Turns what a caller gives to `fill` into a file and arguments for the command."""

import json
import os
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from ._assemblies import Node
from ._command import Error
from ._hosts import Host, host_of, owner_of

FilePath = str | os.PathLike[str]


def path_argument(path: FilePath) -> str:
    """A relative path gets a prefix, so that no name can pass for an option."""
    name = os.fsdecode(path)
    return f".{os.sep}{name}" if name.startswith(("-", "+")) else name


@dataclass(frozen=True)
class Model:
    arguments: list[str]
    host: Host | None = None  # None for a file.
    like: Any = None  # The result is of its family.
    root: Node | None = None  # If the command is told of names, colours or children.
    bare: Any = None  # What was written, if it is a whole model.


def stage(given: Any, scratch: Path, for_output: bool = False) -> Model:
    """A lone part's name and colour matter to the command only `for_output`."""
    if isinstance(given, str | os.PathLike):
        return Model([path_argument(given)])
    file = scratch / "model.brep"
    if not isinstance(given, list | tuple | Set | Iterator):
        return _stage_whole(given, file, for_output)
    if isinstance(given, tuple) and _is_one_entry(given):
        given = [given]

    entries = [tuple(item) if isinstance(item, list | tuple) else (item,) for item in given]
    if not entries:
        raise Error("bad_argument", "the list is empty")
    if not all(1 <= len(entry) <= 3 for entry in entries):
        raise TypeError("an edge is given as edge, (edge, face) or (edge, face, continuity)")
    like = entries[0][0]
    host = host_of(like)
    shapes = [_bare(host, entry[0]) for entry in entries]
    if all(len(entry) == 1 for entry in entries) and {host.kind(s) for s in shapes} != {"edge"}:
        bare = host.compound(shapes)
        host.write(bare, file)
        return Model([str(file)], host, like, bare=bare)

    # The command counts edges and faces in the order in which it first meets them.
    edges: list[Any] = []
    faces: list[Any] = []
    arguments = [str(file)]
    for curve, entry in zip(shapes, entries, strict=True):
        face, continuity = (*entry, None, None)[1:3]
        numbers = [_number(host, edge, "edge", edges) for edge in _edges_of(host, curve)]
        if isinstance(face, str) or (face is None and str(continuity).lower() in ("g1", "g2")):
            raise TypeError("a continuity needs the face to continue: (edge, face, continuity)")
        rest = "" if face is None else f":{_number(host, _bare(host, face), 'face', faces)}"
        rest += "" if continuity is None else f"={continuity}"
        arguments += [f"--edge={number}{rest}" for number in numbers]
    host.write(host.compound(edges + faces), file)
    return Model(arguments, host, like)


def _stage_whole(given: Any, file: Path, for_output: bool) -> Model:
    host = host_of(given)
    bare = _bare(host, given)
    root = host.describe(given)
    if not root.children and not (for_output and root.as_json()):
        host.write(bare, file)
        return Model([str(file)], host, given, bare=bare)
    if root.children:  # The top of an assembly has no placement in a CAD file.
        bare = host.compound([child.bare.Moved(root.bare.Location()) for child in root.children])
    host.write(bare, file)
    description = file.with_suffix(".json")
    description.write_text(json.dumps(root.as_json()), encoding="utf-8")
    return Model([str(file), f"--assembly={description}"], host, given, root, bare)


def _is_one_entry(given: tuple[Any, ...]) -> bool:
    """Whether it is (wire, face) or (wire, face, continuity), rather than a model's shapes."""
    if len(given) not in (2, 3) or not all(map(owner_of, given[:2])):
        return False
    if len(given) == 3:
        return isinstance(given[2], str)
    host = host_of(given[0])
    curve, face = (_bare(host, shape) for shape in given)
    if host.kind(curve) not in ("wire", "edge") or host.kind(face) != "face":
        return False
    own = host.parts(face, "edge")
    return all(any(host.same(edge, other) for other in own) for edge in _edges_of(host, curve))


def _edges_of(host: Host, curve: Any) -> list[Any]:
    return host.parts(curve, "edge") if host.kind(curve) == "wire" else [curve]


def _bare(host: Host, shape: Any) -> Any:
    if host_of(shape) is not host:
        raise TypeError("the shapes belong to different hosts")
    bare = host.unwrap(shape)
    if host.kind(bare) == "null":
        raise Error("bad_input", "the shape is null")
    return bare


def _number(host: Host, shape: Any, kind: str, known: list[Any]) -> int:
    """From 1, among the known shapes, which it joins if it is new."""
    if host.kind(shape) != kind:
        raise TypeError(f"a {host.kind(shape)} is given in the place of one {kind}")
    for number, other in enumerate(known, 1):
        if host.same(shape, other):
            return number
    known.append(shape)
    return len(known)


def face_numbers(faces: Any, model: Model) -> list[int]:
    """Each is a number from 1, or a shape that stands for its faces. One needs no list."""
    if isinstance(faces, Integral) or owner_of(faces):
        faces = [faces]
    numbers: list[int] = []
    own: list[Any] = []
    for item in faces:
        if isinstance(item, Integral):
            numbers.append(int(item))
            continue
        if model.host is None or model.bare is None:
            raise TypeError("remove takes faces with a shape, and their numbers with a file")
        own = own or model.host.parts(model.bare, "face")
        count = len(own)
        chosen = model.host.parts(_bare(model.host, item), "face")
        if not chosen:
            raise TypeError("remove is given a shape without faces")
        numbers += [_number(model.host, face, "face", own) for face in chosen]
        if len(own) > count:
            raise Error("bad_argument", "a face that is to be removed is not in the model")
    return numbers


def guide_arguments(guides: Any, scratch: Path) -> list[str]:
    """Each is a host's shape without faces, or the path of a CAD file."""
    alone = isinstance(guides, str | os.PathLike) or not isinstance(
        guides, list | tuple | Set | Iterator
    )
    arguments = []
    for number, guide in enumerate([guides] if alone else guides):
        file = guide
        if not isinstance(guide, str | os.PathLike):
            host = host_of(guide)
            bare = _bare(host, guide)
            if host.parts(bare, "face"):
                raise TypeError("a guide is made of edges or vertices, and has no faces")
            file = scratch / f"guide{number}.brep"
            host.write(bare, file)
        arguments.append(f"--guide={path_argument(file)}")
    return arguments


def point_arguments(points: Iterable[Any]) -> list[str]:
    """Each is three numbers, a host's vector or vertex, or a gp_Pnt."""
    listed = list(points)
    # A lone vertex may pass for a list, of its coordinates or of nothing.
    if any(isinstance(point, Real) for point in listed) or (not listed and owner_of(points)):
        raise TypeError("through is a list of points, such as [(0, 0, 22)]")
    return [",".join(repr(float(value)) for value in _coordinates(point)) for point in listed]


def _coordinates(point: Any) -> Iterable[float]:
    if host := owner_of(point):
        bare = _bare(host, point)
        if host.kind(bare) != "vertex":
            raise TypeError(f"a {host.kind(bare)} is given in the place of a point")
        return host.point(bare)
    coordinates: Iterable[float] = point.Coord() if hasattr(point, "Coord") else point
    return coordinates
