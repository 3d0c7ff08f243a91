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
        self.assertEqual((part.solids().size(), part.faces("%SPHERE").size()), (1, 8))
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

    def test_a_vertex_is_a_point(self):
        wall = cq.Workplane().cylinder(20, 10).faces("%CYLINDER")
        rim = cq.Wire.assembleEdges([wall.edges(">Z").val()])
        top = cq.Vertex.makeVertex(0, 0, 22)
        for point in (top, top.wrapped, cq.Workplane(obj=top)):
            cap = occ_spatch.fill([(rim, wall.val(), "g1")], through=[point]).shape
            self.assertLess(cap.distance(top), 1e-3)
        self.assertRaisesRegex(TypeError, "list of points", occ_spatch.fill, wall, through=top)
        self.assertRaisesRegex(TypeError, "place of a point", occ_spatch.fill, wall, through=[rim])

    def test_a_sketch_stands_for_its_faces_or_else_its_edges(self):
        washer = cq.Sketch().circle(10).circle(2, mode="s")
        self.assertAlmostEqual(occ_spatch.fill(washer).shape.Area(), 100 * math.pi)
        triangle = cq.Sketch().segment((0, 0), (30, 0)).segment((0, 20)).close()
        triangle.segment((0, 0), (50, 50), forConstruction=True)
        face = occ_spatch.fill(triangle).shape
        self.assertIs(type(face), cq.Face)
        self.assertAlmostEqual(face.Area(), 300)

    def test_an_assembly_keeps_its_children_names_colours_and_locations(self):
        tray = cq.Workplane().box(3, 4, 5).faces("not >Z")
        pair = cq.Assembly(name="pair", loc=cq.Location(0, 30, 0, 0, 0, 90), color=cq.Color("red"))
        pair.add(tray, name="left", loc=cq.Location(10, 0, 0))
        pair.add(tray, name="right", loc=cq.Location(20, 0, 0, 90, 0, 0), color=cq.Color("blue"))
        base = cq.Solid.makeBox(1, 1, 2).moved(z=7)
        top = cq.Assembly(name="top", loc=cq.Location(0, 0, 100), color=cq.Color("green"))
        top.add(base, name="base").add(pair).add(cq.Assembly(name="empty"))

        def parts(assembly):
            return {
                name.split("/")[-1]: (
                    [round(x, 5) for x in colour.toTuple()],
                    [round(x, 6) for x in shape.moved(place).BoundingBox().center],
                )
                for shape, name, place, colour in assembly
            }

        result = occ_spatch.fill(top, output="top.step")
        filled = result.shape
        self.assertEqual((len(result.report.holes), result.report.notes), (1, []))
        self.assertEqual(list(filled.objects), list(top.objects))
        for before, after in zip(top.objects.values(), filled.objects.values(), strict=True):
            self.assertEqual(before.loc.toTuple(), after.loc.toTuple())
            self.assertIs(type(before.obj), type(after.obj))
        self.assertEqual(len(top.toCompound().Faces()), 16)
        for assembly in (filled, cq.Assembly.load("top.step")):
            self.assertEqual(parts(assembly), parts(top))
            self.assertAlmostEqual(assembly.toCompound().Volume(), 122)
        top.obj = tray  # An assembly may have a shape of its own beside its children.
        filled = occ_spatch.fill(top).shape
        self.assertEqual(parts(filled), parts(top))
        self.assertAlmostEqual(filled.obj.val().Volume(), 60)

    def test_a_face_of_an_assembly_keeps_its_name_and_colour(self):
        tray = cq.Shell.makeShell(cq.Workplane().box(3, 4, 5).faces("not >Z").vals())
        top = cq.Assembly(name="top").add(tray, name="tray", loc=cq.Location(9, 0, 0))
        top["tray"].addSubshape(tray.faces("<Z"), name="floor", color=cq.Color("red"))
        filled = occ_spatch.fill(top, output="top.step").shape
        for assembly in (filled, cq.Assembly.load("top.step")):
            ((face, colour),) = assembly["tray"]._subshape_colors.items()
            self.assertEqual(colour.toTuple(), cq.Color("red").toTuple())
            self.assertTrue(face.isSame(assembly["tray"].obj.faces("<Z")))
        self.assertTrue(filled["tray"]["floor"].isSame(filled["tray"].obj.faces("<Z")))

    def test_an_empty_workplane_is_refused(self):
        with self.assertRaises(occ_spatch.Error) as caught:
            occ_spatch.fill(cq.Workplane())
        self.assertEqual(caught.exception.code, "bad_input")

    def test_files_become_its_shapes(self):
        face = occ_spatch.convert(SAMPLES / "five_sided.sp").shape
        self.assertIs(type(face), cq.Face)
        self.assertEqual((face.isValid(), len(face.Edges())), (True, 5))
