#include "occ_spatch/topology/sewing.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include <BRep_Tool.hxx>
#include <TopExp.hxx>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/close_pairs.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/orientation.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/topology/folded_faces.hpp"
#include "occ_spatch/topology/history.hpp"
#include "occ_spatch/topology/pairing.hpp"
#include "occ_spatch/topology/rebuild.hpp"
#include "occ_spatch/topology/redundant_faces.hpp"

namespace occ_spatch {
namespace {

// Edges within this distance in mm coincide, as far as exchange files tell; in a small model,
// within this share of its diagonal. Neither follows the limits of a fill, so that the holes'
// numbers do not either.
constexpr double kExactWidth = 1e-3;
constexpr double kExactShare = 2e-5;
// A face or an edge has no size below this share of that distance.
constexpr double kNoSizeShare = 0.05;
// From one step to the next.
constexpr double kStepGrowth = 3;
// An edge's own tolerance raises its limit, by this factor at most.
constexpr double kMostSloppiness = 10;
// Cracks that stay open are looked for up to this many times the default limit.
constexpr double kOpenCrackReach = 20;
// Corners are one if their edges are this many times longer than their distance.
constexpr double kPinchRatio = 20;

double Diagonal(const Bnd_Box& box) { return std::sqrt(box.SquareExtent()); }

/// For each border, the diagonal of its body: of the pieces whose free lips come within `reach`.
std::vector<double> BodySizes(const SewingPlan& plan, const std::vector<Bnd_Box>& faces,
                              double reach) {
  const std::vector<int> free = plan.FreeLips();
  std::vector<Bnd_Box> boxes;
  for (const int lip : free) {
    Bnd_Box& box = boxes.emplace_back(plan.BorderOf(lip).Box(plan.Lips()[lip].span));
    box.SetGap(box.GetGap() + reach / 2);
  }
  const BoxTree tree(boxes);
  DisjointSets bodies(Size(faces));
  for (int k = 0; k < Size(free); ++k) {
    for (const int other : tree.Meeting(boxes[k]))
      bodies.Unite(plan.FaceOf(free[k]), plan.FaceOf(free[other]));
  }
  for (int f = 0; f < Size(faces); ++f) bodies.Unite(f, plan.Piece(f));
  std::vector<Bnd_Box> bounds(faces.size());
  for (int f = 0; f < Size(faces); ++f) bounds[bodies.Find(f)].Add(faces[f]);
  // A lost face may have cut off a piece, such as a bore, that is still a part of its body.
  const BoxTree around(bounds);
  std::vector<double> diagonals(faces.size());
  for (int f = 0; f < Size(faces); ++f) {
    for (const int other : around.Meeting(bounds[f]))
      diagonals[f] = std::max(diagonals[f], Diagonal(bounds[other]));
  }
  std::vector<double> sizes;
  sizes.reserve(plan.Borders().size());
  for (const Border& border : plan.Borders())
    sizes.push_back(diagonals[bodies.Find(border.Face())]);
  return sizes;
}

/// A short lip whose ends have become one node lies within that vertex.
void CollapseStubs(SewingPlan& plan, double width) {
  for (const int k : plan.FreeLips()) {
    const Lip& lip = plan.Lips()[k];
    if (lip.start != lip.end && plan.Node(lip.start) == plan.Node(lip.end) &&
        plan.Length(k) <= 2 * width)
      plan.Collapse(k);
  }
}

/// @return The number of places where more than two faces met.
int SewStep(SewingPlan& plan, const SewingStep& step, Overlaps& overlaps) {
  int crowded = PairLips(plan, step, overlaps);
  if (CutAtJunctions(plan, step)) crowded += PairLips(plan, step, overlaps);
  CollapseStubs(plan, step.width);
  return crowded;
}

/// Takes the steps above `from`. The last is taken twice, for the lips that lost a rival in it.
int SewSteps(SewingPlan& plan, double from, double exact, const std::vector<double>& limits,
             Overlaps& overlaps) {
  int crowded = 0;
  for (double width = from;;) {
    double widest = 0;
    for (const int lip : plan.FreeLips())
      widest = std::max(widest, limits[plan.Lips()[lip].border]);
    if (widest == 0) return crowded;
    const bool last = width >= widest;
    width = std::min(kStepGrowth * width, widest);
    crowded += SewStep(plan, {width, exact, limits}, overlaps);
    if (last) return crowded;
  }
}

/// Closes the loops that are left between faces and are no larger than a crack is wide.
void ClosePinholes(SewingPlan& plan, const std::vector<double>& limits) {
  const std::vector<int> free = plan.FreeLips();
  DisjointSets loops(plan.Vertices().Extent() + Size(plan.Lips()));
  for (const int lip : free)
    loops.Unite(plan.Node(plan.Lips()[lip].start), plan.Node(plan.Lips()[lip].end));
  std::map<int, std::vector<int>> members;
  for (const int lip : free) members[loops.Find(plan.Node(plan.Lips()[lip].start))].push_back(lip);
  std::set<int> sewn_nodes;
  for (const Lip& lip : plan.Lips()) {
    if (lip.mate >= 0) sewn_nodes.insert({plan.Node(lip.start), plan.Node(lip.end)});
  }
  for (const auto& [root, lips] : members) {
    Bnd_Box box;
    bool between_faces = false;
    for (const int lip : lips) {
      box.Add(plan.BorderOf(lip).Box(plan.Lips()[lip].span));
      between_faces = between_faces || plan.FaceOf(lip) != plan.FaceOf(lips.front()) ||
                      sewn_nodes.count(plan.Node(plan.Lips()[lip].start)) > 0;
    }
    if (!between_faces || Diagonal(box) > limits[plan.Lips()[lips.front()].border]) continue;
    for (const int lip : lips) plan.Collapse(lip);
  }
}

/// Faces that touch only in a corner have a vertex each there, which makes one loop of two holes.
void JoinPinches(SewingPlan& plan, double reach) {
  struct FreeEnd {
    gp_XYZ point;
    int piece = 0;
    double shortest = HUGE_VAL;
  };
  std::map<int, FreeEnd> ends;
  for (const int lip : plan.FreeLips()) {
    for (const int share : {0, 1}) {
      FreeEnd& end = ends[plan.Node(share == 0 ? plan.Lips()[lip].start : plan.Lips()[lip].end)];
      end = {plan.PointOf(lip, share), plan.Piece(plan.FaceOf(lip)),
             std::min(end.shortest, plan.Length(lip))};
    }
  }
  std::vector<int> nodes;
  std::vector<gp_XYZ> points;
  for (const auto& [node, end] : ends) {
    if (node >= plan.Vertices().Extent() || end.shortest < kPinchRatio * reach) continue;
    nodes.push_back(node);
    points.push_back(end.point);
  }
  for (const auto& [a, b] : ClosePairs(points, reach)) {
    if (ends[nodes[a]].piece == ends[nodes[b]].piece) plan.UniteNodes(nodes[a], nodes[b]);
  }
}

/// A crack runs on through each node that just two cracked edges share.
void CountCracks(const SewingPlan& plan, double exact, Sewn& sewn) {
  const std::vector<Lip>& lips = plan.Lips();
  std::vector<int> cracked;
  std::map<int, std::vector<int>> at_node;
  for (int k = 0; k < Size(lips); ++k) {
    if (lips[k].mate < k || lips[k].gap <= exact) continue;
    cracked.push_back(k);
    for (const int node : {lips[k].start, lips[k].end}) at_node[plan.Node(node)].push_back(k);
    if (lips[k].gap > sewn.widest) sewn.widest_place = lips[k].widest;
    sewn.widest = std::max(sewn.widest, lips[k].gap);
  }
  DisjointSets runs(Size(lips));
  for (const auto& [node, meeting] : at_node) {
    if (meeting.size() == 2) runs.Unite(meeting[0], meeting[1]);
  }
  for (const int k : cracked) sewn.cracks += runs.Find(k) == k ? 1 : 0;
}

/// For each border with free lips, the limit that would sew them all, if there is one.
std::map<int, OpenCrack> OpenCracks(const SewingPlan& plan, double from, double exact,
                                    const std::vector<double>& limits, Overlaps& overlaps) {
  SewingPlan trial = plan;
  SewSteps(trial, from, exact, limits, overlaps);
  std::map<int, OpenCrack> cracks;
  for (const int first : plan.FreeLips()) {
    const int border = plan.Lips()[first].border;
    OpenCrack& crack = cracks[border];
    double& width = crack.width;
    for (int k = first; k != plan.Lips()[first].next; k = trial.Lips()[k].next) {
      const Lip& lip = trial.Lips()[k];
      const bool is_stub = lip.collapsed && !trial.IsWhole(k);
      width = std::max(width, lip.mate >= 0 || is_stub ? lip.gap : HUGE_VAL);
      if (lip.mate >= 0 && !BoundLostBlend(trial, k, lip.mate, lip.gap)) crack.is_blend = false;
    }
  }
  return cracks;
}

/// Puts other faces, or none, in the place of some, as one step of the history.
void Replace(std::vector<TopoDS_Face>& faces, const std::map<int, std::vector<TopoDS_Face>>& images,
             BRepTools_History& history, std::vector<int>& places) {
  if (images.empty()) return;
  std::vector<TopoDS_Face> result;
  std::vector<int> moved;
  for (int f = 0; f < Size(faces); ++f) {
    const auto entry = images.find(f);
    const std::vector<TopoDS_Face> own =
        entry == images.end() ? std::vector{faces[f]} : entry->second;
    moved.push_back(own.empty() ? -1 : Size(result));
    result.insert(result.end(), own.begin(), own.end());
  }
  ShapeIndex remaining;
  for (const TopoDS_Face& face : result) TopExp::MapShapes(face, remaining);
  BRepTools_History step;
  for (const auto& [f, own] : images) {
    if (faces[f].IsNull()) continue;
    Record(step, faces[f], {own.begin(), own.end()});
    for (const TopAbs_ShapeEnum type : {TopAbs_EDGE, TopAbs_VERTEX}) {
      for (const TopoDS_Shape& part : PartsOf(faces[f], type)) {
        if (!remaining.Contains(part)) Record(step, part, {});
      }
    }
  }
  history.Merge(step);
  for (int& place : places) place = place < 0 ? -1 : moved[place];
  faces = std::move(result);
}

/// The steps of SewFaces, with what they hand on.
class Sewing {
 public:
  Sewing(std::vector<TopoDS_Face>& faces, std::optional<double> limit, BRepTools_History& history)
      : faces_(faces), limit_(limit), history_(history), plan_(faces) {
    sewn_.places.resize(faces.size());
    std::iota(sewn_.places.begin(), sewn_.places.end(), 0);
  }

