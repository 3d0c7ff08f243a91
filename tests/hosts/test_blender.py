"""The manual's script in Blender's own Python module, against the mesh that Blender evaluates."""

import math

import bpy
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.gp import gp_Pnt
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Compound

from support import InFolder, scripts


def faces_in(path):
    """As a compound, since a point inside a solid has no distance from it."""
    reader = STEPControl_Reader()
    reader.ReadFile(path)
    reader.TransferRoots()
    faces = TopoDS_Compound()
    BRep_Builder().MakeCompound(faces)
    explorer = TopExp_Explorer(reader.OneShape(), TopAbs_FACE)
    while explorer.More():
        BRep_Builder().Add(faces, explorer.Current())
        explorer.Next()
    return faces


class Blender(InFolder):
    def setUp(self):
        super().setUp()
        bpy.ops.wm.read_factory_settings(use_empty=True)

    def compare(self, name, creases=None, corners=None, **settings):
        """Of the active object, once it has these creases and a subdivision modifier."""
        thing = bpy.context.active_object
        for attribute, domain, values in [
            ("crease_edge", "EDGE", creases),
            ("crease_vert", "POINT", corners),
        ]:
            data = thing.data.attributes.new(attribute, "FLOAT", domain).data
            for k, value in (values or {}).items():
                data[k].value = value
        modifier = thing.modifiers.new("Subdivision", "SUBSURF")
        for key, value in {"levels": 2, "quality": 10, **settings}.items():
            setattr(modifier, key, value)
        (script,) = scripts("docs/subdivision.md", "import bpy")
        self.run_script(script)

        shown = thing.evaluated_get(bpy.context.evaluated_depsgraph_get()).data.vertices
        points = [1000 * (thing.matrix_world @ vertex.co) for vertex in shown]
        size = math.hypot(*(max(axis) - min(axis) for axis in zip(*points, strict=True)))
        search = BRepExtrema_DistShapeShape()
        search.LoadS2(faces_in("cage.step"))
        farthest = 0
        for point in points[:: 1 + len(points) // 400]:
            search.LoadS1(BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex())
            search.Perform()
            farthest = max(farthest, search.Value())
        print(f"Blender {bpy.app.version_string}, {name}: {farthest / size:.1e} of the size")
        self.assertLess(farthest, 1e-4 * size)

    def test_a_placed_cube_with_creases_and_a_corner(self):
        bpy.ops.mesh.primitive_cube_add(location=(1, 2, 3), rotation=(0.3, 0.2, 0.1))
        bpy.context.active_object.scale = (0.1, -0.2, 0.3)
        self.compare("cube", {0: 1, 1: 1, 2: 0.4, 5: 0.25, 9: 0.7}, {7: 0.5}, levels=3)

    def test_a_mirrored_grid_that_keeps_its_corners(self):
        bpy.ops.mesh.primitive_grid_add(x_subdivisions=3, y_subdivisions=3)
        thing = bpy.context.active_object
        for vertex in thing.data.vertices:
            vertex.co.x += 1
            vertex.co.z = math.sin(3 * vertex.index) / 4
        thing.modifiers.new("Mirror", "MIRROR")
        self.compare("grid", {7: 0.5}, boundary_smooth="PRESERVE_CORNERS")

    def test_the_monkey(self):
        bpy.ops.mesh.primitive_monkey_add()
        self.compare("monkey")
