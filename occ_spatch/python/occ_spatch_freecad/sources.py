"""The shapes that a feature's links stand for, in the feature's own frame."""

from typing import Any

import FreeCAD
import Part

from occ_spatch import Error

from .naming import Heritage, heritage_of


def container_of(thing: Any) -> Any:
    """The nearest App::Part around an object, if any. A PartDesign body takes no Fill."""
    group = thing.getParentGeoFeatureGroup()
    return group if group is None or group.isDerivedFrom("App::Part") else container_of(group)


def _frame_of(thing: Any) -> Any:
    group = thing.getParentGeoFeatureGroup()
    return group.getGlobalPlacement() if group else FreeCAD.Placement()


def shape_for(feature: Any, source: Any) -> Any:
    shape = Part.getShape(source) if source else Part.Shape()
    if shape.isNull():
        raise Error("bad_input", f"{source.Label} has no shape" if source else "it has no source")
    if source.getParentGeoFeatureGroup() != feature.getParentGeoFeatureGroup():
        shape.Placement = _frame_of(feature).inverse() * _frame_of(source) * shape.Placement
    return shape


def boundary_of(feature: Any) -> tuple[list[tuple[Any, Any]], Heritage]:
    """The edges of the Boundary, each with the face that it continues or None; and their names."""
    names: dict[Any, list[str]] = {}
    for source, elements in feature.Boundary:
        names.setdefault(source, []).extend(elements)
    edges, handed_on = [], {}
    for source, elements in names.items():
        shape = shape_for(feature, source)
        parts = {name: _element(shape, source, name) for name in elements}
        heritage, own_edges = heritage_of(shape, source), shape.Edges
        chosen = [part for part in parts.values() if part.ShapeType == "Face"]
        for name, edge in parts.items():
            if edge.ShapeType != "Edge":
                continue
            faces = shape.ancestorsOfType(edge, Part.Face)
            if len(faces) > 1:
                faces = [face for face in faces if any(face.isSame(other) for other in chosen)]
                if len(faces) != 1:
                    FreeCAD.Console.PrintWarning(
                        f"{feature.Label}: {source.Label}.{name} lies between faces, and is met in"
                        " position only; select one of them too to continue it\n"
                    )
            edges.append((edge, faces[0] if len(faces) == 1 else None))
            number = next(k for k, other in enumerate(own_edges, 1) if other.isSame(edge))
            handed_on["Edge", len(edges)] = heritage("Edge", number)
    if not edges:
        raise Error("bad_input", "its boundary has no edges")
    return edges, lambda kind, number: handed_on.get((kind, number))


def faces_to_remove(feature: Any, shape: Any) -> list[Any]:
    """Those that the property Remove names, in the shape of the Source."""
    source, names = getattr(feature, "Remove", None) or (None, [])
    if source and source != feature.Source:
        raise Error("bad_input", f"the faces to remove are {source.Label}'s, and not its source's")
    return [_element(shape, source, name) for name in names]


def guides_of(feature: Any) -> list[Any]:
    """The edges and vertices that its Guides name, or all the curves of an object."""
    guides = []
    for source, elements in getattr(feature, "Guides", []):
        shape = shape_for(feature, source)
        parts = [_element(shape, source, name) for name in elements if name] or [shape]
        if any(part.Faces for part in parts):
            raise Error("bad_input", f"{source.Label} has faces; choose edges of it as guides")
        guides += parts
    return guides


def _element(shape: Any, source: Any, name: str) -> Any:
    try:
        element = shape.getElement(name)
    except (IndexError, ValueError, FreeCAD.Base.FreeCADError):
        element = None
    if element is None or element.isNull():
        raise Error("bad_input", f"{source.Label} no longer has {name}")
    return element
