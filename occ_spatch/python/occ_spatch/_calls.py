"""The functions of the package. An option that is None keeps the command's default."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Generic

from ._command import Error, ReportT, run
from ._hosts import Host, host_named
from ._model import FilePath, path_argument, point_argument, stage
from ._reports import ConversionReport, FillReport, Hole

Paths = FilePath | Iterable[FilePath]


class FillWarning(UserWarning):
    """A fill succeeded, but may not be what was expected."""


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
    holes: Iterable[Hole | int] | None = None,
    sides: Mapping[tuple[int, int], str] | None = None,
    through: Iterable[Any] = (),
    partial: bool = False,
    form: str | None = None,
    max_degree: int | None = None,
    exact: bool = False,
    check: bool = False,
    output: Paths = (),
    shade: str | None = None,
    host: str | None = None,
) -> Result[FillReport]:
    """Fills the holes of a model, or one loop of edges. The caller's shapes are not changed.

    `shape` is a host's shape, a list of them, or the path of a CAD file, and the result is the
    whole model. Or it lists the edges of a loop, each as `edge`, `(edge, face)` or
    `(edge, face, continuity)`, and the result is the new face alone.

    The options are those of `occ-spatch fill`. `sides` maps (hole, side) to a continuity, `through`
    lists points, and `output` names files to write as well. `host` is "build123d", "cadquery",
    "freecad" or "ocp"; by default it is that of `shape`, or the first of these that is imported.

    Raises Error, which has the report if a hole could not be filled. Issues a FillWarning for each
    note of the report, for each hole that `partial` leaves open, and if nothing is filled.
    """
    options = _options(
        continuity=continuity,
        tolerance=tolerance,
        angle=angle,
        curvature=curvature,
        partial=partial,
        shade=shade,
        form=form,
        max_degree=max_degree,
        exact=exact,
        check=check,
    )
    if holes is not None:
        options += _hole_options(holes)
    options += [f"--side={hole}:{side}={wanted}" for (hole, side), wanted in (sides or {}).items()]
    options += [f"--through={point_argument(point)}" for point in through]
    with _scratch() as scratch:
        model = stage(shape, scratch)
        receiver = model.host if model.host and host is None else host_named(host)
        arguments = ["fill", *model.arguments, *options]
        result = _make(arguments, FillReport, output, receiver, model.like, scratch)
    for text in _surprises(result.report):
        warnings.warn(text, FillWarning, stacklevel=2)
    return result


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


def _hole_options(holes: Iterable[Hole | int]) -> list[str]:
    options = [f"--hole={hole.number if isinstance(hole, Hole) else hole}" for hole in holes]
    if not options:  # The command would fill them all.
        raise Error("bad_argument", "holes is empty; leave it out to fill all")
    return options


def _surprises(report: FillReport) -> list[str]:
    holes = report.holes
    texts = [f"hole {hole.number} is open: {hole.problem}" for hole in holes if hole.problem]
    if not texts and not any(hole.filled for hole in holes):
        why = "its loops are outer rims, filled only if chosen" if holes else "it has no holes"
        texts.append(f"nothing was filled: {why}")
    return texts + report.notes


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
