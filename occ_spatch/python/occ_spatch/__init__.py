"""Hole filling and S-patches for build123d, CadQuery, FreeCAD, OCP and pythonocc.

The work is done by the `occ-spatch` command, in a process of its own, so that its OpenCASCADE never
meets the host's. Lengths are in millimetres and angles in degrees.
"""

from ._calls import FillWarning, Result, convert, fill, find_holes
from ._command import Error
from ._reports import ConversionReport, FillReport, Hole, NearMiss, Origins, PassedOver, Patch, Side

__all__ = [
    "ConversionReport",
    "Error",
    "FillReport",
    "FillWarning",
    "Hole",
    "NearMiss",
    "Origins",
    "PassedOver",
    "Patch",
    "Result",
    "Side",
    "convert",
    "fill",
    "find_holes",
]
