#include "occ_spatch/topology/redundant_faces.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

// The boxes of twins differ by less than this share of their size, though one may be a spline's.
constexpr double kTwinBoxShare = 0.2;

/// A quick test that spares most faces the integral: a thin face has another edge right beside the
/// middle of its longest.
bool MayBeThin(const SewingPlan& plan, const std::vector<int>& lips, double width) {
  const int longest = *std::max_element(
      lips.begin(), lips.end(), [&](int a, int b) { return plan.Length(a) < plan.Length(b); });
  const gp_XYZ middle = plan.PointOf(longest, 0.5);
  return plan.Length(longest) < 4 * width || std::any_of(lips.begin(), lips.end(), [&](int lip) {
           return lip != longest &&
                  plan.BorderOf(lip).Nearest(middle, plan.Lips()[lip].span).distance < 4 * width;
         });
}

bool AreAlike(const Bnd_Box& a, const Bnd_Box& b, double reach) {
  const double slack = 2 * reach + kTwinBoxShare * std::sqrt(a.SquareExtent());
  return a.CornerMin().Distance(b.CornerMin()) < slack &&
         a.CornerMax().Distance(b.CornerMax()) < slack;
}

struct FaceGroup {
  std::vector<int> faces;
  Bnd_Box box;
  bool open = false;
  bool sewn = false;
};

/// A closed twin within another body is what fills a cavity of it.
bool IsEnclosed(const FaceGroup& piece, const std::map<int, FaceGroup>& pieces) {
  return std::any_of(pieces.begin(), pieces.end(), [&](const auto& entry) {
    const Bnd_Box& box = entry.second.box;
    return !box.IsOut(piece.box.CornerMin()) && !box.IsOut(piece.box.CornerMax()) &&
           !AreAlike(piece.box, box, 0);
  });
}

std::map<int, FaceGroup> GroupsOfPieces(const SewingPlan& plan, const std::vector<Bnd_Box>& boxes) {
  std::map<int, FaceGroup> pieces;
  for (int f = 0; f < Size(boxes); ++f) {
    pieces[plan.Piece(f)].faces.push_back(f);
    pieces[plan.Piece(f)].box.Add(boxes[f]);
  }
  for (int lip = 0; lip < Size(plan.Lips()); ++lip) {
    FaceGroup& piece = pieces[plan.Piece(plan.FaceOf(lip))];
    piece.sewn = true;
    piece.open = piece.open || plan.Lips()[lip].IsFree();
  }
  return pieces;
}

/// The sewn pieces: the least first, and of equals the later.
std::vector<const FaceGroup*> InOrderOfDropping(const std::map<int, FaceGroup>& pieces) {
  std::vector<const FaceGroup*> order;
  for (auto entry = pieces.rbegin(); entry != pieces.rend(); ++entry) {
    if (entry->second.sewn) order.push_back(&entry->second);
  }
  std::stable_sort(order.begin(), order.end(), [](const FaceGroup* a, const FaceGroup* b) {
    return std::tuple(!a->open, a->faces.size()) < std::tuple(!b->open, b->faces.size());
  });
  return order;
}

}  // namespace

std::vector<int> FacesOfNoSize(const SewingPlan& plan, double width) {
  std::vector<std::vector<int>> lips_of(plan.Faces().size());
  for (const int lip : plan.FreeLips()) lips_of[plan.FaceOf(lip)].push_back(lip);
  const std::vector<bool> loose = plan.LooseFaces();
  std::vector<int> found;
  for (int face = 0; face < Size(loose); ++face) {
    const std::vector<int>& lips = lips_of[face];
    if (!loose[face] || (!lips.empty() && !MayBeThin(plan, lips, width))) continue;
    const Bnd_Box box = BoundsOf(plan.Faces()[face]);
    if (box.IsVoid()) continue;
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(plan.Faces()[face], properties);
    if (std::abs(properties.Mass()) <= width * std::sqrt(box.SquareExtent())) found.push_back(face);
  }
  return found;
}

std::vector<int> FindDuplicates(const SewingPlan& plan, const std::vector<Bnd_Box>& boxes,
                                double reach, Overlaps& overlaps) {
  std::vector<int> twins(boxes.size(), -1);
  std::map<int, FaceGroup> pieces = GroupsOfPieces(plan, boxes);
  if (pieces.size() < 2) return twins;
  const BoxTree tree(boxes);
  const auto twin_of = [&](int face, const FaceGroup& piece) {
    Bnd_Box box = boxes[face];
    box.Enlarge(reach);
    for (const int other : tree.Meeting(box)) {
      const FaceGroup& host = pieces[plan.Piece(other)];
      const bool eligible = piece.open || (host.faces.size() == piece.faces.size() &&
                                           AreAlike(piece.box, host.box, reach));
      if (&host != &piece && eligible && twins[other] < 0 &&
          AreAlike(boxes[face], boxes[other], reach) && overlaps.LiesOn(face, other, reach) &&
          overlaps.LiesOn(other, face, reach))
        return other;
    }
    return -1;
  };
  for (const FaceGroup* piece : InOrderOfDropping(pieces)) {
    std::vector<int> found;
    for (const int face : piece->faces) {
      const int twin = boxes[face].IsVoid() ? -1 : twin_of(face, *piece);
      if (twin < 0) break;
      found.push_back(twin);
    }
    if (found.size() < piece->faces.size() || (!piece->open && IsEnclosed(*piece, pieces)))
      continue;
    for (int k = 0; k < Size(found); ++k) twins[piece->faces[k]] = found[k];
  }
  for (int& twin : twins) {
    while (twin >= 0 && twins[twin] >= 0) twin = twins[twin];
  }
  return twins;
}

}  // namespace occ_spatch
