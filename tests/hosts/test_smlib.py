"""SMLib, which shares no code with OpenCASCADE, reads our STEP and IGES with its healer off."""

import itertools
import warnings
from pathlib import Path

import build123d as bd
import numpy as np
import smlibpy
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

import occ_spatch
from support import InFolder, write_two_cubes

FILES = ("a.step", "a.igs")


def read(path):
    """The bodies of a file."""
    reader = smlibpy.import_step if path.endswith(".step") else smlibpy.import_iges
    read = reader(path, heal=False, strict=True)
    return list(read) if isinstance(read, smlibpy.ShapeList) else [read]


class SeededPatch:
    """A dome with waves. Each wave has the control points ∏ aᵢ^sᵢ, and so is (a · λ)^depth."""

    def __init__(self, sides, depth):
        noise = np.random.default_rng([sides, depth])
        self.depth = depth
        self.corners = np.exp(2j * np.pi * np.arange(sides) / sides)
        self.bases = noise.uniform(0.5, 1, (4, sides))
        self.heights = noise.uniform(-8, 8, (4, 3))

    def write(self, path):
        sides = len(self.corners)
        picks = np.array(list(itertools.combinations_with_replacement(range(sides), self.depth)))
        at = self.corners[picks].mean(axis=1)
        points = np.stack([50 * at.real, 50 * at.imag, 25 * (1 - abs(at) ** 2)], axis=1)
        points += self.bases[:, picks].prod(axis=2).T @ self.heights
        labels = (picks[:, :, None] == np.arange(sides)).sum(axis=1)
        rows, digits = np.hstack([labels, points]), ["%d"] * sides + ["%.17g"] * 3
        np.savetxt(path, rows, digits, header=f"{sides} {self.depth}", comments="")

    def __call__(self, at):
        # Wachspress: a corner's weight falls with the distances from its own two sides.
        heights = ((at[:, None] - self.corners) / (np.roll(self.corners, -1) - self.corners)).imag
        weights = 1 / (heights * np.roll(heights, 1, axis=1))
        shares = weights / weights.sum(axis=1, keepdims=True)
        rise = 25 * (1 - abs(at) ** 2) * (1 - 1 / self.depth)
        dome = np.stack([50 * at.real, 50 * at.imag, rise], axis=1)
        return dome + (shares @ self.bases.T) ** self.depth @ self.heights

    def area(self):
        """By Gauss's rule over the triangle of each side and the centre."""
        nodes, weights = np.polynomial.legendre.leggauss(24)
        reach, along = (grid.ravel() for grid in np.meshgrid((nodes + 1) / 2, (nodes + 1) / 2))
        weights = np.outer(weights, weights).ravel() / 4 * reach
        total, step = 0, 1e-7
        for a, b in zip(self.corners, np.roll(self.corners, -1), strict=True):
            at = reach * (a + along * (b - a))
            dx, dy = ((self(at + h) - self(at - h)) / (2 * step) for h in (step, 1j * step))
            total += weights @ np.linalg.norm(np.cross(dx, dy), axis=1) * (a.conjugate() * b).imag
        return total


def volume_of(shape):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, 1e-7)
    return properties.Mass()


def without(part, is_lost):
    return bd.Compound([face for face in part.faces() if not is_lost(face)])


def windowed(part, outline):
    """The part's faces, less what lies above an outline in the xy plane."""
    return part.shell() - bd.extrude(outline, 100)


