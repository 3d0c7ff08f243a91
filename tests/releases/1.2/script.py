"""A user's script for release 1.2. It must pass with every later release, so never change it to
make it do so. It runs in the folder of that release's files, with any host or with none."""

from pathlib import Path

import occ_spatch as sp

shares = []
tent = sp.subd(
    "tent.obj",
    tolerance=0.01,
    crease_angle=170,
    keep_corners=True,
    unit="cm",
    up="y",
    output=["tent.step", "tent.svg"],
    shade="zebra",
    host=None,
    progress=shares.append,
    command=None,
).report
assert isinstance(tent, sp.SubdivisionReport) and (tent.unit, tent.notes) == ("cm", [])
assert (tent.faces, tent.shells, tent.solids, tent.free_edges, tent.sharp_edges) == (7, 2, 1, 4, 4)
assert (tent.stars, tent.degree, tent.tolerance) == (8, 5, 0.01) and tent.poles > 0
assert tent.deviation <= 0.01 and tent.gap < 1e-7 and tent.kink < 0.1
assert tent.bodies == [sp.Body("Cube", (1, 0, 0), [0]), sp.Body("Sheet", None, [1])]
assert all(0 <= share <= 1 for share in shares) and Path("tent.svg").exists()

corners = [(0, 0, 0), (9, 0, 0), (0, 9, 0), (0, 0, 9)]
faces = [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)]
assert sp.subd(corners, faces, creases={(0, 1): 2.5}, corners=[3]).report.solids == 1
assert sp.convert("tent.obj", up="y").report.bodies[0].name == "Cube"

ends = sp.find_holes(
    "bore.brep", continuity="g0", tolerance=1e-3, angle=0.1, solid=True, sew=0.01, confine=True
)
wall = sp.fill("bore.brep", join=[tuple(ends)], surface="auto", confine=True).report.holes[0]
assert (wall.surface, wall.joined_to, round(wall.radius, 6)) == ("cylinder", 2, 5)
assert round(abs(wall.axis[2]), 6) == 1 and [round(x) for x in wall.origin[:2]] == [20, 15]
assert (wall.minor_radius, wall.half_angle, wall.guess, wall.crack) == (None,) * 4
assert not wall.construction and sp.fill("bore.brep", walls=True).report.solids == 1

plain = sp.fill("drilled.brep", remove=[7], history=True).report
assert (plain.faces, plain.solids, plain.holes[0].surface) == (6, 1, "grown")
(origins,) = plain.history
assert isinstance(origins, sp.Origins) and sorted(origins.faces) == [[k] for k in range(1, 7)]
assert (len(origins.edges), len(origins.vertices)) == (12, 8)

(guide,) = sp.fill("ring.brep", guides=["arc.brep"], surface="fitted").report.holes[0].guides
assert isinstance(guide, sp.Guide) and (guide.number, round(guide.length)) == (1, 22)
assert guide.distance < 1e-3 and round(guide.place[2]) == 4
assert sp.fill("lidless.brep", continuity="smooth", bulge=1.2).report.holes[0].rim[0].fade > 0

healing = sp.fill("cracked.brep", sew=0.1, solid=True).report.healing
assert isinstance(healing, sp.Healing) and healing.cracks == 1
assert round(healing.widest_crack, 6) == 0.05 and len(healing.widest_crack_place) == 3
assert (healing.duplicate_faces, healing.faces_of_no_size, healing.edges_of_no_size) == (0, 0, 0)
assert (healing.mended_solids, healing.open_bodies, healing.invalid_bodies) == (0, 0, 0)