  Sewn Run() {
    if (faces_.empty()) return sewn_;
    Measure();
    exact_ = std::max(kConfusion,
                      std::min({kExactWidth, kExactShare * size_, limit_.value_or(HUGE_VAL)}));
    Clean();
    if (plan_.Lips().empty()) return sewn_;
    Overlaps overlaps(faces_);
    const std::map<int, OpenCrack> open = Plan(overlaps);
    const double slack = std::max(exact_, sewn_.widest);
    const std::vector<int> twins = FindDuplicates(plan_, boxes_, slack + exact_, overlaps);
    JoinPinches(plan_, slack);
    Build(open);
    DropRedundant(twins);
    return sewn_;
  }

 private:
  void Measure() {
    Bnd_Box all;
    boxes_.clear();
    for (const TopoDS_Face& face : faces_) all.Add(boxes_.emplace_back(BoundsOf(face)));
    size_ = Diagonal(all);
  }

  /// Rids the plan of what cannot be sewn as it is: folds, and faces and edges of no size.
  void Clean() {
    std::map<int, std::vector<TopoDS_Face>> images = HalvesOfFoldedFaces(plan_, exact_);
    const std::vector<int> thin = FacesOfNoSize(plan_, kNoSizeShare * exact_);
    if (thin.size() < faces_.size()) {
      for (const int face : thin) images[face] = {};
      sewn_.faces_of_no_size = Size(thin);
    }
    sewn_.halved_faces = Size(images) - sewn_.faces_of_no_size;
    if (!images.empty()) {
      Replace(faces_, images, history_, sewn_.places);
      plan_ = SewingPlan(faces_);
      Measure();
    }
    for (const int lip : plan_.FreeLips()) {
      if (plan_.Length(lip) > kNoSizeShare * exact_ || thin.size() == faces_.size()) continue;
      plan_.Collapse(lip);
      // Readers leave the pole of a spline as a closed edge, which is no fault of the model.
      sewn_.edges_of_no_size += plan_.Lips()[lip].start != plan_.Lips()[lip].end ? 1 : 0;
    }
  }

