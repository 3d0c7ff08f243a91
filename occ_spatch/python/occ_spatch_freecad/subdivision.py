"""Cages as their Catmull-Clark surfaces."""

from pathlib import Path
from typing import Any

import FreeCAD
import Part

import occ_spatch

from .running import running


def import_subdivision(path: str, document: Any, **options: Any) -> list[Any]:
    """Adds each body of an .obj file as a plain shape. The options are those of `subd`."""
    with running(f"Importing {Path(path).name}") as how:
        result = occ_spatch.subd(path, host="freecad", **(how | options))
    pieces = result.shape.childShapes() if result.report.shells > 1 else [result.shape]
    features = []
    for body in result.report.bodies:
        own = [pieces[k] for k in body.shells]
        feature = document.addObject("Part::Feature", "Subdivision")
        feature.Label = body.name or Path(path).stem
        feature.Shape = own[0] if len(own) == 1 else Part.makeCompound(own)
        if FreeCAD.GuiUp and body.colour:
            feature.ViewObject.ShapeColor = tuple(float(value) for value in body.colour)
        features.append(feature)
    for note in result.report.notes:
        FreeCAD.Console.PrintWarning(f"{note}\n")
    return features
