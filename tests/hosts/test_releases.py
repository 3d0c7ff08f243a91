"""A script and a document of an earlier release keep working. Runs inside freecadcmd."""

import math
import shutil
from pathlib import Path

import FreeCAD
import Part

from occ_spatch_freecad import import_subdivision
from support import ROOT, InFolder


class Release:
    """The tests of each release, in a copy of its folder."""

    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests/releases" / self.number, ".", dirs_exist_ok=True)

    def open(self, name):
        document = FreeCAD.openDocument(str(Path(name).resolve()))
        self.addCleanup(FreeCAD.closeDocument, document.Name)
        return document

    def test_the_script_runs(self):
        self.run_script(Path("script.py").read_text(encoding="utf-8"))


class Release11(Release, InFolder):
    number = "1.1"

    def test_the_document_opens_and_recomputes(self):
        document = self.open("fills.FCStd")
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


class Release12(Release, InFolder):
    number = "1.2"

    def test_the_document_opens_and_recomputes(self):
        document = self.open("features.FCStd")
        removal, dome = (document.getObjectsByLabel(name)[0] for name in ("Removal", "Dome"))
        self.assertAlmostEqual(removal.Shape.Volume, 40 * 30 * 20, places=6)
        self.assertEqual((dome.Surface, dome.Sew, dome.Bulge), ("Fitted", 0.01, 1))

        document.Box.Height = 15
        top = FreeCAD.Vector(0, 0, 5)
        ends = [FreeCAD.Vector(x, 0, 0) for x in (-10, 10)]
        document.Guide.Shape = Part.Arc(ends[0], top, ends[1]).toShape()
        document.recompute()
        for fill in (removal, dome):
            self.assertTrue(fill.isValid() and fill.Shape.isValid(), fill.Report)
        self.assertAlmostEqual(removal.Shape.Volume, 40 * 30 * 15, places=6)
        self.assertLess(dome.Shape.distToShape(Part.Vertex(top))[0], 1e-3)

        bodies = import_subdivision("tent.obj", document, keep_corners=True)
        self.assertEqual([body.Label for body in bodies], ["Cube", "Sheet"])