  /// Takes all steps, and returns the cracks that are too wide for them.
  std::map<int, OpenCrack> Plan(Overlaps& overlaps) {
    std::vector<double> limits(plan_.Borders().size(),
                               std::max(exact_, limit_.value_or(kCrackShare * size_)));
    sewn_.crowded_edges = SewStep(plan_, {exact_, exact_, limits}, overlaps);
    const std::vector<double> sizes = BodySizes(plan_, boxes_, kCrackShare * size_);
    for (int k = 0; k < Size(limits); ++k) {
      const double usual = std::max(kCrackShare * sizes[k], exact_);
      const double own = 2 * BRep_Tool::Tolerance(plan_.Borders()[k].Edge());
      limits[k] =
          std::max(exact_, limit_.value_or(std::clamp(own, usual, kMostSloppiness * usual)));
    }
    sewn_.crowded_edges += SewSteps(plan_, exact_, exact_, limits, overlaps);
    ClosePinholes(plan_, limits);
    CountCracks(plan_, exact_, sewn_);
    const double narrowest = *std::min_element(limits.begin(), limits.end());
    for (int k = 0; k < Size(limits); ++k) limits[k] = kOpenCrackReach * kCrackShare * sizes[k];
    return OpenCracks(plan_, narrowest, exact_, limits, overlaps);
  }

