"""Hole filling and S-patches for build123d, CadQuery, FreeCAD, OCP and pythonocc.

The work is done by the `occ-spatch` command, in a process of its own, so that its OpenCASCADE never
meets the host's. Lengths are in millimetres and angles in degrees.
"""

from ._calls import FillWarning, Result, convert, fill, find_holes
from ._command import Error
from ._reports import (
    Body,
    ConversionReport,
    FillReport,
    Guide,
    Healing,
    Hole,
    NearMiss,
    Origins,
    PassedOver,
    Patch,
    Side,
    SubdivisionReport,
)
from ._subdivision import subd

__all__ = [
    "Body",
    "ConversionReport",
    "Error",
    "FillReport",
    "FillWarning",
    "Guide",
    "Healing",
    "Hole",
    "NearMiss",
    "Origins",
    "PassedOver",
    "Patch",
    "Result",
    "Side",
    "SubdivisionReport",
    "convert",
    "fill",
    "find_holes",
    "subd",
]
