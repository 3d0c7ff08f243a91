#include "occ_spatch/brep/contact.hpp"

#include <algorithm>
#include <cmath>

#include <BRep_Tool.hxx>
#include <OSD_Parallel.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {

double Kink(const gp_XYZ& a, const gp_XYZ& b) {
  // Adding 0 turns a dot product of −0 into +0, for which atan2 gives 0 and not π.
  return Degrees(std::atan2(a.CrossMagnitude(b), a * b + 0.0));
}

EdgeOnFace::EdgeOnFace(const TopoDS_Edge& edge, const TopoDS_Face& face) : surface_(face) {
  double first = 0;
  double last = 0;
  pcurve_ = BRep_Tool::CurveOnSurface(edge, face, first, last);
  if (!pcurve_) throw Error("an edge has no curve on the surface of its face");
}

std::vector<EdgeUses> UsesOfEdges(const std::vector<TopoDS_Face>& faces) {
  ShapeIndex known;
  std::vector<EdgeUses> uses;
  for (int f = 0; f < Size(faces); ++f) {
    for (TopExp_Explorer it(faces[f], TopAbs_EDGE); it.More(); it.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
      const TopAbs_Orientation way = edge.Orientation();
      if (BRep_Tool::Degenerated(edge) || way == TopAbs_INTERNAL || way == TopAbs_EXTERNAL)
        continue;
      const int index = known.Add(edge) - 1;
      if (index == Size(uses)) uses.push_back({edge, {}, false});
      uses[index].faces.push_back(f);
      uses[index].opposed = way != uses[index].edge.Orientation();
    }
  }
  return uses;
}

Contact MeasureContact(const std::vector<TopoDS_Face>& faces, bool parallel) {
  const std::vector<EdgeUses> uses = UsesOfEdges(faces);
  std::vector<Contact> contacts(uses.size());
  const auto measure = [&](int e) {
    Contact& contact = contacts[e];
    if (uses[e].faces.size() == 1) {
      contact.free_edges = 1;
      return;
    }
    const EdgeOnFace a(uses[e].edge, faces[uses[e].faces[0]]);
    const EdgeOnFace b(uses[e].edge, faces[uses[e].faces[1]]);
    const int steps = 2 * std::max(a.Surface().Detail(), b.Surface().Detail());
    for (int k = 0; k <= steps; ++k) {
      // Chebyshev points, since the error of a fit peaks near the ends.
      const double t = (1 - std::cos(kPi * k / steps)) / 2;
      const Jet p = a.At(t);
      const Jet q = b.At(t);
      contact.gap = std::max(contact.gap, (p.point - q.point).Modulus());
      contact.kink = std::max(contact.kink, Kink(p.Normal(), q.Normal()));
    }
  };
  OSD_Parallel::For(0, Size(uses), measure, !parallel || faces.size() == 1);
  Contact worst;
  for (const Contact& contact : contacts) {
    worst = {std::max(worst.gap, contact.gap), std::max(worst.kink, contact.kink),
             worst.free_edges + contact.free_edges};
  }
  return worst;
}

}  // namespace occ_spatch