  void Build(const std::map<int, OpenCrack>& open) {
    BRepTools_History step;
    faces_ = Rebuild(plan_, step);
    history_.Merge(step);
    for (const auto& [border, crack] : open) {
      if (crack.width == HUGE_VAL) continue;
      for (const TopoDS_Shape& edge : ImagesOf(step, plan_.Borders()[border].Edge()))
        sewn_.open_cracks.Bind(edge, crack);
    }
    for (const Lip& lip : plan_.Lips()) {
      const TopoDS_Face& face = faces_[plan_.Borders()[lip.border].Face()];
      if (lip.gap <= exact_ || face.IsNull()) continue;
      const double* known = sewn_.cracked_faces.Seek(face);
      sewn_.cracked_faces.Bind(face, std::max(lip.gap, known == nullptr ? 0 : *known));
    }
  }

  void DropRedundant(const std::vector<int>& twins) {
    std::map<int, std::vector<TopoDS_Face>> dropped;
    for (int f = 0; f < Size(faces_); ++f) {
      if (!faces_[f].IsNull() && twins[f] < 0) continue;
      dropped[f] = {};
      ++(twins[f] >= 0 ? sewn_.duplicates : sewn_.faces_of_no_size);
    }
    for (int& place : sewn_.places) place = place >= 0 && twins[place] >= 0 ? twins[place] : place;
    Replace(faces_, dropped, history_, sewn_.places);
  }

  std::vector<TopoDS_Face>& faces_;
  std::optional<double> limit_;
  BRepTools_History& history_;
  SewingPlan plan_;
  std::vector<Bnd_Box> boxes_;
  double size_ = 0;
  double exact_ = 0;
  Sewn sewn_;
};

}  // namespace

Sewn SewFaces(std::vector<TopoDS_Face>& faces, std::optional<double> limit,
              BRepTools_History& history) {
  return Sewing(faces, limit, history).Run();
}

Pieces OrientFaces(std::vector<TopoDS_Face>& faces) {
  std::vector<Adjacency> adjacencies;
  std::vector<int> with_free_edges;
  for (const EdgeUses& uses : UsesOfEdges(faces)) {
    if (uses.faces.size() == 2 && uses.faces[0] != uses.faces[1])
      adjacencies.push_back({uses.faces[0], uses.faces[1], uses.opposed});
    if (uses.faces.size() == 1) with_free_edges.push_back(uses.faces[0]);
  }
  const Orientation orientation = Orient(Size(faces), adjacencies);
  std::vector<bool> turned(orientation.pieces);
  for (int f = 0; f < Size(faces); ++f) {
    if (!orientation.flipped[f]) continue;
    faces[f].Reverse();
    turned[orientation.piece[f]] = true;
  }
  std::vector<bool> open(orientation.pieces);
  for (const int face : with_free_edges) open[orientation.piece[face]] = true;
  return {orientation.piece, open, turned};
}

}  // namespace occ_spatch
