"""The manual's recipes, in build123d."""

from pathlib import Path

import build123d as bd

import occ_spatch
from support import InFolder, scripts


class Recipes(InFolder):
    def recipe(self, name):
        """The names that its script defines."""
        (start,) = scripts("docs/shaping.md", "import occ_spatch")
        (script,) = scripts("docs/shaping.md", f'"{name}.svg"')
        names = self.run_script(start + script)
        self.assertTrue(Path(f"{name}.svg").exists())
        self.assertTrue(names[name].shape.is_valid)
        self.assertFalse(any(hole.guess for hole in names[name].report.holes))
        return names

    def continuities(self, result):
        return sorted(side.continuity for hole in result.report.holes for side in hole.rim)

    def test_hull(self):
        names = self.recipe("hull")
        hull = names["hull"]
        self.assertEqual(len(hull.report.holes[0].guides), 4)
        for curve in names["sections"] + names["lines"]:
            self.assertLess(hull.shape.distance_to(curve @ 0.37), 1e-3)

    def test_duct(self):
        duct = self.recipe("duct")["duct"]
        self.assertEqual((duct.report.faces, self.continuities(duct)), (1, ["g2", "g2"]))

    def test_bridge(self):
        bridge = self.recipe("bridge")["bridge"]
        self.assertEqual(self.continuities(bridge), ["g0", "g0", "g1", "g2"])

    def test_tip(self):
        (side,) = self.recipe("tip")["tip"].report.holes[0].rim
        self.assertEqual(side.continuity, "smooth")
        self.assertLess(side.fade, 0.2 * side.length)

    def test_blend(self):
        names = self.recipe("blend")
        self.assertGreater(
            names["blend"].shape.volume,
            occ_spatch.fill(names["opened"], continuity="g1").shape.volume,
        )

    def test_guides_are_shapes_or_files(self):
        rim = bd.Circle(10).edges()
        arc = bd.ThreePointArc((-10, 0, 0), (0, 0, 4), (10, 0, 0))
        bd.export_step(arc, "arc.step")
        for guides in (arc, [arc.edge(), bd.Vertex(0, 5, 3)], "arc.step"):
            dome = occ_spatch.fill(rim, guides=guides)
            self.assertLess(dome.shape.distance_to(arc @ 0.3), 1e-3)
            self.assertLess(dome.report.holes[0].guides[0].distance, 1e-3)
        with self.assertRaisesRegex(TypeError, "has no faces"):
            occ_spatch.fill(rim, guides=[bd.Box(1, 1, 1)])
