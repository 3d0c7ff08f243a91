"""The add-on's document objects. Saved documents name this module and its classes."""

import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import FreeCAD
import Part

import occ_spatch

from .naming import heritage_of, name_elements
from .running import running
from .sources import boundary_of, container_of, faces_to_remove, guides_of, shape_for

ICONS = Path(__file__).parent / "icons"

# Type, name, default, and tooltip. Only a PropertyPrecision shows enough decimals for a tolerance.
_PROPERTIES: list[tuple[str, str, Any, str]] = [
    (
        "Enumeration",
        "Continuity",
        ["Auto", "G0", "G1", "G2", "Smooth"],
        "Auto chooses a tangent joint or a crease for each side; Smooth fades into creases",
    ),
    ("Precision", "Tolerance", 1e-3, "The largest gap, in mm"),
    ("Angle", "Angle", 0.1, "The largest kink on a tangent side"),
    ("Float", "Curvature", 5.0, "The largest jump of curvature on a G2 side, in percent"),
    ("VectorList", "Through", [], "Points that the new faces pass through"),
    ("LinkSubListGlobal", "Guides", [], "Curves and points that the new faces pass through"),
    ("Float", "Bulge", 1.0, "From 0.25, flatter, to 2.5, fuller"),
    ("IntegerList", "Holes", [], "The numbers of the holes to fill; none means all"),
    ("Enumeration", "Surface", ["Auto", "Fitted"], "Fitted takes no exact surface but the plane"),
    ("Bool", "Walls", False, "Join two loops by a wall wherever an exact one fits"),
    ("IntegerList", "Join", [], "The numbers of loops, in pairs that get one wall between them"),
    ("Bool", "Partial", False, "Leave open the holes that cannot be filled"),
    ("Bool", "Solid", False, "Close outer rims too, and fail unless every body is a valid solid"),
    ("Precision", "Sew", 0.0, "The widest crack to sew, in mm; 0 means 5e-4 of the body's size"),
]


class _Stateless:
    """A proxy whose data is all in properties, which FreeCAD saves itself."""

    def dumps(self) -> None:
        """Nothing needs saving."""

    def loads(self, _state: None) -> None:
        """Nothing was saved."""

    # Their names before FreeCAD 0.21.2.
    __getstate__ = dumps
    __setstate__ = loads


class Fill(_Stateless):
    """Fills the holes of its Source, or the loop of its Boundary."""

    def onDocumentRestored(self, feature: Any) -> None:
        touched = "Touched" in feature.State
        _add_options(feature)
        if not touched:
            feature.purgeTouched()

    def execute(self, feature: Any) -> None:
        try:
            try:
                _compute(feature)
            except occ_spatch.Error as error:
                feature.Report = [error.message]
                # FreeCAD marks the feature and prints the reason; from 1.0 on, with the label.
                label = f"{feature.Label}: " if FreeCAD.Version()[0] == "0" else ""
                raise RuntimeError(label + error.message) from None
        except RuntimeError as refusal:
            refusal.__traceback__ = None  # A bare raise adds none, from Python 3.11 on.
            raise


class FillView(_Stateless):
    """How a Fill appears in the tree."""

    def attach(self, view: Any) -> None:
        self.feature = view.Object

    def getIcon(self) -> str:
        return str(ICONS / "fill.svg")

    def claimChildren(self) -> list[Any]:
        source = getattr(self.feature, "Source", None)
        return [source] if source else []

    def onDelete(self, _view: Any, _elements: Any) -> bool:
        for source in self.claimChildren():
            source.Visibility = True
        return True


def make_fill(source: Any) -> Any:
    """Adds a Fill to the document of its source, to be computed by the next recompute.

    `source` is an object with holes, or a list of (object, names) that names the edges of a loop,
    and for an edge between two faces, the face that the filling continues.
    """
    is_loop = isinstance(source, list)
    first = source[0][0] if is_loop else source
    feature = first.Document.addObject("Part::FeaturePython", "Fill")
    if container := container_of(first):
        container.addObject(feature)
    if is_loop:
        tooltip = "The edges of the loop, and the faces to continue"
        feature.addProperty("App::PropertyLinkSubListGlobal", "Boundary", "Fill", tooltip)
        feature.Boundary = source
    else:
        feature.addProperty("App::PropertyLinkGlobal", "Source", "Fill", "The object with holes")
        feature.Source = source
    _add_options(feature)
    feature.addProperty("App::PropertyStringList", "Report", "Fill", "What became of each hole")
    feature.setPropertyStatus("Report", ["ReadOnly", "Output"])
    feature.Proxy = Fill()
    if FreeCAD.GuiUp:
        feature.ViewObject.Proxy = FillView()
        if colour := getattr(first.ViewObject, "ShapeColor", None):
            feature.ViewObject.ShapeColor = colour
    return feature


def make_removal(source: Any, faces: list[str]) -> Any:
    """Adds a Fill that deletes these faces of its source, such as "Face3", and heals it."""
    feature = make_fill(source)
    feature.Label = "Removal"
    feature.addProperty("App::PropertyLinkSubGlobal", "Remove", "Fill", "The faces to delete")
    feature.Remove = (source, faces)
    return feature


