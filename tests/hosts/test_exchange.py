"""The host's OpenCASCADE reads the STEP and IGES of each form as faces that equal the S-patch."""

import cmath
import itertools
import math
import random
from pathlib import Path

import OCP
from OCP.BRep import BRep_Tool
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.GProp import GProp_GProps
from OCP.IGESControl import IGESControl_Reader
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_OUT
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

import occ_spatch
from support import InFolder


class Dome:
    """A lopsided S-patch of 100 mm, evaluated by its definition. A domain point is complex."""

    def __init__(self, sides, depth):
        noise = random.Random(sides)
        self.depth = depth
        self.corners = [cmath.rect(1, 2 * math.pi * i / sides) for i in range(sides)]
        self.net = {}
        for picks in itertools.combinations_with_replacement(range(sides), depth):
            at = sum(self.corners[i] for i in picks) / depth
            point = (50 * at.real, 50 * at.imag, 25 * (1 - abs(at) ** 2))
            self.net[tuple(map(picks.count, range(sides)))] = [
                value + noise.uniform(-2, 2) for value in point
            ]

    def write(self, path):
        rows = [" ".join(map(repr, (*label, *point))) for label, point in self.net.items()]
        Path(path).write_text("\n".join([f"{len(self.corners)} {self.depth}", *rows]))

    def sides(self):
        return zip(self.corners, self.corners[1:] + self.corners[:1], strict=True)

    def __call__(self, at):
        # Wachspress: a corner's weight is the product of the distances from the other sides.
        heights = [((at - a) / (b - a)).imag for a, b in self.sides()]
        n = len(heights)
        weights = [math.prod(heights[(i + k) % n] for k in range(1, n - 1)) for i in range(n)]
        shares = [weight / sum(weights) for weight in weights]
        total = [0, 0, 0]
        for label, point in self.net.items():
            terms = (s**k / math.factorial(k) for s, k in zip(shares, label, strict=True))
            basis = math.factorial(self.depth) * math.prod(terms)
            total = [t + basis * value for t, value in zip(total, point, strict=True)]
        return gp_Pnt(*total)

    def samples(self):
        """On the rim and inside it."""
        steps = itertools.product(self.sides(), (0.05, 0.4, 0.8), (0.3, 0.7, 1))
        return [self(reach * (a + t * (b - a))) for (a, b), t, reach in steps]

    def rim_length(self):
        rim = [self(a + k / 100 * (b - a)) for a, b in self.sides() for k in range(101)]
        return sum(p.Distance(q) for p, q in itertools.pairwise(rim))


def read(path):
    reader = STEPControl_Reader() if path.endswith(".step") else IGESControl_Reader()
    reader.ReadFile(path)
    reader.TransferRoots()
    return reader.OneShape()


def faces_of(shape):
    as_face = getattr(TopoDS, "Face_s", None) or TopoDS.Face
    explorer = TopExp_Explorer(shape, TopAbs_FACE)
    while explorer.More():
        yield as_face(explorer.Current())
        explorer.Next()


class Sheet:
    """A face, to be measured against by Newton's method from the nearest of some seeds."""

    def __init__(self, face):
        self.face = face
        self.surface = BRep_Tool.Surface_s(face)
        u0, u1, v0, v1 = self.surface.Bounds()
        grid = itertools.product([(k + 0.5) / 12 for k in range(12)], repeat=2)
        places = [(u0 + s * (u1 - u0), v0 + t * (v1 - v0)) for s, t in grid]
        self.seeds = [(self.surface.Value(*uv), uv) for uv in places if self.holds(*uv)]

    def holds(self, u, v):
        return BRepClass_FaceClassifier(self.face, gp_Pnt2d(u, v), 1e-6).State() != TopAbs_OUT

    def distance(self, point):
        u, v = min(self.seeds, key=lambda seed: seed[0].Distance(point))[1]
        u0, u1, v0, v1 = self.surface.Bounds()
        at, du, dv = gp_Pnt(), gp_Vec(), gp_Vec()
        for _ in range(12):
            self.surface.D1(u, v, at, du, dv)
            miss, normal = gp_Vec(self.surface.Value(u, v), point), du.Crossed(dv)
            scale = max(normal.SquareMagnitude(), 1e-30)
            u = min(max(u + miss.Crossed(dv).Dot(normal) / scale, u0), u1)
            v = min(max(v + du.Crossed(miss).Dot(normal) / scale, v0), v1)
        return self.surface.Value(u, v).Distance(point) if self.holds(u, v) else math.inf


class Exchange(InFolder):
    def check(self, form, dome, faces, limit):
        dome.write("dome.sp")
        occ_spatch.convert("dome.sp", form=form, output="dome.step")
        occ_spatch.convert("dome.sp", form=form, output="dome.igs")
        for path in ("dome.step", "dome.igs"):
            shape = read(path)
            self.assertTrue(BRepCheck_Analyzer(shape).IsValid(), path)
            sheets = [Sheet(face) for face in faces_of(shape)]
            self.assertEqual(len(sheets), faces, path)
            worst = max(min(s.distance(point) for s in sheets) for point in dome.samples())
            print(
                f"OCP {OCP.__version__}, {len(dome.corners)} sides, {form}, {path}: {worst:.1e} mm"
            )
            self.assertLess(worst, limit, path)
            if faces == 1:  # It is trimmed to the patch, and no larger.
                edges = GProp_GProps()
                BRepGProp.LinearProperties_s(shape, edges)
                self.assertAlmostEqual(edges.Mass(), dome.rim_length(), delta=0.01, msg=path)

    def test_bezier(self):
        self.check("bezier", Dome(5, 5), 1, 1e-10)
        self.check("bezier", Dome(4, 3), 1, 1e-10)

    def test_spline(self):
        self.check("spline", Dome(6, 4), 1, 1e-10)

    def test_split(self):
        self.check("split", Dome(7, 3), 7, 1e-10)

    def test_fit(self):
        self.check("fit", Dome(5, 4), 5, 1e-5)

    def test_collapsed(self):
        self.check("collapsed", Dome(3, 4), 1, 1e-10)
