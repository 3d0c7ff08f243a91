"""FreeCAD runs this file as it starts with a window."""

import FreeCADGui

from occ_spatch_freecad.workbench import SPatchWorkbench

FreeCADGui.addWorkbench(SPatchWorkbench())
