import copy
import math
import warnings
from pathlib import Path

import build123d as bd

import occ_spatch
from support import SAMPLES, InFolder, filleted_box_volume, scripts

# The middle of the ball at the corner that is taken out, and a point of that corner.
CENTRE = bd.Vector(15, 10, 5)
TIP = CENTRE + bd.Vector(1, 1, 1).normalized() * 5


def cornerless():
    """A filleted box's other faces, and the corner."""
    faces = bd.fillet(bd.Box(40, 30, 20).edges(), 5).faces()
    corner = faces.filter_by(bd.GeomType.SPHERE).sort_by_distance(TIP)[0]
    return faces - [corner], corner


def supported(faces, corner):
    return [(e, f) for f in faces for e in f.edges() if any(map(e.is_same, corner.edges()))]


class Build123d(InFolder):
    def test_the_manuals_script(self):
        (script,) = scripts("docs/python.md", "export_step")
        self.assertLess(len(script.splitlines()), 10)
        self.run_script(script)
        part = bd.import_step("part.step")
        self.assertTrue(part.is_valid)
        self.assertEqual(len(part.solids()), 1)
        # The same cut of the box with its own corner.
        expected = bd.fillet(bd.Box(40, 30, 20).edges(), 5) - bd.Pos(17, 12) * bd.Cylinder(1, 40)
        self.assertAlmostEqual(part.volume, expected.volume, delta=0.2)
        self.assertEqual(len(part.faces().filter_by(bd.GeomType.SPHERE)), 8)

    def test_faces_are_removed(self):
        part = bd.Pos(3, 4, 5) * (bd.Box(40, 30, 20) - bd.Cylinder(4, 20))
        bore = part.faces().filter_by(bd.GeomType.CYLINDER)
        for remove in (bore, bore[0]):
            healed = occ_spatch.fill(part, remove=remove).shape
            self.assertAlmostEqual(healed.volume, 24000)
            self.assertEqual(len(healed.faces()), 6)
        with self.assertRaisesRegex(occ_spatch.Error, "not in the model"):
            occ_spatch.fill(part, remove=bd.Box(1, 1, 1).faces())

    def test_the_manuals_loop_of_edges(self):
        (script,) = scripts("docs/python.md", "through=")
        cap = self.run_script(script)["cap"]
        self.assertTrue(cap.is_valid)
        self.assertLess(cap.distance_to((0, 0, 22)), 1e-3)
        self.assertAlmostEqual(cap.normal_at(bd.Vector(10, 0, 10)).Z, 0, delta=math.radians(0.1))

    def test_a_result_keeps_its_family_name_colour_and_place(self):
        faces, _ = cornerless()
        shell = bd.Pos(100, 0, 0) * bd.Rot(0, 0, 90) * bd.Shell(faces)
        shell.label, shell.color = "case", bd.Color("red")
        solid = occ_spatch.fill(shell).shape
        self.assertIs(type(solid), bd.Solid)
        self.assertEqual((solid.label, tuple(solid.color)), ("case", (1, 0, 0, 1)))
        self.assertAlmostEqual(solid.volume, filleted_box_volume(40, 30, 20, 5), delta=0.2)
        self.assertLess((solid.center() - bd.Vector(100, 0, 0)).length, 1e-3)
        self.assertEqual(len(shell.faces()), 25)
        part = occ_spatch.fill(bd.Part([shell])).shape
        self.assertIs(type(part), bd.Part)
        self.assertAlmostEqual(part.volume, solid.volume, places=4)

    def test_a_builder_stands_for_what_it_built(self):
        with bd.BuildPart() as block:
            bd.Box(3, 4, 5)
        with bd.BuildSketch(bd.Plane.XZ) as washer:
            bd.Circle(10)
            bd.Circle(2, mode=bd.Mode.SUBTRACT)
        with bd.BuildLine() as triangle:
            bd.Polyline((0, 0), (30, 0), (0, 20), close=True)
        with self.assertWarnsRegex(occ_spatch.FillWarning, "no holes"):
            part = occ_spatch.fill(block).shape
        self.assertIs(type(part), bd.Part)
        self.assertAlmostEqual(part.volume, 60)
        disc = occ_spatch.fill(washer).shape
        self.assertAlmostEqual(disc.area, 100 * math.pi)
        self.assertAlmostEqual(disc.bounding_box().size.Y, 0, places=5)
        self.assertAlmostEqual(occ_spatch.fill(triangle).shape.area, 300)

    def test_an_assembly_keeps_its_children_names_colours_and_locations(self):
        def placed(shape, label, colour, location):
            shape = copy.copy(shape).locate(location)
            shape.label, shape.color = label, colour and bd.Color(colour)
            return shape

        tray = bd.Shell(bd.Box(3, 4, 5).faces().sort_by(bd.Axis.Z)[:-1])
        pair = bd.Compound(
            label="pair",
            children=[
                placed(tray, "left", "red", bd.Pos(10, 0, 0)),
                placed(tray, "right孔", "blue", bd.Pos(20, 0, 0) * bd.Rot(90, 0, 0)),
            ],
        ).locate(bd.Pos(0, 30, 0) * bd.Rot(0, 0, 90))
        pin = placed(
            bd.Part([bd.Pos(0, 0, 7) * bd.Solid.make_box(1, 1, 2)]), "pin", None, bd.Pos(5)
        )
        top = bd.Compound(label="top", children=[pair, pin]).locate(bd.Pos(0, 0, 100))

        def leaves(assembly):
            return {
                (*(node.label for node in leaf.path[-2:]), leaf.color and tuple(leaf.color)): [
                    round(x, 6) for x in leaf.located(leaf.global_location).bounding_box().center()
                ]
                for leaf in assembly.leaves
            }

        with warnings.catch_warnings():
            warnings.simplefilter("error", occ_spatch.FillWarning)
            result = occ_spatch.fill(top, output="top.step")
        self.assertEqual((len(result.report.holes), len(occ_spatch.find_holes(top))), (2, 2))
        self.assertEqual(leaves(result.shape), leaves(top))
        for before, after in zip(top.descendants, result.shape.descendants, strict=True):
            self.assertEqual((before.label, before.location), (after.label, after.location))
        self.assertEqual([round(leaf.volume) for leaf in result.shape.leaves], [60, 60, 2])
        self.assertEqual(len(top.faces()), 16)
        written = bd.import_step("top.step")
        self.assertEqual(leaves(written), leaves(top))
        self.assertEqual([round(leaf.volume) for leaf in written.leaves], [60, 60, 2])
        pair.children[1].label = "left"  # Now both trays are one part.
        self.assertEqual(len(occ_spatch.find_holes(top)), 1)
        self.assertEqual(leaves(occ_spatch.fill(top).shape), leaves(top))

    def test_a_part_has_its_name_and_colour_in_the_output(self):
        shell = bd.Shell(cornerless()[0], label="case", color=bd.Color(1, 0.5, 0))
        occ_spatch.fill(shell, output="case.step")
        written = bd.import_step("case.step")
        self.assertEqual(written.label, "case")
        for value, wanted in zip(written.color, (1, 0.5, 0, 1), strict=True):
            self.assertAlmostEqual(value, wanted, places=5)

    def test_children_that_are_faces_are_one_part(self):
        self.assertEqual(occ_spatch.fill(bd.Compound(children=cornerless()[0])).report.solids, 1)

    def test_a_wire_continues_its_face_through_a_vertex(self):
        wall = bd.Cylinder(10, 20).faces().filter_by(bd.GeomType.CYLINDER)[0]
        rim = bd.Wire([wall.edges().sort_by(bd.Axis.Z)[-1]])
        top = bd.Vertex(0, 0, 22)
        for given in ([(rim, wall)], (rim, wall), (rim, wall, "g1")):
            cap = occ_spatch.fill(given, continuity="g1", through=[top]).shape
            self.assertLess(cap.distance_to(top), 1e-3)
            self.assertAlmostEqual(cap.normal_at((10, 0, 10)).Z, 0, delta=math.radians(0.1))
        plate = bd.Face.make_rect(30, 20).make_holes([bd.Wire.make_rect(6, 4)])
        result = occ_spatch.fill([(plate.inner_wires()[0], plate, "g1")])
        self.assertAlmostEqual(result.shape.area, 24)
        self.assertEqual([side.continuity for side in result.report.holes[0].rim], ["g1"] * 4)

    def test_a_meshed_shape_fills(self):
        shell = bd.Shell(cornerless()[0])
        shell.mesh(0.1)
        self.assertEqual(occ_spatch.fill(shell).report.solids, 1)

    def test_edges_continue_their_faces(self):
        faces, corner = cornerless()
        result = occ_spatch.fill(supported(faces, corner))
        self.assertIs(type(result.shape), bd.Face)
        self.assertLess(result.shape.distance_to(TIP), 0.01)
        self.assertGreater(result.shape.normal_at(TIP).dot(TIP - CENTRE), 4.99)
        self.assertEqual([side.continuity for side in result.report.holes[0].rim], ["g1"] * 3)

    def test_each_edge_has_its_own_continuity(self):
        faces, corner = cornerless()
        first, second, third = supported(faces, corner)
        (hole,) = occ_spatch.fill([(*first, "g0"), (*second, "g1"), third[0]]).report.holes
        for (edge, _), wanted in ((first, "g0"), (second, "g1"), (third, "g0")):
            (side,) = (side for side in hole.rim if edge.distance_to(side.place) < 1e-3)
            self.assertEqual(side.continuity, wanted)

    def test_bare_curves_fill(self):
        wire = bd.Wire.make_polygon([(0, 0, 0), (30, 0, 0), (0, 20, 0)])
        for curves in (wire, wire.edges(), [wire]):
            result = occ_spatch.fill(curves)
            self.assertAlmostEqual(result.shape.area, 300)
            self.assertEqual(result.report.holes[0].surface, "plane")
            self.assertIsNone(result.report.holes[0].least_radius)

    def test_holes_and_sides_are_chosen_by_number(self):
        faces = cornerless()[0]
        faces -= faces.filter_by(bd.GeomType.SPHERE).sort_by_distance(-TIP)[:1]
        (hole,) = (hole for hole in occ_spatch.find_holes(faces) if hole.place[0] > 0)
        result = occ_spatch.fill(faces, holes=[hole], sides={(hole.number, 2): "g0"})
        (filled,) = (hole for hole in result.report.holes if hole.filled)
        self.assertEqual([side.continuity for side in filled.rim], ["g1", "g0", "g1"])
        self.assertLess(occ_spatch.find_holes(result.shape)[0].place[0], 0)
        self.assertRaisesRegex(occ_spatch.Error, "empty", occ_spatch.fill, faces, holes=[])

    def test_a_surprise_is_a_warning(self):
        faces, corner = cornerless()
        for words, given, options in (
            ("position only", corner.edges(), {"continuity": "g1"}),
            ("position only", corner.outer_wire(), {"continuity": "g2"}),
            ("no holes", bd.Box(1, 2, 3), {}),
            ("outer rims", corner, {}),
        ):
            with self.assertWarnsRegex(occ_spatch.FillWarning, words):
                occ_spatch.fill(given, **options)
        with warnings.catch_warnings():
            warnings.simplefilter("error", occ_spatch.FillWarning)
            result = occ_spatch.fill(iter(faces), continuity="g1", sides={(1, 2): "g0"})
        self.assertEqual(result.report.solids, 1)

    def test_a_refusal_has_its_code_and_report(self):
        lidless = bd.Box(30, 20, 10).faces().sort_by(bd.Axis.Z)[:-1]
        with self.assertRaises(occ_spatch.Error) as caught:
            occ_spatch.fill(lidless, continuity="g1", output="box.step")
        self.assertEqual(caught.exception.code, "hole_not_filled")
        self.assertEqual(caught.exception.report.holes[0].cause, "neighbours_disagree")
        self.assertNotIn(".brep", str(caught.exception))
        self.assertFalse(Path("box.step").exists())
        with self.assertWarnsRegex(occ_spatch.FillWarning, "hole 1 is open.*disagree"):
            partly = occ_spatch.fill(lidless, continuity="g1", partial=True)
        self.assertEqual(len(partly.shape.faces()), 5)
        self.assertAlmostEqual(occ_spatch.fill(lidless).shape.volume, 6000)

    def test_wrong_shapes_are_refused(self):
        faces, corner = cornerless()
        edges = corner.edges()
        far = faces.sort_by_distance(TIP)[-1]
        for given in (bd.Part(), edges[:2], [(edge, far) for edge in edges]):
            with self.assertRaises(occ_spatch.Error) as caught:
                occ_spatch.fill(given)
            self.assertEqual(caught.exception.code, "bad_input")
        for given in ([(corner, corner)], [(edges[0], edges[1])], [edges[0], edges[1].wrapped]):
            self.assertRaises(TypeError, occ_spatch.fill, given)
        for entry in ((edges[0], "g1"), (edges[0], None, "g1")):
            self.assertRaisesRegex(TypeError, "needs the face", occ_spatch.fill, [entry])
        self.assertRaisesRegex(TypeError, "list of points", occ_spatch.fill, faces, through=TIP)

    def test_files_become_its_shapes(self):
        stand = occ_spatch.convert(SAMPLES / "stand.obj", unit="cm").shape
        self.assertIs(type(stand), bd.Solid)
        self.assertTrue(stand.is_valid)
        small = occ_spatch.convert(SAMPLES / "stand.obj").shape
        self.assertAlmostEqual(stand.volume / small.volume, 1000, places=3)
        self.assertEqual(len(occ_spatch.fill(SAMPLES / "bracket.step").shape.solids()), 1)
