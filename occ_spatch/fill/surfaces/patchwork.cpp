#include "occ_spatch/fill/surfaces/patchwork.hpp"

#include <algorithm>
#include <memory>

#include <TopExp.hxx>

#include "occ_spatch/fill/candidate/attach.hpp"

namespace occ_spatch {
namespace {

// In degrees. With a larger kink one face lies back on another.
constexpr double kFoldedBack = 178;
// Normals are compared at so many points inside an edge.
constexpr int kNormalProbes = 3;

/// The edges as loops, the largest first; none if they do not close.
std::vector<Loop> Chained(std::vector<BoundaryEdge> edges, int piece) {
  const auto follows = [](const BoundaryEdge& edge, const BoundaryEdge& before) {
    return TopExp::FirstVertex(edge.Edge(), true).IsSame(TopExp::LastVertex(before.Edge(), true));
  };
  std::vector<Loop> loops;
  for (auto start = edges.begin(), at = start; at != edges.end(); ++at) {
    const auto next = std::find_if(at + 1, edges.end(),
                                   [&](const BoundaryEdge& edge) { return follows(edge, *at); });
    if (next != edges.end()) {
      std::iter_swap(at + 1, next);
      continue;
    }
    if (!follows(*start, *at)) return {};
    loops.emplace_back(std::vector(start, at + 1), piece);
    start = at + 1;
  }
  std::stable_sort(loops.begin(), loops.end(),
                   [](const Loop& a, const Loop& b) { return a.radius > b.radius; });
  return loops;
}

double ShareAt(int probe) { return (probe + 0.5) / kNormalProbes; }

std::vector<gp_XYZ> NormalsAlong(const RimPiece& piece, const Problem& problem,
                                 const TopoDS_Face& face) {
  std::vector<gp_XYZ> normals;
  for (int k = 0; k < kNormalProbes; ++k) {
    const gp_XY uv = piece.pcurve->Value(piece.Source(problem).Parameter(ShareAt(k))).XY();
    normals.push_back(FaceSurface(face).At(uv).Normal());
  }
  return normals;
}

}  // namespace

Patchwork::Patchwork(const Problem& problem, const Judge& judge)
    : posed_(problem),
      problem_(WithAutomaticSides(problem, Continuity::G0)),
      judge_(judge.Aside(problem_)),
      edges_(problem_) {}

BoundaryEdge Patchwork::CopyOf(const EdgeId& id) {
  const RimPiece& piece = pieces_[id] = edges_.Piece(id.first, id.second);
  BoundaryEdge edge = piece.Source(problem_);
  edge.Rebind(piece.edge);
  return edge;
}

/// Its sides on the rim keep the goals that they have in the whole problem.
Problem Patchwork::ProblemOf(std::vector<Loop> loops) const {
  Problem part{std::move(loops), problem_.limits, problem_.conversion, problem_.placement};
  part.islands_known = false;
  for (const Loop& loop : part.loops) {
    std::vector<Goal>& goals = part.goals.emplace_back();
    for (const LoopSide& side : loop.sides) {
      const auto own = std::find_if(pieces_.begin(), pieces_.end(), [&](const auto& entry) {
        return entry.second.edge.IsSame(loop.edges[side.first].Edge());
      });
      const bool posed = own != pieces_.end() && own->first.first < Size(posed_.loops);
      goals.push_back(posed ? posed_.GoalAt(own->first.first, own->first.second) : Goal());
    }
  }
  return part;
}

/// The loop, on copies of its edges.
Loop Patchwork::Adopt(const Loop& loop, bool reversed) {
  const auto same = [&](const Loop& own) { return own.role.number == loop.role.number; };
  const auto l =
      std::find_if(problem_.loops.begin(), problem_.loops.end(), same) - problem_.loops.begin();
  if (l == Size(problem_.loops)) {
    problem_.loops.push_back(loop);
    problem_.goals.emplace_back(loop.sides.size());
  }
  Loop& own = problem_.loops[l];
  if (reversed) {
    own = own.Reversed();
    problem_.goals[l].assign(own.sides.size(), {});
  }
  own.role.island_of = problem_.Outer().role.number;
  own.role.outer_rim = false;
  Loop copy = own;
  for (int e = 0; e < Size(copy.edges); ++e) copy.edges[e] = CopyOf({static_cast<int>(l), e});
  return copy;
}

std::vector<Loop> Patchwork::IslandsOn(const FaceSampler& face) {
  const Loop& outer = posed_.Outer();
  const double margin = CollisionMargin(problem_);
  std::vector<Loop> islands;
  std::vector<Region> taken;
  for (const Loop& any : judge_.LoopsOfModel()) {
    const auto same = [&](const Loop& own) { return own.role.number == any.role.number; };
    const auto own = std::find_if(posed_.loops.begin(), posed_.loops.end(), same);
    const Loop& loop = own == posed_.loops.end() ? any : *own;
    const bool may_be_island = own != posed_.loops.end()
                                   ? loop.role.island_of > 0
                                   : posed_.Rims() == 1 && loop.role.number > outer.role.number &&
                                         loop.role.island_of == 0 && loop.role.joined_to == 0;
    if (!may_be_island || loop.piece < 0 || face.Box().IsOut(gp_Pnt(loop.At(0).point))) continue;
    const std::optional<gp_XYZ> normal = NormalUnder(face, loop, margin);
    if (!normal) continue;
    Region::Polygon polygon;
    for (const LoopSample& sample : loop.samples) {
      if (const auto foot = face.Project(sample.at.point, margin)) polygon.push_back(foot->uv);
    }
    const auto holds = [&](const Region& island) { return island.Contains(polygon.front()); };
    const bool reversed = loop.area * *normal > 0;
    if (std::any_of(taken.begin(), taken.end(), holds) || (reversed && loop.piece == outer.piece))
      continue;
    taken.emplace_back(std::vector<Region::Polygon>{polygon});
    islands.push_back(Adopt(loop, reversed));
  }
  return islands;
}

bool Patchwork::AddFace(const std::vector<EdgeId>& rim, const std::vector<TopoDS_Edge>& inner,
                        const Solver& solver) {
  std::vector<BoundaryEdge> chain;
  chain.reserve(rim.size() + inner.size());
  for (const EdgeId& id : rim) chain.push_back(CopyOf(id));
  for (const TopoDS_Edge& edge : inner) chain.emplace_back(SupportedEdge{edge, {}});
  std::vector<Loop> loops = Chained(std::move(chain), posed_.Outer().piece);
  if (loops.empty()) return false;
  Problem part = ProblemOf(loops);
  const auto solve = [&] {
    Judge judge = judge_.Aside(part);
    return solver(part, judge);
  };
  std::optional<Filling> filling = solve();
  if (!filling || Size(filling->candidate.faces) != 1) return false;
  for (Loop& island : IslandsOn(filling->measures.samplers.front()))
    loops.push_back(std::move(island));
  if (Size(loops) > Size(part.loops)) {
    part = ProblemOf(std::move(loops));
    filling = solve();
    if (!filling) return false;
  }

  const Candidate& own = filling->candidate;
  const Attached attached = Attach(own, filling->measures.deviations, RimEdges(part, true));
  if (!attached.cuts.empty()) return false;
  for (const RimPiece& piece : own.rim) {
    const BoundaryEdge& source = piece.Source(part);
    std::vector<gp_XYZ> normals = NormalsAlong(piece, part, own.faces.front());
    const auto whole = std::find_if(pieces_.begin(), pieces_.end(), [&](const auto& entry) {
      return entry.second.edge.IsSame(source.Edge());
    });
    if (whole == pieces_.end()) {
      normals_.resize(std::max(Size(normals_), inner_.Add(source.Edge())));
      normals_[inner_.FindIndex(source.Edge()) - 1].push_back(std::move(normals));
      continue;
    }
    if (Kink(normals[kNormalProbes / 2], source.At(0.5).neighbour.Normal()) > kFoldedBack)
      return false;
    whole->second.face = Size(candidate_.faces);
    whole->second.pcurve = piece.pcurve;
    whole->second.samples = piece.samples;
  }
  candidate_.faces.push_back(attached.faces.front());
  candidate_.degree = std::max(candidate_.degree, own.degree);
  candidate_.rounding = std::max(candidate_.rounding, own.rounding);
  return true;
}

double Patchwork::KinkAlong(const TopoDS_Edge& inner) const {
  const std::vector<std::vector<gp_XYZ>>& sides = normals_[inner_.FindIndex(inner) - 1];
  double kink = 0;
  for (int k = 0; k < kNormalProbes; ++k)
    kink = std::max(kink, Kink(sides.front()[k], sides.back()[kNormalProbes - 1 - k]));
  return kink;
}

std::optional<Filling> Patchwork::Finish() {
  int edges = 0;
  for (const Loop& loop : problem_.loops) edges += Size(loop.edges);
  if (edges != Size(pieces_)) return std::nullopt;
  for (int k = 1; k <= inner_.Extent(); ++k) {
    if (KinkAlong(TopoDS::Edge(inner_(k))) > kFoldedBack) return std::nullopt;
  }
  for (const auto& [id, piece] : pieces_) candidate_.rim.push_back(piece);
  candidate_.kind = FillSurface::Several;
  candidate_.report = ReportOn(candidate_.faces);
  std::optional<Filling> filling = judge_.Submit(candidate_).accepted;
  if (!filling) return std::nullopt;
  const std::vector<FaceSampler>& faces = filling->measures.samplers;
  for (const FaceSampler& a : faces) {
    for (const FaceSampler& b : faces) {
      if (&a != &b && FindCollision(a, b, CollisionMargin(problem_))) return std::nullopt;
    }
  }
  filling->problem = std::make_shared<Problem>(problem_);
  return filling;
}

}  // namespace occ_spatch