def import_patches(path: str, document: Any, **options: Any) -> Any:
    """Adds a .sp, .gbp or .obj file as a plain shape. The options are those of `convert`."""
    with running(f"Importing {Path(path).name}") as how:
        result = occ_spatch.convert(path, host="freecad", **(how | options))
    feature = document.addObject("Part::Feature", "Patches")
    feature.Label = Path(path).stem
    feature.Shape = result.shape
    report = result.report
    texts = [f"two sides were not joined: {miss.reason}" for miss in report.near_misses]
    if misses := [patch.deviation for patch in report.patches if not patch.exact]:
        texts.append(f"{len(misses)} approximated, within {max(misses):.2g} {report.unit}")
    if reasons := [patch.warning for patch in report.patches if patch.warning]:
        texts.append(
            f"other kernels may refuse {len(reasons)} of the patches, the first since {reasons[0]};"
            " portable faces, under Edit > Preferences > S-patch, avoid that"
        )
    _warn(feature, texts + report.notes)
    return feature


def _compute(feature: Any) -> None:
    source = getattr(feature, "Source", None)
    if hasattr(feature, "Source"):
        given = shape_for(feature, source)
        heritage = heritage_of(given, source)
    else:
        given, heritage = boundary_of(feature)
    with (
        running(f"Computing {feature.Label}") as how,
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always", occ_spatch.FillWarning)
        result = _fill(feature, given, how)
    texts = [str(warning.message) for warning in caught]
    _warn(feature, texts)
    report, shape = result.report, result.shape
    lines = _describe_cracks(report) + [_describe(hole) for hole in report.holes]
    feature.Report = lines + report.notes or texts
    if not shape.Placement.isIdentity():  # FreeCAD would put the feature's in its place.
        shape = Part.makeCompound([shape])
    (origins,) = report.history or []
    name_elements(shape, origins, heritage, feature)
    feature.Shape = shape
    if source and FreeCAD.GuiUp:
        _keep_colours(source.ViewObject, feature.ViewObject, origins.faces, len(given.Faces))


def _keep_colours(before: Any, after: Any, origins: list[list[int]], count: int) -> None:
    """If the source's faces have their own, a new face gets the most common one."""
    name = "ShapeAppearance" if hasattr(after, "ShapeAppearance") else "DiffuseColor"
    looks = getattr(before, name, ())
    if count > 1 and len(looks) == count:
        colours = [getattr(look, "DiffuseColor", look) for look in looks]
        usual = colours.index(Counter(colours).most_common(1)[0][0])
        setattr(after, name, [looks[numbers[0] - 1 if numbers else usual] for numbers in origins])


def _fill(
    feature: Any, given: Any, how: dict[str, Any]
) -> occ_spatch.Result[occ_spatch.FillReport]:
    if len(feature.Join) % 2:
        raise occ_spatch.Error("bad_argument", "Join takes the numbers of loops in pairs")
    return occ_spatch.fill(
        given,
        history=True,
        **how,
        continuity=feature.Continuity.lower(),
        tolerance=feature.Tolerance,
        angle=feature.Angle.Value,
        curvature=feature.Curvature,
        through=feature.Through,
        remove=faces_to_remove(feature, given),
        guides=guides_of(feature),
        bulge=getattr(feature, "Bulge", None),
        holes=feature.Holes or None,
        surface=feature.Surface.lower(),
        walls=feature.Walls,
        join=zip(feature.Join[::2], feature.Join[1::2], strict=True),
        partial=feature.Partial,
        solid=feature.Solid,
        sew=feature.Sew or None,
    )


def _add_options(feature: Any) -> None:
    """Adds those that the feature lacks, as one does that an earlier release saved."""
    for kind, name, default, tooltip in _PROPERTIES:
        if name not in feature.PropertiesList:
            feature.addProperty(f"App::Property{kind}", name, "Fill", tooltip)
            setattr(feature, name, default)


def _warn(feature: Any, texts: list[str]) -> None:
    for text in texts:
        FreeCAD.Console.PrintWarning(f"{feature.Label}: {text}\n")


def _describe_cracks(report: occ_spatch.FillReport) -> list[str]:
    healing = report.healing
    if not healing or not healing.cracks:
        return []
    return [f"cracks sewn: {healing.cracks}, the widest {healing.widest_crack:.2g} mm"]


def _describe(hole: occ_spatch.Hole) -> str:
    if not hole.filled:
        why = hole.problem or ("it is an outer rim" if hole.outer_rim else "it was not chosen")
        return f"hole {hole.number} is open: {why}"
    if hole.surface == "grown":
        return f"hole {hole.number}: the neighbours have grown in the place of removed faces"
    sides = " ".join(side.continuity.upper() for side in hole.rim)
    text = f"hole {hole.number}: {hole.surface}, {sides}, gap {hole.gap:.2g} mm"
    text += f", kink {hole.kink:.2g}°"
    if fade := sum(side.fade or 0 for side in hole.rim):
        text += f" that fades along {fade:.3g} mm"
    if hole.guides:
        text += f", guides within {max(guide.distance or 0 for guide in hole.guides):.2g} mm"
    return text + (f", least radius {hole.least_radius:.3g} mm" if hole.least_radius else "")
