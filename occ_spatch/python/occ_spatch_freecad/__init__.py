"""The FreeCAD add-on. What its two commands do can be done from a script, without a window."""

from .features import import_patches, make_fill

__all__ = ["import_patches", "make_fill"]
