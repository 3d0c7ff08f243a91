#include "occ_spatch/construct/weld.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <utility>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/clusters.hpp"
#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

/// Points within this share of the open edges' radius are copies.
constexpr double kCopyReach = 1e-12;
/// Those within this share of the median open edge were perhaps meant as copies.
constexpr double kNearReach = 1e-3;
/// Faces at a smaller angle are the two sides of one sheet.
constexpr double kFlatFold = 1e-6;
/// More edges than this in one place are not sorted out.
constexpr int kMaxBundle = 16;

struct FaceEdge {
  int from = 0;
  int to = 0;
  int face = 0;
};

using Bundle = std::vector<FaceEdge>;

/// Calls visit(first, last) for each run of edges whose ends have the same two keys.
template <class Key, class Visit>
void ForEachBundle(std::vector<FaceEdge> edges, const Key& key, const Visit& visit) {
  const auto ends = [&](const FaceEdge& e) -> std::pair<int, int> {
    return std::minmax({key(e.from), key(e.to)});
  };
  std::sort(edges.begin(), edges.end(), [&](const FaceEdge& a, const FaceEdge& b) {
    return std::pair(ends(a), a.face) < std::pair(ends(b), b.face);
  });
  for (auto first = edges.cbegin(), last = first; first != edges.cend(); first = last) {
    while (last != edges.cend() && ends(*last) == ends(*first)) ++last;
    visit(first, last);
  }
}

std::vector<FaceEdge> OpenEdgesOf(const Cage& cage) {
  std::vector<FaceEdge> edges;
  for (int f = 0; f < Size(cage.faces); ++f) {
    const std::vector<int>& face = cage.faces[f];
    for (int k = 0; k < Size(face); ++k) edges.push_back({face[k], face[(k + 1) % Size(face)], f});
  }
  std::vector<FaceEdge> open;
  ForEachBundle(
      std::move(edges), [](int v) { return v; },
      [&](auto first, auto last) {
        if (last - first == 1) open.push_back(*first);
      });
  return open;
}

Ball BallAround(const Cage& cage, const std::vector<FaceEdge>& edges) {
  std::vector<Point4> points;
  for (const FaceEdge& edge : edges) {
    for (const int v : {edge.from, edge.to}) points.push_back(Weighted(cage.vertices[v].XYZ()));
  }
  return Ball(points);
}

/// For each end of these edges, the lowest of its object's ends within reach of it.
std::vector<int> SitesOf(const Cage& cage, const std::vector<int>& objects,
                         const std::vector<FaceEdge>& edges, double reach) {
  std::vector<int> object_of(cage.vertices.size());
  for (const FaceEdge& edge : edges) {
    if (!objects.empty()) object_of[edge.from] = object_of[edge.to] = objects[edge.face];
  }
  std::vector<int> ends;
  for (const FaceEdge& edge : edges) ends.insert(ends.end(), {edge.from, edge.to});
  std::sort(ends.begin(), ends.end());
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  std::vector<gp_XYZ> points(ends.size());
  for (int k = 0; k < Size(ends); ++k) points[k] = cage.vertices[ends[k]].XYZ();
  const std::vector<int> lowest = Clusters(points, reach);
  std::vector<int> sites(cage.vertices.size());
  std::iota(sites.begin(), sites.end(), 0);
  std::map<std::pair<int, int>, int> first;
  for (int k = 0; k < Size(ends); ++k)
    sites[ends[k]] = first.emplace(std::pair(lowest[k], object_of[ends[k]]), ends[k]).first->second;
  return sites;
}

/// The angle about edge a from its face, through what lies behind that, to the face of b.
double AngleBehind(const Cage& cage, const FaceEdge& a, const FaceEdge& b) {
  const gp_XYZ& origin = cage.vertices[a.from].XYZ();
  const gp_XYZ axis = cage.vertices[a.to].XYZ() - origin;
  const auto normal = [&](int face) {
    gp_XYZ inwards;
    for (const int v : cage.faces[face]) inwards += cage.vertices[v].XYZ() - origin;
    return axis ^ inwards;
  };
  const gp_XYZ from = normal(a.face);
  const gp_XYZ to = normal(b.face);
  // A face with no width lies on no other.
  if (from.SquareModulus() == 0 || to.SquareModulus() == 0) return kPi;
  const double angle = AngleAbout(to, from, Normalized(axis));
  return angle < 0 ? angle + 2 * kPi : angle;
}

/// The index of the edge that edge i of a bundle would join, or −1.
int MateOf(const Cage& cage, const std::vector<int>& sites, const Bundle& bundle, int i) {
  int mate = -1;
  double least = 2 * kPi - kFlatFold;
  for (int j = 0; j < Size(bundle); ++j) {
    // Winding is mended later, so it counts only where there is a choice.
    const bool opposed = sites[bundle[i].from] == sites[bundle[j].to];
    if (bundle[i].face == bundle[j].face || (Size(bundle) > 2 && !opposed)) continue;
    const double angle = AngleBehind(cage, bundle[i], bundle[j]);
    if (angle < kFlatFold || angle >= least) continue;
    least = angle;
    mate = j;
  }
  return mate;
}

