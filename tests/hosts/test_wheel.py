"""The installed wheel, which needs nothing beside it. This file also runs on its own."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import occ_spatch

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
PACKAGE = Path(occ_spatch.__file__).resolve().parent
COMMAND = shutil.which("occ-spatch", path=sysconfig.get_path("scripts"))


class Wheel(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        no_other_command = mock.patch.dict(os.environ, PATH=folder.name, OCC_SPATCH_COMMAND="")
        no_other_command.start()
        self.addCleanup(no_other_command.stop)

    def report(self, *arguments):
        return json.loads(subprocess.check_output([COMMAND, *arguments, "--json"]))

    def test_the_command_converts_exactly_and_fills(self):
        step = self.folder / "支架.step"
        (patch,) = self.report("convert", SAMPLES / "five_sided.sp", "-o", step)["patches"]
        self.assertTrue(patch["exact"])
        self.assertLess(patch["deviation"], 1e-10)
        self.assertEqual(self.report("info", step)["holes"][0]["sides"], 5)
        self.assertEqual(self.report("fill", SAMPLES / "bracket.step", "-o", step)["solids"], 1)
        self.assertEqual(self.report("info", step)["holes"], [])
        self.assertEqual(subprocess.run([COMMAND, "mend"], capture_output=True).returncode, 2)

    def test_python_converts_exactly_and_fills(self):
        (patch,) = occ_spatch.convert(SAMPLES / "five_sided.sp").report.patches
        self.assertTrue(patch.exact)
        self.assertLess(patch.deviation, 1e-10)
        for name in ("filled.step", "filled.igs", "filled.brep"):
            report = occ_spatch.fill(SAMPLES / "bracket.step", output=self.folder / name).report
            self.assertEqual(report.solids, 1)
            self.assertLess(report.holes[0].gap, 1e-3)
            self.assertEqual(occ_spatch.find_holes(self.folder / name), [])

    def test_the_setting_wins(self):
        os.environ["OCC_SPATCH_COMMAND"] = "nothing"
        self.assertRaisesRegex(occ_spatch.Error, "is nothing", occ_spatch.find_holes, "a.step")
        self.assertIn("is nothing", subprocess.run(COMMAND, capture_output=True, text=True).stderr)
        os.environ["OCC_SPATCH_COMMAND"] = COMMAND
        self.assertEqual(occ_spatch.convert(SAMPLES / "five_sided.sp").report.faces, 1)

    def test_it_has_the_licences_of_opencascade(self):
        self.assertIn("LESSER GENERAL", (PACKAGE / "licences/OCCT_LGPL_21.txt").read_text())
        self.assertIn("exception", (PACKAGE / "licences/OCCT_LGPL_EXCEPTION.txt").read_text())

    @unittest.skipUnless(sys.platform == "linux", "it asks the loader of Linux")
    def test_it_loads_its_own_opencascade_and_keeps_it_from_the_host(self):
        for library in (PACKAGE / "bin").glob("lib*"):
            (self.folder / library.name).write_text("a host's library of the same name")
        settings = {"LD_TRACE_LOADED_OBJECTS": "1", "LD_LIBRARY_PATH": str(self.folder)}
        listing = subprocess.check_output(PACKAGE / "bin/occ-spatch", env=settings, text=True)
        loaded = re.findall(r"^\s*lib([^.]+)\S* => (.*)", listing, re.MULTILINE)
        others = {name for name, place in loaded if not place.startswith(str(PACKAGE))}
        self.assertLessEqual(others, {"c", "dl", "gcc_s", "m", "pthread", "rt", "stdc++", "z"})
        self.assertIn("TKernel", dict(loaded))
        occ_spatch.convert(SAMPLES / "five_sided.sp")
        self.assertNotIn(str(PACKAGE), Path("/proc/self/maps").read_text())


if __name__ == "__main__":
    unittest.main()
