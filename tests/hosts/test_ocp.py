from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.TopoDS import TopoDS_Shape

import occ_spatch
from support import InFolder


class Ocp(InFolder):
    def test_a_bare_shape_gives_a_bare_shape(self):
        box = BRepPrimAPI_MakeBox(3, 4, 5)
        faces = [box.BottomFace(), box.LeftFace(), box.RightFace(), box.FrontFace(), box.BackFace()]
        solid = occ_spatch.fill(faces).shape
        self.assertIsInstance(solid, TopoDS_Shape)
        self.assertTrue(BRepCheck_Analyzer(solid).IsValid())
        mass = GProp_GProps()
        BRepGProp.VolumeProperties_s(solid, mass)
        self.assertAlmostEqual(mass.Mass(), 60)

    def test_a_point_may_be_its_own(self):
        wall = BRepPrimAPI_MakeCylinder(10, 20).Face()
        top = max(occ_spatch.find_holes(wall), key=lambda hole: hole.place[2]).number
        reports = [
            occ_spatch.fill(wall, holes=[top], continuity="g0", through=points).report
            for points in ([gp_Pnt(0, 0, 22)], [(0, 0, 22)], [])
        ]
        self.assertEqual(reports[0], reports[1])
        self.assertEqual([r.holes[top - 1].surface for r in reports[1:]], ["bspline", "plane"])

    def test_two_discs_are_joined_by_their_wall(self):
        maker = BRepPrimAPI_MakeCylinder(5, 20)
        rod = maker.Cylinder()
        discs = [rod.BottomFace(), rod.TopFace()]
        holes = occ_spatch.find_holes(discs, tolerance=0.01)
        for options in ({"join": [holes]}, {"solid": True, "walls": True}):
            wall = occ_spatch.fill(discs, **options).report.holes[0]
            self.assertEqual((wall.surface, wall.joined_to, wall.guess), ("cylinder", 2, None))
            self.assertAlmostEqual(wall.radius, 5)
        fitted = occ_spatch.fill(discs, join=[(1, 2)], surface="fitted").report.holes[0]
        self.assertEqual(fitted.surface, "bspline")

    def test_a_null_shape_is_refused(self):
        with self.assertRaises(occ_spatch.Error) as caught:
            occ_spatch.fill(TopoDS_Shape())
        self.assertEqual(caught.exception.code, "bad_input")
