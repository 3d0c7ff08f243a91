from OCC.Core.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCC.Core.BRepCheck import BRepCheck_Analyzer
from OCC.Core.BRepExtrema import BRepExtrema_DistShapeShape
from OCC.Core.BRepGProp import brepgprop
from OCC.Core.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
from OCC.Core.gp import gp_Pnt
from OCC.Core.GProp import GProp_GProps
from OCC.Core.TopoDS import TopoDS_Face, TopoDS_Solid

import occ_spatch
from support import SAMPLES, InFolder


class PythonOcc(InFolder):
    def test_its_shapes_give_its_shapes(self):
        box = BRepPrimAPI_MakeBox(3, 4, 5)
        faces = [box.BottomFace(), box.LeftFace(), box.RightFace(), box.FrontFace(), box.BackFace()]
        solid = occ_spatch.fill(faces).shape
        self.assertIs(type(solid), TopoDS_Solid)
        self.assertTrue(BRepCheck_Analyzer(solid).IsValid())
        mass = GProp_GProps()
        brepgprop.VolumeProperties(solid, mass)
        self.assertAlmostEqual(mass.Mass(), 60)
        self.assertIs(type(occ_spatch.convert(SAMPLES / "five_sided.sp").shape), TopoDS_Face)

    def test_a_wire_continues_its_face_through_a_point(self):
        maker = BRepPrimAPI_MakeCylinder(10, 20)
        rod = maker.Cylinder()
        point = gp_Pnt(0, 0, 32)
        vertex = BRepBuilderAPI_MakeVertex(point).Vertex()
        for top in (point, vertex):
            cap = occ_spatch.fill([(rod.TopWire(), maker.Face(), "g1")], through=[top]).shape
            self.assertLess(BRepExtrema_DistShapeShape(cap, vertex).Value(), 1e-3)
