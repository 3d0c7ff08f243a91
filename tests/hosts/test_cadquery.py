import math

import cadquery as cq

import occ_spatch
from support import SAMPLES, InFolder, filleted_box_volume, scripts


def filleted():
    return cq.Workplane().box(40, 30, 20).edges().fillet(5)


class CadQuery(InFolder):
    def test_the_manuals_script(self):
        (script,) = scripts("docs/python.md", "cadquery as")
        self.assertLess(len(script.splitlines()), 10)
        self.run_script(script)
        part = cq.importers.importStep("part.step")
        self.assertTrue(part.val().isValid())
        self.assertEqual((part.solids().size(), part.faces("%SPHERE").size()), (1, 7))
        # The same cut of the box with its own corner.
        expected = filleted().cut(cq.Workplane().center(17, 12).cylinder(40, 1))
        self.assertAlmostEqual(part.val().Volume(), expected.val().Volume(), delta=0.2)

    def test_a_shape_gives_a_shape(self):
        faces = filleted().faces("not %SPHERE").vals()
        for given in (cq.Shell.makeShell(faces), faces):
            result = occ_spatch.fill(given)
            self.assertIs(type(result.shape), cq.Solid)
            self.assertEqual(sum(hole.filled for hole in result.report.holes), 8)
            self.assertAlmostEqual(
                result.shape.Volume(), filleted_box_volume(40, 30, 20, 5), delta=1
            )

    def test_a_workplane_gives_one_that_goes_on_with_the_new_solid(self):
        walls = cq.Workplane("XZ").box(30, 20, 10).faces("not >Z")
        closed = occ_spatch.fill(walls).shape
        self.assertIs(type(closed), cq.Workplane)
        self.assertEqual(closed.plane, walls.plane)
        drilled = closed.faces(">Z").workplane().hole(2)
        self.assertAlmostEqual(drilled.val().Volume(), 6000 - 20 * math.pi)

    def test_edges_and_points_are_its_own(self):
        wall = cq.Workplane().cylinder(20, 10).faces("%CYLINDER")
        top = cq.Vector(0, 0, 22)
        cap = occ_spatch.fill([(wall.edges(">Z").val(), wall.val(), "g1")], through=[top]).shape
        self.assertIs(type(cap), cq.Face)
        self.assertLess(cap.distance(cq.Vertex.makeVertex(*top)), 1e-3)
        self.assertAlmostEqual(cap.normalAt((10, 0, 10)).z, 0, delta=math.radians(0.1))

    def test_an_empty_workplane_is_refused(self):
        with self.assertRaises(occ_spatch.Error) as caught:
            occ_spatch.fill(cq.Workplane())
        self.assertEqual(caught.exception.code, "bad_input")

    def test_files_become_its_shapes(self):
        face = occ_spatch.convert(SAMPLES / "five_sided.sp").shape
        self.assertIs(type(face), cq.Face)
        self.assertEqual((face.isValid(), len(face.Edges())), (True, 5))
