"""The FreeCAD add-on. What its commands do can be done from a script, without a window."""

from .features import import_patches, make_fill, make_removal
from .subdivision import import_subdivision

__all__ = ["import_patches", "import_subdivision", "make_fill", "make_removal"]
