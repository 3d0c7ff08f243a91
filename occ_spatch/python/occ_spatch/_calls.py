"""The functions of the package. An option that is None keeps the command's default."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Generic

from ._command import ReportT, run
from ._hosts import Host, host_named
from ._model import FilePath, path_argument, point_argument, stage
from ._reports import ConversionReport, FillReport, Hole

Paths = FilePath | Iterable[FilePath]


@dataclass(frozen=True)
class Result(Generic[ReportT]):
    """`shape` is of the host's own type, or None if there is no host."""

    shape: Any
    report: ReportT


def fill(
    shape: Any,
    *,
    continuity: str | None = None,
    tolerance: float | None = None,
    angle: float | None = None,
    curvature: float | None = None,
    holes: Iterable[int] = (),
    sides: Mapping[tuple[int, int], str] | None = None,
    through: Iterable[Any] = (),
    partial: bool = False,
    form: str | None = None,
    max_degree: int | None = None,
    exact: bool = False,
    check: bool = False,
    output: Paths = (),
    host: str | None = None,
) -> Result[FillReport]:
    """Fills the holes of a model, or one loop of edges. The caller's shapes are not changed.

    `shape` is a host's shape, a list of them, or the path of a CAD file, and the result is the
    whole model. Or it lists the edges of a loop, each as `edge`, `(edge, face)` or
    `(edge, face, continuity)`, and the result is the new face alone.

    The options are those of `occ-spatch fill`. `sides` maps (hole, side) to a continuity, `through`
    lists points, and `output` names files to write as well. `host` is "build123d", "cadquery",
    "freecad" or "ocp"; by default it is that of `shape`, or the first of these that is imported.

    Raises Error, which has the report if a hole could not be filled.
    """
    options = _options(
        continuity=continuity,
        tolerance=tolerance,
        angle=angle,
        curvature=curvature,
        partial=partial,
        form=form,
        max_degree=max_degree,
        exact=exact,
        check=check,
    )
    options += [f"--hole={hole}" for hole in holes]
    options += [f"--side={hole}:{side}={wanted}" for (hole, side), wanted in (sides or {}).items()]
    options += [f"--through={point_argument(point)}" for point in through]
    with _scratch() as scratch:
        model = stage(shape, scratch)
        receiver = model.host if model.host and host is None else host_named(host)
        arguments = ["fill", *model.arguments, *options]
        return _make(arguments, FillReport, output, receiver, model.like, scratch)


def find_holes(shape: Any) -> list[Hole]:
    """The loops of a model, numbered as `fill` takes them."""
    with _scratch() as scratch:
        return run(["info", stage(shape, scratch).arguments[0]], FillReport, scratch).holes


def convert(
    path: Paths,
    *,
    unit: str | None = None,
    form: str | None = None,
    max_degree: int | None = None,
    tolerance: float | None = None,
    exact: bool = False,
    check: bool = False,
    output: Paths = (),
    host: str | None = None,
) -> Result[ConversionReport]:
    """Makes one model, in millimetres, of one or more .sp, .gbp and .obj files.

    The options are those of `occ-spatch convert`; `output` and `host` are as for `fill`.
    """
    options = _options(
        unit=unit, form=form, max_degree=max_degree, tolerance=tolerance, exact=exact, check=check
    )
    with _scratch() as scratch:
        arguments = ["convert", *_paths(path), *options]
        return _make(arguments, ConversionReport, output, host_named(host), None, scratch)


@contextmanager
def _scratch() -> Iterator[Path]:
    with TemporaryDirectory(prefix="occ-spatch-") as folder:
        yield Path(folder)


def _paths(paths: Paths) -> list[str]:
    return [path_argument(p) for p in ([paths] if isinstance(paths, str | os.PathLike) else paths)]


def _options(**options: str | float | None) -> list[str]:
    return [
        "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
        for name, value in options.items()
        if value is not None and value is not False
    ]


def _make(
    arguments: list[str],
    kind: type[ReportT],
    output: Paths,
    host: Host | None,
    like: Any,
    scratch: Path,
) -> Result[ReportT]:
    file = scratch / "result.brep"
    outputs = [f"--output={path}" for path in _paths(output) + _paths(file)]
    report = run(arguments + outputs, kind, scratch)
    return Result(host.wrap(host.read(file), like) if host else None, report)
