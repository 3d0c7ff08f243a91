#include "occ_spatch/subd/cautions.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {

std::optional<CageNote> NoteOnTinyPatches(const ControlMesh& mesh,
                                          const std::vector<QuadGrid>& rectangles,
                                          const std::vector<LimitSpline>& splines,
                                          const StarCaps& caps) {
  double narrowest = kResolvedLength;
  std::optional<int> face;
  for (int r = 0; r < Size(splines); ++r) {
    const Geom_BSplineSurface& surface = *splines[r].surface;
    const std::vector<double> us(surface.UKnots().begin(), surface.UKnots().end());
    const std::vector<double> vs(surface.VKnots().begin(), surface.VKnots().end());
    const Grid<gp_XYZ> corners = PointsOnGrid(surface, us, vs);
    for (int i = 0; i + 1 < Size(us); ++i) {
      for (int j = 0; j + 1 < Size(vs); ++j) {
        const auto side = [&](int a, int b, int c, int d) {
          return (corners(i + a, j + b) - corners(i + c, j + d)).Modulus();
        };
        // A patch is as wide as the longer of two opposite sides.
        const double width = std::min(std::max(side(0, 0, 1, 0), side(0, 1, 1, 1)),
                                      std::max(side(0, 0, 0, 1), side(1, 0, 1, 1)));
        if (width >= narrowest) continue;
        narrowest = width;
        face = mesh.SourceFace(rectangles[r](static_cast<int>(us[i]), static_cast<int>(vs[j])));
      }
    }
  }
  if (!face) return std::nullopt;
  const std::string cure = caps.resolvable_tolerance > 0
                               ? Text("the tolerance needs them at a star, and one of ",
                                      caps.resolvable_tolerance, " mm would not")
                               : "the cage or its soft creases need them, so check the unit";
  return CageNote{*face, Text("a face has patches of only ", narrowest,
                              " mm, and other kernels may not resolve less than ", kResolvedLength,
                              " mm; ", cure)};
}

std::vector<CageNote> NotesOnRoundedCorners(const ControlMesh& mesh) {
  std::set<int> open_pieces;
  for (int h = 0; h < mesh.HalfEdges(); ++h) {
    if (mesh.Twin(h) < 0 || mesh.IsHole(h)) open_pieces.insert(mesh.PieceOf(h));
  }
  std::vector<int> on_borders;
  std::vector<int> on_creases;
  for (int h = 0; h < mesh.HalfEdges(); ++h) {
    if (mesh.IsHole(h) || !mesh.IsSharp(h) || !mesh.IsSharp(ControlMesh::Previous(h))) continue;
    if (open_pieces.count(mesh.PieceOf(h)) == 0) continue;
    VertexRing ring = mesh.RingOf(mesh.From(h));
    while (!ring.IsSettled()) ring = ring.Subdivided();
    if (ring.IsCorner()) continue;
    (Size(mesh.Fan(mesh.From(h))) == 1 ? on_borders : on_creases).push_back(mesh.SourceFace(h));
  }
  std::vector<CageNote> notes;
  const auto note = [&](const std::vector<int>& faces, const char* line, const char* cure) {
    if (faces.empty()) return;
    notes.push_back(
        {faces.front(), Text(line, " rounds off ", Counted(Size(faces), "corner"),
                             ", where the surface has no normal and cannot be thickened; ", cure)});
  };
  note(on_borders, "the border", "--keep-corners cures that");
  note(on_creases, "a sharp crease", "a corner tag on its vertex cures that");
  return notes;
}

}  // namespace occ_spatch
