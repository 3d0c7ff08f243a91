"""A script and a document of an earlier release keep working. Runs inside freecadcmd."""

import math
import shutil
from pathlib import Path

import FreeCAD
import Part

from support import ROOT, InFolder


class Release11(InFolder):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests/releases/1.1", ".", dirs_exist_ok=True)

    def test_the_script_runs(self):
        self.run_script(Path("script.py").read_text(encoding="utf-8"))

    def test_the_document_opens_and_recomputes(self):
        document = FreeCAD.openDocument(str(Path("fills.FCStd").resolve()))
        self.addCleanup(FreeCAD.closeDocument, document.Name)
        tube, sheet, lid = (document.getObjectsByLabel(n)[0] for n in ("Tube", "Sheet", "Lid"))
        self.assertAlmostEqual(tube.Shape.Volume, math.pi * 10**2 * 20, places=6)
        self.assertEqual((tube.Continuity, sheet.Holes, sheet.Tolerance), ("G0", [2], 5e-4))

        # Each edit shows in the result only if the saved feature still computes.
        document.Circle.Radius = 5
        point = FreeCAD.Vector(30, 30, 6)
        sheet.Through = [point]
        document.Box.Placement = FreeCAD.Placement(FreeCAD.Vector(0, 0, 7), FreeCAD.Rotation())
        document.recompute()
        for fill in (tube, sheet, lid):
            self.assertTrue(fill.isValid() and fill.Shape.isValid(), fill.Report)
        self.assertAlmostEqual(tube.Shape.Volume, math.pi * 5**2 * 20, places=6)
        self.assertLess(sheet.Shape.distToShape(Part.Vertex(point))[0], 5e-4)
        self.assertAlmostEqual(lid.Shape.Area, 40 * 30, places=6)
        self.assertAlmostEqual(lid.Shape.BoundBox.ZMin, 27, places=5)
