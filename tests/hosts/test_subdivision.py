"""`subd` in the package, with build123d as the host."""

import dataclasses
import json
import subprocess

import build123d
import numpy

import occ_spatch
from support import SAMPLES, InFolder, scripts

VERTICES = [(x, y, z) for x in (-10, 10) for y in (-10, 10) for z in (-10, 10)]
FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
TOP = [(1, 5), (5, 7), (7, 3), (3, 1)]


class Subdivision(InFolder):
    def test_lists_give_the_limit(self):
        solid = occ_spatch.subd(VERTICES, FACES).shape
        self.assertIsInstance(solid, build123d.Solid)
        for vertex in solid.vertices():  # A cube's corner ends halfway to its middle.
            self.assertEqual([round(abs(value), 9) for value in vertex], [5, 5, 5])
        self.assertAlmostEqual(occ_spatch.subd(VERTICES, FACES, crease_angle=30).shape.volume, 8000)

    def test_creases_and_corners_in_every_form(self):
        def volume(**tags):
            return occ_spatch.subd(numpy.array(VERTICES), numpy.array(FACES), **tags).shape.volume

        soft = volume(creases=[(*edge, 1.5) for edge in TOP])
        self.assertEqual(volume(creases=dict.fromkeys(TOP, 1.5)), soft)
        self.assertEqual(volume(creases=numpy.array([(*edge, 1.5) for edge in TOP])), soft)
        self.assertTrue(volume() < soft < volume(creases=TOP))
        self.assertEqual(volume(corners=[7]), volume(corners={7: float("inf")}))
        self.assertTrue(volume() < volume(corners=[(7, 0.5)]) < volume(corners=[7]))

    def test_the_report_is_the_commands(self):
        arguments = ["occ-spatch", "subd", SAMPLES / "stand.obj", "-o", "a.brep", "--json"]
        printed = subprocess.run(arguments, capture_output=True, check=True).stdout
        report = occ_spatch.subd(SAMPLES / "stand.obj").report
        self.assertEqual(dataclasses.asdict(report), json.loads(printed))

    def test_unit_and_up(self):
        moved = [(x, y + 30, z) for x, y, z in VERTICES]
        centre = occ_spatch.subd(moved, FACES, unit="cm", up="y").shape.center()
        self.assertLess((centre - build123d.Vector(0, 0, 300)).length, 1e-3)
        usual, turned = (occ_spatch.convert(SAMPLES / "stand.obj", up=up).shape for up in "zy")
        self.assertAlmostEqual(turned.center().Y, -usual.center().Z, 3)

    def test_faults_name_no_file_of_ours(self):
        for arguments, message in [
            ((VERTICES, FACES, [(0, 7)]), "^the crease from vertex 0 to 7 is no edge"),
            ((VERTICES, [(0, 1, -1)]), "indices from 0 to 7"),
            ((VERTICES, FACES, [(0,)]), "not two vertices"),
            ((VERTICES,), "need faces"),
            ((SAMPLES / "stand.obj", FACES), "its own faces"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(occ_spatch.Error, message):
                occ_spatch.subd(*arguments)

    def test_the_manual(self):
        (script,) = scripts("docs/python.md", "occ_spatch.subd(")
        self.assertEqual(self.run_script(script)["result"].report.sharp_edges, 4)
