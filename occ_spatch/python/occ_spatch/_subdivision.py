"""The Catmull-Clark surface of a cage, from a file or from lists."""

import operator
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ._calls import Paths, Result, _flags, _make, _options, _paths, _run
from ._command import Error, Progress
from ._hosts import host_named
from ._model import FilePath, point_arguments
from ._reports import SubdivisionReport

SHARP = 10.0
"""The sharpness that never wears off."""

Creases = Mapping[tuple[int, int], float] | Iterable[Sequence[float]]
Corners = Mapping[int, float] | Iterable[int | Sequence[float]]


def subd(
    cage: FilePath | Iterable[Any],
    faces: Iterable[Iterable[int]] | None = None,
    creases: Creases = (),
    corners: Corners = (),
    *,
    tolerance: float | None = None,
    crease_angle: float | None = None,
    keep_corners: bool = False,
    unit: str | None = None,
    up: str | None = None,
    check: bool = False,
    deviation: float | None = None,
    output: Paths = (),
    shade: str | None = None,
    host: str | None = None,
    progress: Progress | None = None,
    command: str | None = None,
) -> Result[SubdivisionReport]:
    """The surface that a modeller shows for a cage, in millimetres.

    `cage` is the path of an .obj file, or a list of vertices. Then each of `faces` lists indices
    into it, from 0. A crease is `(a, b)` or `(a, b, sharpness)`, and a corner is `a` or
    `(a, sharpness)`; both may also be a mapping to the sharpness, which is 10 if not given.

    The options are those of `occ-spatch subd`; `output` and the last three are as for `fill`.
    """
    options = _options(
        tolerance=tolerance, crease_angle=crease_angle, unit=unit, up=up, shade=shade
    )
    options += _options(deviation=deviation) + _flags(keep_corners=keep_corners, check=check)
    receiver = host_named(host)
    tags = _tag_rows("crease", 2, creases) + _tag_rows("corner", 1, corners)
    with _run(command, progress) as run:
        if isinstance(cage, str | os.PathLike):
            if faces is not None or tags:
                raise Error("bad_argument", "a file has its own faces, creases and corners")
            path = cage
        else:
            path = run.scratch / "cage.obj"
            path.write_text("\n".join(_mesh_rows(cage, faces) + tags) + "\n", encoding="utf-8")
        own = re.compile(re.escape(str(Path(run.scratch, "cage.obj"))) + r":\d+: ")
        arguments = ["subd", *_paths(path), *options]
        try:
            report, bare = _make(run, arguments, SubdivisionReport, _paths(output), receiver)
        except Error as error:
            raise Error(error.code, own.sub("", error.message)) from None
    report.notes[:] = [own.sub("", note) for note in report.notes]
    return Result(receiver.wrap(bare, None) if receiver else None, report)


def _mesh_rows(vertices: Iterable[Any], faces: Iterable[Iterable[int]] | None) -> list[str]:
    if faces is None:
        raise Error("bad_argument", "vertices need faces")
    try:
        points = [point.split(",") for point in point_arguments(vertices)]
    except (TypeError, ValueError):
        points = []
    if not points or any(len(point) != 3 for point in points):
        raise Error("bad_argument", "the vertices must be a list of points, such as (0, 0, 22)")
    rows = ["v " + " ".join(point) for point in points]
    count = len(rows)
    for face in faces:
        try:
            indices = [operator.index(index) for index in face]
        except TypeError:
            raise Error("bad_argument", f"the face {face!r} is no list of indices") from None
        if len(indices) < 3 or not all(0 <= index < count for index in indices):
            why = f"needs three or more indices from 0 to {count - 1}"
            raise Error("bad_argument", f"the face {indices} {why}")
        rows.append("f " + " ".join(str(index + 1) for index in indices))
    return rows


def _tag_rows(name: str, ends: int, tags: Any) -> list[str]:
    if isinstance(tags, Mapping):
        tags = [(*_listed(key), sharpness) for key, sharpness in tags.items()]
    rows = []
    for tag in tags:
        values = _listed(tag)
        try:
            (sharpness,) = [float(value) for value in values[ends:]] or [SHARP]
            indices = " ".join(str(_whole(values[k])) for k in range(ends))
        except (TypeError, ValueError, IndexError, OverflowError):
            form = "two vertices" if ends == 2 else "a vertex"
            raise Error(
                "bad_argument", f"the {name} {tag!r} is not {form} and perhaps a sharpness"
            ) from None
        rows.append(f"t {name} {ends}/1/0 {indices} {min(sharpness, SHARP)!r}")
    return rows


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) else [value]


def _whole(number: Any) -> int:
    """A row of an array holds its indices as floats, like its sharpness."""
    if int(number) != number:
        raise ValueError(number)
    return int(number)
