"""What the tests of all hosts share."""

import math
import os
import re
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"


def write_two_cubes(path):
    """A red one of side 2 about (0, 5, 0), and one with no material about the origin."""
    Path(path).with_suffix(".mtl").write_text("newmtl paint\nKd 1 0 0\n")
    faces = ["1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4"]
    rows = [f"mtllib {Path(path).stem}.mtl"]
    for name, material, lift in [("Upper", "paint", 5), ("Lower", "none", 0)]:
        rows += [f"o {name}", f"usemtl {material}"]
        rows += [f"v {x} {y + lift} {z}" for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)]
        rows += ["f " + " ".join(str(int(v) - 9) for v in face.split()) for face in faces]
    Path(path).write_text("\n".join(rows))


def filleted_box_volume(a, b, c, radius):
    """By Steiner's formula, for the box within the fillets grown by their radius."""
    a, b, c = (side - 2 * radius for side in (a, b, c))
    flat = a * b * c + 2 * radius * (a * b + b * c + c * a)
    return flat + math.pi * radius**2 * (a + b + c) + 4 / 3 * math.pi * radius**3


def scripts(page, holding):
    """The Python blocks of a page of the manual that hold some text."""
    text = (ROOT / page).read_text(encoding="utf-8")
    return [block for block in re.findall(r"```python\n(.*?)```", text, re.S) if holding in block]


class InFolder(unittest.TestCase):
    """Each test runs in an empty folder, but for a link to the samples."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(folder.name)
        Path("samples").symlink_to(SAMPLES)

    def run_script(self, script):
        """The names that it defines."""
        names = {}
        exec(script, names)
        return names
