"""The figures of ocp_gordon on the networks that the benchmark Network has written to a folder.

It needs build123d, which brings ocp_gordon. Usage: python gordon.py FOLDER
"""

import sys
import time
from pathlib import Path

from build123d import import_brep
from OCP.BRep import BRep_Tool
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from ocp_gordon import interpolate_curve_network


def farthest(surface, points):
    onto = ShapeAnalysis_Surface(surface)
    return max(onto.Value(onto.ValueOfUV(point, 1e-7)).Distance(point) for point in points)


for file in sorted(Path(sys.argv[1]).glob("*.brep")):
    sections, longitudinals, _seed = map(int, file.stem.split("_"))
    truth = BRep_Tool.Surface_s(import_brep(file).wrapped)
    across = [truth.UIso(k / (sections - 1)) for k in range(sections)]
    along = [truth.VIso(k / (longitudinals - 1)) for k in range(longitudinals)]
    on_curves = [curve.Value(k / 47) for curve in across + along for k in range(48)]
    on_truth = [truth.Value((i + 0.5) / 23, (j + 0.5) / 19) for i in range(23) for j in range(19)]
    start = time.process_time()
    gordon = interpolate_curve_network(across, along)
    seconds = time.process_time() - start
    print(
        f"{file.stem}: {seconds:.3f} s, off_curves {farthest(gordon, on_curves):.2g},"
        f" off_truth {farthest(gordon, on_truth):.2g}"
    )
