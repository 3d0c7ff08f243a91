"""Turns what a caller gives to `fill` into a file and arguments for the command."""

import os
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any

from ._command import Error
from ._hosts import Host, host_of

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


def stage(given: Any, scratch: Path) -> Model:
    if isinstance(given, str | os.PathLike):
        return Model([path_argument(given)])
    file = scratch / "model.brep"
    if not isinstance(given, list | tuple | Set | Iterator):
        host = host_of(given)
        host.write(_bare(host, given), file)
        return Model([str(file)], host, given)

    entries = [tuple(item) if isinstance(item, list | tuple) else (item,) for item in given]
    if not entries:
        raise Error("bad_argument", "the list is empty")
    if not all(1 <= len(entry) <= 3 for entry in entries):
        raise TypeError("an edge is given as edge, (edge, face) or (edge, face, continuity)")
    like = entries[0][0]
    host = host_of(like)
    shapes = [_bare(host, entry[0]) for entry in entries]
    if all(len(entry) == 1 for entry in entries) and {host.kind(s) for s in shapes} != {"edge"}:
        host.write(host.compound(shapes), file)
        return Model([str(file)], host, like)

    # The command counts edges and faces in the order in which it first meets them.
    edges: list[Any] = []
    faces: list[Any] = []
    arguments = [str(file)]
    for edge, entry in zip(shapes, entries, strict=True):
        face, continuity = (*entry, None, None)[1:3]
        word = f"--edge={_number(host, edge, 'edge', edges)}"
        if isinstance(face, str) or (face is None and str(continuity).lower() in ("g1", "g2")):
            raise TypeError("a continuity needs the face to continue: (edge, face, continuity)")
        if face is not None:
            word += f":{_number(host, _bare(host, face), 'face', faces)}"
        arguments.append(word if continuity is None else f"{word}={continuity}")
    host.write(host.compound(edges + faces), file)
    return Model(arguments, host, like)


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


def point_argument(point: Any) -> str:
    """For three numbers, a host's vector, or a gp_Pnt."""
    if isinstance(point, Real):
        raise TypeError("through is a list of points, such as [(0, 0, 22)]")
    coordinates: Iterable[float] = point.Coord() if hasattr(point, "Coord") else point
    return ",".join(repr(float(value)) for value in coordinates)
