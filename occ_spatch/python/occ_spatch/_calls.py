"""The functions of the package. An option that is None keeps the command's default."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Generic

from ._command import Error, Progress, ReportT, Run
from ._hosts import Host, host_named
from ._model import (
    FilePath,
    Model,
    face_numbers,
    guide_arguments,
    path_argument,
    point_arguments,
    stage,
)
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
    remove: Any = (),
    guides: Any = (),
    bulge: float | None = None,
    surface: str | None = None,
    walls: bool = False,
    join: Iterable[tuple[Hole | int, Hole | int]] = (),
    partial: bool = False,
    solid: bool = False,
    sew: float | None = None,
    form: str | None = None,
    max_degree: int | None = None,
    exact: bool = False,
    check: bool = False,
    output: Paths = (),
    deviation: float | None = None,
    shade: str | None = None,
    host: str | None = None,
    history: bool = False,
    confine: bool = False,
    progress: Progress | None = None,
    command: str | None = None,
) -> Result[FillReport]:
    """Fills the holes of a model, or one loop of edges. The caller's shapes are not changed.

    `shape` is a host's shape or assembly, a list of shapes, or the path of a CAD file, and the
    result is the whole model. Or it lists the edges or wires of a loop, each as `edge`,
    `(edge, face)` or `(edge, face, continuity)`, and the result is the new face alone. The edges
    may also be a network, or the two ends of a bridge or of a transition. `guides` lists further
    edges, wires, vertices or CAD files of them, for the new faces to pass through.

    The options are those of `occ-spatch fill`. `sides` maps (hole, side) to a continuity, `through`
    lists points, `remove` the model's faces to delete and heal, or their numbers, and `output`
    names files to write as well. `host` is "build123d", "cadquery", "freecad", "ocp" or
    "pythonocc"; by default it is that of `shape`, or the first of these that is imported.
    `progress` is called ten times a second with the share that is done, and cancels the work if it
    raises. `command` names the program, unless OCC_SPATCH_COMMAND does.

    Raises Error, which has the report if a hole could not be filled. Issues a FillWarning for each
    note of the report, for each hole that `partial` leaves open, and if nothing is filled or sewn.
    """
    options = _options(
        continuity=continuity,
        tolerance=tolerance,
        angle=angle,
        curvature=curvature,
        sew=sew,
        surface=surface,
        bulge=bulge,
        shade=shade,
        form=form,
        max_degree=max_degree,
        deviation=deviation,
    )
    options += _flags(partial=partial, solid=solid, exact=exact, check=check, confine=confine)
    options += _flags(walls=walls) + _join_options(join)
    if holes is not None:
        options += _hole_options(holes)
    options += [f"--side={hole}:{side}={wanted}" for (hole, side), wanted in (sides or {}).items()]
    options += [f"--through={point}" for point in point_arguments(through)]
    outputs = _paths(output)
    with _run(command, progress) as run:
        model = stage(shape, run.scratch, for_output=bool(outputs))
        options += [f"--remove={number}" for number in face_numbers(remove, model)]
        options += guide_arguments(guides, run.scratch)
        receiver = model.host if model.host and host is None else host_named(host)
        marked = model.root is not None and any(part.faces for part in model.root.parts())
        arguments = ["fill", *model.arguments, *options, *_flags(history=history or marked)]
        report, bare = _make(run, arguments, FillReport, outputs, receiver, model.root is not None)
    result = Result(_as_given(bare, model, receiver, report), report)
    for text in _surprises(result.report):
        warnings.warn(text, FillWarning, stacklevel=2)
    return result


def find_holes(
    shape: Any,
    *,
    continuity: str | None = None,
    tolerance: float | None = None,
    angle: float | None = None,
    join: Iterable[tuple[Hole | int, Hole | int]] = (),
    solid: bool = False,
    sew: float | None = None,
    confine: bool = False,
    command: str | None = None,
) -> list[Hole]:
    """The loops of a model, numbered as `fill` takes them with these options."""
    with _run(command) as run:
        arguments = [a for a in stage(shape, run.scratch).arguments if not a.startswith("--edge=")]
        arguments += _options(continuity=continuity, tolerance=tolerance, angle=angle, sew=sew)
        arguments += _flags(solid=solid, confine=confine) + _join_options(join)
        return run.report(["info", *arguments], FillReport).holes


def convert(
    path: Paths,
    *,
    unit: str | None = None,
    up: str | None = None,
    form: str | None = None,
    max_degree: int | None = None,
    tolerance: float | None = None,
    exact: bool = False,
    check: bool = False,
    portable: bool = False,
    deviation: float | None = None,
    output: Paths = (),
    host: str | None = None,
    progress: Progress | None = None,
    command: str | None = None,
) -> Result[ConversionReport]:
    """Makes one model, in millimetres, of one or more .sp, .gbp and .obj files.

    The options are those of `occ-spatch convert`; the last four are as for `fill`.
    """
    options = _options(unit=unit, up=up, form=form, max_degree=max_degree, tolerance=tolerance)
    options += _options(deviation=deviation) + _flags(exact=exact, check=check, portable=portable)
    receiver = host_named(host)
    with _run(command, progress) as run:
        arguments = ["convert", *_paths(path), *options]
        report, bare = _make(run, arguments, ConversionReport, _paths(output), receiver)
    return Result(receiver.wrap(bare, None) if receiver else None, report)


@contextmanager
def _run(command: str | None, progress: Progress | None = None) -> Iterator[Run]:
    with TemporaryDirectory(prefix="occ-spatch-") as folder:
        yield Run(Path(folder), command, progress)


def _paths(paths: Paths) -> list[str]:
    return [path_argument(p) for p in ([paths] if isinstance(paths, str | os.PathLike) else paths)]


def _options(**options: object) -> list[str]:
    given = {
        name: value for name, value in options.items() if value is not None and value is not False
    }
    return [f"--{name.replace('_', '-')}={value}" for name, value in given.items()]


def _flags(**flags: bool) -> list[str]:
    return [f"--{name.replace('_', '-')}" for name, wanted in flags.items() if wanted]


def _number(hole: Hole | int) -> int:
    return hole.number if isinstance(hole, Hole) else hole


def _join_options(pairs: Iterable[tuple[Hole | int, Hole | int]]) -> list[str]:
    return [f"--join={_number(a)},{_number(b)}" for a, b in pairs]


def _hole_options(holes: Iterable[Hole | int]) -> list[str]:
    options = [f"--hole={_number(hole)}" for hole in holes]
    if not options:  # The command would fill them all.
        raise Error("bad_argument", "holes is empty; leave it out to fill all")
    return options


def _surprises(report: FillReport) -> list[str]:
    holes = report.holes
    texts = [f"hole {hole.number} is open: {hole.problem}" for hole in holes if hole.problem]
    sewn = report.healing is not None and report.healing.cracks > 0
    if not texts and not sewn and not any(hole.filled for hole in holes):
        why = "its loops are outer rims, filled only if chosen" if holes else "it has no holes"
        texts.append(f"nothing was filled: {why}")
    return texts + report.notes


def _make(
    run: Run,
    arguments: list[str],
    kind: type[ReportT],
    outputs: list[str],
    host: Host | None,
    described: bool = False,
) -> tuple[ReportT, Any]:
    """The report, and the host's bare shape. What BREP drops of a `described` model is put back."""
    file = run.scratch / "result.brep"
    arguments = arguments + [f"--output={path}" for path in outputs + _paths(file)]
    report = run.report(arguments, kind, quiet=str(file) if described else "")
    return report, host.read(file) if host else None


def _as_given(bare: Any, model: Model, host: Host | None, report: FillReport) -> Any:
    if host is None:
        return None
    if host is model.host and model.root and model.root.children:
        return host.reassemble(model.root, bare, report.history)
    return host.wrap(bare, model.like)