def holed_models():
    """For each kind of fill: a model, the options, and the surface that the report should name."""
    box, bar = bd.Box(40, 30, 20), bd.Cylinder(10, 30)
    rounded = bd.fillet(box.edges(), 4)
    ball = bd.Rot(90, 0, 0) * bd.Sphere(30)
    pentagon = bd.Pos(2, 1) * bd.RegularPolygon(10, 5)
    lobed = bd.Circle(12) - bd.Pos(10, 0) * bd.Circle(6)
    wave = bd.Spline((0, 10), (12, 16), (25, 11), (40, 14))
    slab = bd.make_face(wave + bd.Polyline((40, 14), (40, 0), (0, 0), (0, 10)))
    drawn, turned = bd.extrude(slab, 20), bd.revolve(slab, bd.Axis.X, 120)
    ends = [bd.Pos(0, 0, 10) * bd.Circle(8), bd.Pos(2, 0, 40) * bd.Ellipse(10, 6)]
    pipes = [bd.extrude(ends[0], -10), bd.extrude(ends[1], 10)]
    mouths = [without(pipe, lambda f: f.center().Z in (10, 40)) for pipe in pipes]
    bored = box - bd.Cylinder(4, 30)

    def lacking(part, kind):
        return without(part, lambda face: face.geom_type.name == kind)

    def is_one_fillet(face):
        return face.geom_type.name == "CYLINDER" and face.center().Y > 5 and face.center().Z > 5

    return [
        (without(box, lambda f: f.center().Z > 9), {}, "plane"),
        (without(rounded, is_one_fillet), {}, "cylinder"),
        (windowed(bd.Rot(0, 90, 0) * bd.Cone(20, 10, 40), bd.Pos(0, 8) * bd.Circle(3)), {}, "cone"),
        (lacking(rounded, "SPHERE"), {}, "sphere"),
        (lacking(bd.fillet(bar.edges().sort_by()[-1], 2), "TORUS"), {"walls": True}, "torus"),
        (lacking(drawn, "EXTRUSION"), {}, "extrusion"),
        (lacking(turned, "REVOLUTION"), {}, "revolution"),
        (windowed(bd.Rot(90, 0, 0) * drawn, bd.Pos(20, -10) * bd.Circle(5)), {}, "neighbour"),
        (bored, {"remove": bored.faces().filter_by(bd.GeomType.CYLINDER)}, "grown"),
        (without(box, lambda f: f.center().Z > 9 or f.center().X > 19), {}, "several"),
        (lacking(rounded, "SPHERE"), {"surface": "fitted"}, "spatch"),
        (windowed(ball, pentagon), {"surface": "fitted"}, None),
        (windowed(ball, pentagon), {"surface": "fitted", "form": "split"}, "spatch"),
        (windowed(ball, lobed), {"surface": "fitted"}, "bspline"),
        (windowed(ball, bd.Circle(12)), {"through": [(0, 0, 33)]}, "bspline"),
        (bd.Compound(mouths), {"join": [(1, 2)], "continuity": "smooth"}, "bspline"),
        ("samples/setback.step", {}, "bspline"),
        ("samples/bracket.step", {}, None),
    ]


class Patches(InFolder):
    def test_portable_patches(self):
        worst = 0
        for sides, depth in itertools.product(range(3, 13), range(1, 11)):
            with self.subTest(sides=sides, depth=depth):
                patch = SeededPatch(sides, depth)
                patch.write("a.sp")
                report = occ_spatch.convert("a.sp", portable=True, output=FILES).report
                self.assertLessEqual(max(report.patches[0].degree), 16)
                for path in FILES:
                    miss = abs(sum(body.area for body in read(path)) / patch.area() - 1)
                    self.assertLess(miss, 1e-4, path)
                    worst = max(worst, miss)
        print(f"SMLib finds the areas within {worst:.1e}")


class Solids(InFolder):
    def check_solids(self, shape):
        for path in FILES:
            bodies = read(path)
            self.assertEqual(len(bodies), len(shape.solids()), path)
            self.assertTrue(all(body.is_valid() for body in bodies), path)
            volume = sum(body.volume for body in bodies)
            self.assertAlmostEqual(volume / volume_of(shape), 1, delta=1e-3, msg=path)

    def test_subdivided_cages(self):
        write_two_cubes("cubes.obj")
        tags = "\nt crease 2/1/0 0 1 10\nt crease 2/1/0 1 3 1.5\nt corner 1/1/0 6 10\n"
        Path("tagged.obj").write_text(Path("cubes.obj").read_text() + tags)
        for cage in ("samples/stand.obj", "cubes.obj", "tagged.obj"):
            with self.subTest(cage):
                self.check_solids(occ_spatch.subd(cage, output=FILES, host="build123d").shape)

    def test_revolutions_that_occt_writes_ambiguously(self):
        warnings.simplefilter("ignore", occ_spatch.FillWarning)
        arc = bd.ThreePointArc((0, -6), (4, 0), (0, 6))
        spindle = bd.revolve(bd.make_face(arc + bd.Line((0, 6), (0, -6))), bd.Axis.Y, 100)
        deep_round = bd.fillet(bd.Cylinder(10, 20).edges().sort_by()[-1], 7)
        pocket = bd.Sphere(20) - bd.Pos(0, 20, 3) * bd.Box(9, 8, 7)
        for solid in (spindle, deep_round, pocket, bd.Torus(20, 3)):
            occ_spatch.fill(solid, output=FILES)
            self.check_solids(solid)

    def test_every_kind_of_fill(self):
        warnings.simplefilter("ignore", occ_spatch.FillWarning)
        for number, (model, options, surface) in enumerate(holed_models()):
            with self.subTest(number=number, surface=surface):
                made = occ_spatch.fill(model, solid=True, output=FILES, host="build123d", **options)
                self.assertIn(surface, [None] + [hole.surface for hole in made.report.holes])
                self.check_solids(made.shape)