void Renumber(WeldedCage& welded, DisjointSets& copies) {
  for (int& v : welded.kept) v = copies.Find(v);
  for (std::vector<int>& face : welded.cage.faces) {
    for (int& v : face) v = copies.Find(v);
    face = WithoutRepeats(std::move(face));
    if (Size(face) < 3) face.clear();
  }
}

void CollapseEmptyEdges(WeldedCage& welded, const std::vector<FaceEdge>& open,
                        const std::vector<int>& sites) {
  DisjointSets copies(Size(sites));
  for (const FaceEdge& edge : open) {
    if (sites[edge.from] == sites[edge.to]) copies.Unite(edge.from, edge.to);
  }
  Renumber(welded, copies);
}

/// Joins open edges where an even number of them, at most `most`, are in one place.
void JoinOpenEdges(WeldedCage& welded, const std::vector<int>& sites, int most) {
  const Cage& cage = welded.cage;
  DisjointSets copies(Size(sites));
  const auto join = [&](auto first, auto last) {
    if (last - first > most || (last - first) % 2 != 0) return;
    const Bundle bundle(first, last);
    for (int i = 0; i < Size(bundle); ++i) {
      const int j = MateOf(cage, sites, bundle, i);
      if (j < i || MateOf(cage, sites, bundle, j) != i) continue;
      const bool opposed = sites[bundle[i].from] == sites[bundle[j].to];
      copies.Unite(bundle[i].from, opposed ? bundle[j].to : bundle[j].from);
      copies.Unite(bundle[i].to, opposed ? bundle[j].from : bundle[j].to);
    }
  };
  ForEachBundle(
      OpenEdgesOf(cage), [&](int v) { return sites[v]; }, join);
  Renumber(welded, copies);
}

/// One note, on the first open edge that still runs along another.
std::vector<CageNote> NotesOnGaps(const Cage& cage, const std::vector<int>& objects,
                                  double copy_reach) {
  const std::vector<FaceEdge> open = OpenEdgesOf(cage);
  if (open.empty()) return {};
  std::vector<double> lengths(open.size());
  for (int k = 0; k < Size(open); ++k) {
    lengths[k] = cage.vertices[open[k].from].Distance(cage.vertices[open[k].to]);
  }
  std::sort(lengths.begin(), lengths.end());
  const double near_reach = std::max(copy_reach, kNearReach * lengths[lengths.size() / 2]);
  const std::vector<int> sites = SitesOf(cage, objects, open, near_reach);
  std::vector<CageNote> notes;
  const auto describe = [&](auto first, auto last) {
    if (!notes.empty() || last - first < 2 || sites[first->from] == sites[first->to]) return;
    const auto point = [&](int v) { return cage.vertices[v]; };
    const auto miss = [&](int v) {
      return std::min(point(v).Distance(point(first[1].from)),
                      point(v).Distance(point(first[1].to)));
    };
    const double gap = std::max(miss(first->from), miss(first->to));
    const std::string cause =
        gap > copy_reach   ? Text("its neighbour is ", gap, " away, and only copies are welded")
        : last - first > 2 ? Text(last - first, " faces meet there")
                           : "its two faces lie on each other";
    notes.push_back({first->face, Text("the edge between vertices ", first->from + 1, " and ",
                                       first->to + 1, " stays open: ", cause)});
  };
  ForEachBundle(
      open, [&](int v) { return sites[v]; }, describe);
  return notes;
}

}  // namespace

std::vector<int> WithoutRepeats(std::vector<int> face) {
  face.erase(std::unique(face.begin(), face.end()), face.end());
  if (Size(face) > 1 && face.front() == face.back()) face.pop_back();
  return face;
}

WeldedCage WithoutWelding(const Cage& cage) {
  WeldedCage unwelded{cage, {}, std::vector<int>(cage.vertices.size())};
  std::iota(unwelded.kept.begin(), unwelded.kept.end(), 0);
  return unwelded;
}

WeldedCage Weld(const Cage& cage, const std::vector<int>& objects) {
  WeldedCage welded = WithoutWelding(cage);
  const std::vector<FaceEdge> open = OpenEdgesOf(cage);
  if (open.empty()) return welded;
  const Ball ball = BallAround(cage, open);
  const double reach = kCopyReach * ball.radius + ball.Rounding();
  const std::vector<int> sites = SitesOf(cage, objects, open, reach);
  CollapseEmptyEdges(welded, open, sites);
  // Plain pairs go first. Where bodies touch along an edge, that closes each of them.
  for (const int most : {2, kMaxBundle}) JoinOpenEdges(welded, sites, most);
  welded.notes = NotesOnGaps(welded.cage, objects, reach);
  welded.changed = welded.cage.faces != cage.faces;
  return welded;
}

}  // namespace occ_spatch
