"""A user's script for release 1.1. It must pass with every later release, so never change it to
make it do so. It runs in the folder of that release's files, with any host or with none."""

import warnings
from pathlib import Path

import occ_spatch as sp

outer, window = sp.find_holes("window.brep")
assert isinstance(window, sp.Hole) and outer.outer_rim and not window.filled
assert (window.number, window.sides, round(window.size, 1)) == (2, 4, 33.3)
assert [round(x) for x in outer.place] == [30, 30, 1]

result = sp.fill(
    Path("window.brep"),
    continuity="g1",
    tolerance=1e-3,
    angle=0.1,
    curvature=10,
    holes=[window],
    sides={(2, 1): "g0", (2, 3): "g2"},
    partial=False,
    form="auto",
    max_degree=25,
    exact=False,
    check=False,
    output=["window.step", "window.svg"],
    shade="zebra",
    host=None,
)
report = result.report
assert isinstance(result, sp.Result) and isinstance(report, sp.FillReport)
assert (report.faces, report.solids, report.unit, report.notes) == (2, 0, "mm", [])
hole = report.holes[1]
assert hole.filled and hole.surface and hole.degree > 1 and hole.least_radius > 20
assert hole.gap <= 1e-3 and hole.kink >= 0 and hole.curvature_jump >= 0
assert [side.continuity for side in hole.rim] == ["g0", "g1", "g2", "g1"]
side = hole.rim[2]
assert isinstance(side, sp.Side) and (side.number, round(side.length)) == (3, 22)
assert side.gap <= 1e-3 and side.kink <= 0.1 and side.curvature_jump <= 10 and len(side.place) == 3
assert Path("window.step").exists() and Path("window.svg").exists()

assert sp.fill("window.brep", continuity="g0", through=[(30, 30, 7)]).report.holes[1].filled
assert sp.fill("rings.brep").report.holes[1].island_of == 1

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    assert sp.fill("bore.brep").report.holes[0].facing == 2
assert sp.FillWarning in [warning.category for warning in caught]

try:
    sp.fill("lidless.brep", continuity="g1")
    raise AssertionError("a lid cannot be tangent to its walls")
except sp.Error as error:
    assert error.code == "hole_not_filled" and error.message
    assert error.report.holes[0].cause == "neighbours_disagree" and error.report.holes[0].problem

made = sp.convert(
    ["triangle.sp"], unit="in", form="auto", max_degree=24, exact=True, check=False, output="a.igs"
).report
assert isinstance(made, sp.ConversionReport) and (made.unit, made.notes) == ("in", [])
assert (made.faces, made.shells, made.solids, made.free_edges) == (1, 1, 0, 3)
assert (made.gap, made.kink, made.near_misses) == (0, 0, [])
patch = made.patches[0]
assert isinstance(patch, sp.Patch) and (patch.name, patch.sides, patch.depth) == ("triangle", 3, 2)
assert (patch.form, patch.method, patch.exact, patch.degree) == ("bezier", "direct", True, (2, 2))
assert (patch.faces, patch.poles, patch.weights, patch.passed_over) == (1, 9, (1, 1), [])
assert patch.deviation < 1e-10 and patch.adaptor_deviation < 1e-10 and patch.spread < 10

assert sp.convert("triangle.sp", check=True).report.patches[0].exact

miss = sp.convert(["triangle.sp"] * 3, tolerance=1e-4).report.near_misses[0]
assert isinstance(miss, sp.NearMiss) and miss.gap < 1e-7 and miss.reason
assert len(miss.patches) == 2 and len(miss.place) == 3
assert sp.PassedOver(form="bezier", reason="").form == "bezier"
