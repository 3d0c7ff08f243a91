"""Runs inside freecadcmd, with the add-on installed."""

import math
import os
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import mock, skipUnless

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

import occ_spatch
from occ_spatch_freecad import import_patches, import_subdivision, make_fill, make_removal
from support import SAMPLES, InFolder, filleted_box_volume, scripts, write_two_cubes

HAS_NAMES = hasattr(Part.Shape(), "ElementMap")


def names_of(shape, kind, wanted):
    parts = getattr(shape, f"{kind}s")
    return [f"{kind}{k}" for k, part in enumerate(parts, 1) if wanted(part)]


def in_freecad(script):
    """What a FreeCAD of its own prints, as the report view would."""
    Path("script.py").write_text(script + "print(flush=True)\n")
    ending = subprocess.run(
        ["freecadcmd", "script.py"], stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    return ending.stdout + ending.stderr


class FreeCad(InFolder):
    def setUp(self):
        super().setUp()
        self.document = FreeCAD.newDocument()
        self.addCleanup(lambda: [FreeCAD.closeDocument(name) for name in FreeCAD.listDocuments()])

    def add(self, shape):
        feature = self.document.addObject("Part::Feature", "Model")
        feature.Shape = shape
        return feature

    def computed(self, source, **properties):
        fill = make_fill(source)
        for name, value in properties.items():
            setattr(fill, name, value)
        self.document.recompute()
        return fill

    def cornerless(self, radius):
        box = Part.makeBox(40, 30, 20)
        faces = box.makeFillet(radius, box.Edges).Faces
        faces.remove(next(face for face in faces if isinstance(face.Surface, Part.Sphere)))
        return Part.makeShell(faces)

    def test_removed_faces_follow_their_source(self):
        def drilled(length):
            return Part.makeBox(length, 30, 20).cut(Part.makeCylinder(3, 20, Vector(9, 9, 0)))

        source = self.add(drilled(40))
        bore = names_of(source.Shape, "Face", lambda face: isinstance(face.Surface, Part.Cylinder))
        removal = make_removal(source, bore)
        for length in (40, 50):
            source.Shape = drilled(length)
            self.document.recompute()
            self.assertEqual(len(removal.Shape.Faces), 6)
            self.assertAlmostEqual(removal.Shape.Volume, length * 600)
        self.assertIn("neighbours have grown", removal.Report[0])

    def test_a_fill_follows_its_guide_and_its_bulge(self):
        def arc(height):
            return Part.Arc(Vector(-10, 0, 0), Vector(0, 0, height), Vector(10, 0, 0)).toShape()

        guide = self.add(arc(3))
        dome = self.computed([(self.add(Part.makeCircle(10)), ["Edge1"])], Guides=[(guide, "")])
        for height in (3, 5):
            guide.Shape = arc(height)
            self.document.recompute()
            self.assertLess(dome.Shape.distToShape(Part.Vertex(0, 0, height))[0], 1e-3)
        self.assertIn("guides within", dome.Report[0])
        box = self.add(Part.makeShell(Part.makeBox(30, 20, 10).Faces[:5]))
        flat, full = (self.computed(box, Continuity="Smooth", Bulge=f) for f in (0.8, 1.3))
        self.assertGreater(full.Shape.Volume, flat.Shape.Volume + 100)
        self.assertIn("fades along", full.Report[0])

    def tube(self):
        """A parametric wall, of radius 10 and height 20."""
        circle = self.document.addObject("Part::Circle", "Circle")
        circle.Radius = 10
        wall = self.document.addObject("Part::Extrusion", "Wall")
        wall.Base, wall.Dir, wall.LengthFwd = circle, Vector(0, 0, 1), 20
        self.document.recompute()
        return wall

    def assert_solid(self, feature, volume):
        self.assertTrue(feature.isValid() and feature.Shape.isValid(), feature.Report)
        self.assertEqual(len(feature.Shape.Solids), 1)
        self.assertAlmostEqual(feature.Shape.Volume, volume, delta=0.3)

    def test_the_package_takes_and_gives_its_shapes(self):
        solid = occ_spatch.fill(self.cornerless(5)).shape
        self.assertIs(type(solid), Part.Solid)
        self.assertAlmostEqual(solid.Volume, filleted_box_volume(40, 30, 20, 5), delta=0.2)
        self.assertIs(type(occ_spatch.convert(SAMPLES / "five_sided.sp").shape), Part.Face)

    def test_it_fills_and_follows_its_source(self):
        model = self.add(self.cornerless(5))
        fill = self.computed(model)
        self.assert_solid(fill, filleted_box_volume(40, 30, 20, 5))
        self.assertIn("G1 G1 G1", fill.Report[0])
        self.assertNotIn("Touched", fill.State)
        model.Shape = self.cornerless(7)
        self.document.recompute()
        self.assert_solid(fill, filleted_box_volume(40, 30, 20, 7))

    def test_it_follows_its_properties(self):
        fill = self.computed(self.tube())
        self.assert_solid(fill, 2000 * math.pi)
        fill.Holes, fill.Continuity, fill.Tolerance, fill.Angle = [1], "G1", 1e-2, 0.5
        self.document.recompute()
        self.assertEqual((len(fill.Shape.Faces), len(fill.Shape.Solids)), (2, 0))
        self.assertGreater(fill.Shape.optimalBoundingBox().ZLength, 25)
        for name in ("Tolerance", "Angle", "Curvature"):
            before = getattr(fill, name)
            setattr(fill, name, 0)
            self.document.recompute()
            self.assertFalse(fill.isValid(), name)
            self.assertIn(name.lower(), fill.Report[0])
            setattr(fill, name, before)

    def test_it_survives_saving_and_loading_in_another_session(self):
        self.computed(self.tube(), Continuity="G0", Tolerance=2e-4)
        self.document.saveAs(str(Path("tube.FCStd").resolve()))
        printed = in_freecad(
            "import FreeCAD\n"
            "document = FreeCAD.openDocument('tube.FCStd')\n"
            "fill = document.Fill\n"
            "print('loaded', fill.Continuity, fill.Tolerance, round(fill.Shape.Volume))\n"
            "document.Circle.Radius = 5\n"
            "document.recompute()\n"
            "print('changed', round(fill.Shape.Volume))\n"
        )
        self.assertIn(f"loaded G0 0.0002 {2000 * math.pi:.0f}\n", printed)
        self.assertIn(f"changed {500 * math.pi:.0f}\n", printed)
        self.assertNotRegex(printed, "<class '|Traceback")

    def test_a_refusal_is_reported_and_can_be_mended(self):
        lidless = "Part.makeShell(Part.makeBox(3, 4, 5).Faces[:5])"
        printed = in_freecad(
            "import FreeCAD, Part, occ_spatch_freecad\n"
            f"fill = occ_spatch_freecad.make_fill(Part.show({lidless}))\n"
            "fill.Continuity = 'G1'\n"
            "fill.Document.recompute()\n"
            "print('valid', fill.isValid())\n"
            "fill.Partial = True\n"
            "fill.Document.recompute()\n"
            "fill.Continuity = 'Auto'\n"
            "fill.Document.recompute()\n"
            "print('mended', fill.isValid(), round(fill.Shape.Volume))\n"
        )
        self.assertRegex(printed, r"Fill: hole 1 at .*disagree by 90")
        self.assertRegex(printed, r"Fill: hole 1 is open: .*disagree by 90")
        self.assertIn("valid False\n", printed)
        if sys.version_info >= (3, 11):
            self.assertNotRegex(printed, "Traceback|  File ")
        self.assertIn("mended True 60\n", printed)

    def test_a_missing_command_is_explained(self):
        with mock.patch.dict(os.environ, OCC_SPATCH_COMMAND="./nothing"):
            fill = self.computed(self.tube())
        self.assertFalse(fill.isValid())
        self.assertIn("samples/run", fill.Report[0])
        self.assertRegex(fill.Report[0], "pip.*Preferences")

    def test_the_command_is_in_a_preference_or_in_a_wheel(self):
        program = shutil.which("occ-spatch")
        preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/SPatch")
        self.addCleanup(preferences.RemString, "Command")
        Path("site/occ_spatch/bin").mkdir(parents=True)
        Path("site/occ_spatch/bin/occ-spatch").symlink_to(program)
        wall = self.tube()
        with mock.patch.dict(os.environ, PATH=str(Path.cwd())):
            self.assertFalse(self.computed(wall).isValid())
            with mock.patch.object(sys, "path", [*sys.path, str(Path("site").resolve())]):
                self.assertTrue(self.computed(wall).isValid())
            preferences.SetString("Command", program)
            self.assertTrue(self.computed(wall).isValid())
            preferences.SetString("Command", "./nothing")
            os.environ["OCC_SPATCH_COMMAND"] = program
            self.assertTrue(self.computed(wall).isValid())

    def binders(self, fill):
        """One on each face, by the middle of its box."""
        binders = {}
        for number, face in enumerate(fill.Shape.Faces, 1):
            binder = self.document.addObject("PartDesign::SubShapeBinder", "Binder")
            binder.Support = [(fill, [f"Face{number}"])]
            binders[tuple(face.BoundBox.Center)] = binder.Name
        self.document.recompute()
        return binders

    def assert_bound(self, binders, shift=(0, 0, 0)):
        for middle, name in binders.items():
            binder = self.document.getObject(name)
            self.assertTrue(binder.isValid(), middle)
            miss = binder.Shape.BoundBox.Center - Vector(middle) - Vector(shift)
            self.assertLess(miss.Length, 1e-3, middle)

    @skipUnless(HAS_NAMES, "FreeCAD has element names from 1.0 on")
    def test_binders_stay_on_their_faces_when_the_source_gains_one(self):
        """The loop of a sketch is extruded, and then a corner of it is cut off."""
        sketch = self.document.addObject("Sketcher::SketchObject", "Sketch")
        corners = [Vector(0, 0), Vector(30, 0), Vector(30, 20), Vector(0, 20)]
        for k in range(4):
            sketch.addGeometry(Part.LineSegment(corners[k], corners[(k + 1) % 4]))
        walls = self.document.addObject("Part::Extrusion", "Walls")
        walls.Base, walls.Dir, walls.LengthFwd = sketch, Vector(0, 0, 1), 10
        fill = self.computed(walls)
        self.assertEqual(len(fill.Shape.ElementReverseMap), 6 + 12 + 8)
        binders = self.binders(fill)
        self.document.saveAs(str(Path("box.FCStd").resolve()))
        FreeCAD.closeDocument(self.document.Name)
        self.document = FreeCAD.openDocument(str(Path("box.FCStd").resolve()))

        sketch = self.document.Sketch
        move = getattr(sketch, "moveGeometry", None) or sketch.movePoint
        move(0, 2, Vector(26, 0))
        move(1, 1, Vector(30, 4))
        sketch.addGeometry(Part.LineSegment(Vector(26, 0), Vector(30, 4)))
        sketch.Placement.Base = Vector(0, 0, 50)  # So that no face is found by its geometry.
        self.document.recompute()
        self.assert_solid(self.document.Fill, 6000 - 80)
        binders[13, 0, 5], binders[30, 12, 5] = binders.pop((15, 0, 5)), binders.pop((30, 10, 5))
        self.assert_bound(binders, (0, 0, 50))

    @skipUnless(HAS_NAMES, "FreeCAD has element names from 1.0 on")
    def test_binders_stay_also_if_the_source_has_no_names(self):
        tray = Part.makeShell(Part.makeBox(3, 4, 5).Faces[:5])
        model = self.add(tray)
        binders = self.binders(self.computed(model))
        model.Shape = Part.makeCompound([Part.makeSphere(1, Vector(20, 0, 0)), tray])
        self.document.recompute()
        self.assert_bound(binders)

    @skipUnless(HAS_NAMES, "FreeCAD has element names from 1.0 on")
    def test_every_element_of_a_loops_face_has_a_name(self):
        box = self.add(Part.makeBox(3, 4, 5))
        fill = self.computed([(box, names_of(box.Shape, "Edge", lambda e: e.BoundBox.ZMin > 4))])
        self.assertEqual(len(fill.Shape.ElementReverseMap), 1 + 4 + 4)
        for number, edge in enumerate(fill.Shape.Edges, 1):
            original = fill.Shape.getElementMappedName(f"Edge{number}").split(";")[0]
            self.assertLess(
                (box.Shape.getElement(original).CenterOfMass - edge.CenterOfMass).Length, 1e-6
            )

    def test_it_fills_the_loop_of_some_edges(self):
        wall = self.tube()
        rim = names_of(wall.Shape, "Edge", lambda edge: edge.BoundBox.ZMin > 19)
        fill = self.computed([(wall, rim)], Continuity="G1", Through=[Vector(0, 0, 32)])
        for radius in (10, 11):
            self.document.Circle.Radius = radius
            self.document.recompute()
            (cap,) = fill.Shape.Faces
            self.assertLess(cap.distToShape(Part.Vertex(0, 0, 32))[0], 1e-3)
            ours, theirs = (
                face.normalAt(*face.Surface.parameter(Vector(0, radius, 20)))
                for face in (cap, wall.Shape.Faces[0])
            )
            self.assertLess(math.degrees(ours.getAngle(theirs)), 0.1)

    def test_a_named_face_tells_which_to_continue(self):
        rod = self.add(Part.makeCylinder(10, 20))
        rim = names_of(rod.Shape, "Edge", lambda edge: edge.BoundBox.ZMin > 19)
        wall = names_of(rod.Shape, "Face", lambda face: face.BoundBox.ZLength > 1)
        flat = self.computed([(rod, rim)])
        self.assertAlmostEqual(flat.Shape.Area, 100 * math.pi)
        dome = self.computed([(rod, rim + wall)], Continuity="G1")
        self.assertGreater(dome.Shape.optimalBoundingBox().ZMax, 25)

    def test_a_lost_edge_is_an_error(self):
        box = self.add(Part.makeBox(3, 4, 5))
        fill = self.computed([(box, names_of(box.Shape, "Edge", lambda e: e.BoundBox.ZMin > 4))])
        self.assertAlmostEqual(fill.Shape.Area, 12)
        box.Shape = Part.makeSphere(3)
        self.document.recompute()
        self.assertFalse(fill.isValid())
        self.assertRegex(fill.Report[0], "no longer has|closed loop")

    def test_it_lies_where_its_source_does(self):
        place = Placement(Vector(100, 0, 0), Rotation(Vector(0, 0, 1), 90))
        for faces in (5, 6):  # With a hole, and without.
            model = self.add(Part.makeShell(Part.makeBox(2, 4, 6).Faces[:faces]))
            model.Placement = place
            group = self.document.addObject("App::Part", "Group")
            group.Placement = Placement(Vector(0, 0, 50), Rotation())
            outside = self.computed(model)
            self.assertLess((outside.Shape.BoundBox.Center - Vector(98, 1, 3)).Length, 1e-6)
            group.addObject(model)
            inside = self.computed(model)
            outside.touch()
            self.document.recompute()
            self.assertIn(inside, group.Group)
            self.assertLess((inside.Shape.BoundBox.Center - Vector(98, 1, 3)).Length, 1e-6)
            self.assertLess((outside.Shape.BoundBox.Center - Vector(98, 1, 53)).Length, 1e-6)

    def test_it_imports_each_format(self):
        for name, faces in (("five_sided.sp", 1), ("saddle_frame.gbp", 1), ("stand.obj", 68)):
            feature = import_patches(str(SAMPLES / name), self.document)
            self.assertEqual((feature.Label, len(feature.Shape.Faces)), (Path(name).stem, faces))
            self.assertTrue(feature.Shape.isValid())
        self.assertEqual(feature.Shape.ShapeType, "Solid")
        self.assertRaises(occ_spatch.Error, import_patches, "none.sp", self.document)
        self.assertEqual(len(self.document.Objects), 3)

    def test_it_imports_portable_faces(self):
        feature = import_patches(str(SAMPLES / "five_sided.sp"), self.document, portable=True)
        self.assertEqual([face.Surface.UDegree for face in feature.Shape.Faces], [10] * 5)

    def test_each_object_of_a_cage_is_a_solid_of_its_name(self):
        write_two_cubes("a.obj")
        upper, lower = import_subdivision("a.obj", self.document, up="y", crease_angle=45)
        self.assertEqual((upper.Label, lower.Label), ("Upper", "Lower"))
        self.assertEqual(upper.Shape.ShapeType, "Solid")
        self.assertAlmostEqual(upper.Shape.Volume, 8)
        self.assertAlmostEqual(upper.Shape.CenterOfMass.z, 5)

    def test_the_metadata_names_what_is_there(self):
        addon = Path(FreeCAD.getUserAppDataDir(), "Mod", "occ_spatch")
        metadata = FreeCAD.Metadata(str(addon / "package.xml"))
        (workbench,) = metadata.Content["workbench"]
        folder = addon / workbench.Subdirectory
        self.assertTrue((addon / metadata.Icon).is_file() and (folder / workbench.Icon).is_file())
        self.assertIn(workbench.Classname, (folder / "InitGui.py").read_text())
        self.assertTrue(Path(occ_spatch.__file__).is_relative_to(folder))

    def test_the_manuals_script(self):
        (script,) = scripts("docs/freecad.md", "")
        fill = self.run_script(script)["fill"]
        self.assertTrue(fill.isValid() and fill.Shape.isValid())
        self.assertEqual((len(fill.Shape.Solids), len(fill.Shape.Faces)), (1, 25))
