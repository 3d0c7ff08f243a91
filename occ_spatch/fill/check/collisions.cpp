#include "occ_spatch/fill/check/collisions.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/fill/holes/refusal.hpp"

namespace occ_spatch {
namespace {

using FacePoint = FaceSampler::Point;

// Faces lie on each other if more than this share of one's points are on the other.
constexpr double kMostContact = 0.125;
// Enough lines to find a filling that runs through a face; its edges find the rest.
constexpr int kObstacleDensity = 6;
constexpr int kMostBisections = 30;

double HeightOver(const FacePoint& foot, const gp_XYZ& point) {
  return foot.jet.Normal() * (point - foot.jet.point);
}

/// Follows lines of the face `a` past the face `b`.
class Passage {
 public:
  Passage(const FaceSampler& a, const FaceSampler& b, double margin)
      : a_(a), b_(b), margin_(margin) {}

  /// A place where the line goes through b. A line `inside` a is not to count on a's rim.
  std::optional<gp_XYZ> Follow(const FaceSampler::Line& course, bool inside) {
    if (b_.Box().IsOut(course.box)) return std::nullopt;
    const std::vector<FacePoint>& line = course.points;
    const FacePoint* last = nullptr;  // The latest point that is clear of b,
    double last_height = 0;           // and how far.
    for (int k = 0; k < Size(line); ++k) {
      const std::optional<FacePoint> foot =
          IsNear(line, k) ? b_.Project(line[k].jet.point, margin_ / 4) : std::nullopt;
      if (!foot) {
        last = nullptr;
        continue;
      }
      const double height = HeightOver(*foot, line[k].jet.point);
      if (std::abs(height) <= margin_) {
        if (inside && k > 0 && k + 1 < Size(line) && b_.IsWellInside(*foot, margin_))
          contacts.push_back(foot->jet.point);
        continue;
      }
      if (last != nullptr && height * last_height < 0) {
        if (const auto place = Bisect(last->uv, line[k].uv, height, inside)) return place;
      }
      last = &line[k];
      last_height = height;
    }
    return std::nullopt;
  }

  std::vector<gp_XYZ> contacts;  ///< The points that lie on b.

 private:
  bool IsNear(const std::vector<FacePoint>& line, int k) const {
    Bnd_Box box;
    for (int j = std::max(0, k - 1); j <= std::min(k + 1, Size(line) - 1); ++j)
      box.Add(gp_Pnt(line[j].jet.point));
    return !b_.Box().IsOut(box);
  }

  std::optional<gp_XYZ> Bisect(gp_XY from, gp_XY to, double height_at_end, bool inside) const {
    for (int step = 0; step < kMostBisections; ++step) {
      const gp_XY uv = (from + to) / 2;
      const FacePoint point{uv, a_.Surface().At(uv)};
      const std::optional<FacePoint> foot = b_.Project(point.jet.point, margin_ / 4);
      if (!foot) break;
      const double height = HeightOver(*foot, point.jet.point);
      if (std::abs(height) <= margin_ / 2) {
        if (b_.IsWellInside(*foot, margin_) && (!inside || a_.IsWellInside(point, margin_)))
          return point.jet.point;
        break;
      }
      (height * height_at_end > 0 ? to : from) = uv;
    }
    return std::nullopt;
  }

  const FaceSampler& a_;
  const FaceSampler& b_;
  double margin_;
};

std::vector<Bnd_Box> BoxesOfFaces(const std::vector<TopoDS_Face>& faces) {
  std::vector<Bnd_Box> boxes(faces.size());
  for (int f = 0; f < Size(faces); ++f) BRepBndLib::Add(faces[f], boxes[f], false);
  return boxes;
}

std::vector<Bnd_Box> CentresOfLoops(const std::vector<Loop>& loops) {
  std::vector<Bnd_Box> boxes(loops.size());
  for (int l = 0; l < Size(loops); ++l) boxes[l].Add(gp_Pnt(loops[l].centre));
  return boxes;
}

bool Covers(const FaceSampler& face, const Loop& loop, double margin) {
  return std::all_of(loop.samples.begin(), loop.samples.end(), [&](const LoopSample& sample) {
    const std::optional<FacePoint> foot = face.Project(sample.at.point, margin);
    return foot && std::abs(HeightOver(*foot, sample.at.point)) <= margin &&
           face.IsWellInside(*foot, margin);
  });
}

}  // namespace

std::optional<gp_XYZ> FindCollision(const FaceSampler& a, const FaceSampler& b, double margin) {
  Passage forth(a, b, margin);
  int points = 0;
  for (const FaceSampler::Line& line : a.Hatching()) {
    if (const auto place = forth.Follow(line, true)) return place;
    points += Size(line.points);
  }
  if (Size(forth.contacts) > kMostContact * points) return forth.contacts.front();
  // A face that is thinner than the hatching shows itself by its edges.
  Passage back(b, a, margin);
  for (const FaceSampler::Line& wire : b.Wires()) {
    if (const auto place = back.Follow(wire, false)) return place;
  }
  return std::nullopt;
}

std::optional<gp_XYZ> NormalUnder(const FaceSampler& face, const Loop& loop, double margin) {
  if (face.Box().IsOut(gp_Pnt(loop.At(0).point))) return std::nullopt;
  gp_XYZ normal;
  int inside = 0;
  for (const LoopSample& sample : loop.samples) {
    const std::optional<FacePoint> foot = face.Project(sample.at.point, margin);
    if (!foot) continue;
    if (std::abs(HeightOver(*foot, sample.at.point)) > margin) return std::nullopt;
    normal += foot->jet.Normal();
    inside += face.Domain().Contains(foot->uv) ? 1 : 0;
  }
  // Beside a seam a foot may be missed, or found in the next period.
  return 2 * inside > Size(loop.samples) ? std::optional(normal) : std::nullopt;
}

Obstacles::Obstacles(std::vector<TopoDS_Face> faces, std::vector<int> bodies,
                     const std::vector<Loop>& loops)
    : faces_(std::move(faces)),
      bodies_(std::move(bodies)),
      loops_(loops),
      face_boxes_(BoxesOfFaces(faces_)),
      loop_boxes_(CentresOfLoops(loops)) {}

const Loop* Obstacles::CoveredBy(const FaceSampler& face, const Problem& problem) const {
  const auto own = [&](const Loop& loop) {
    return std::any_of(problem.loops.begin(), problem.loops.end(),
                       [&](const Loop& mine) { return mine.role.number == loop.role.number; });
  };
  for (const int l : loop_boxes_.Meeting(face.Box())) {
    const bool alike = (loops_[l].piece < 0) == (problem.Outer().piece < 0);
    if (alike && !own(loops_[l]) && Covers(face, loops_[l], CollisionMargin(problem)))
      return &loops_[l];
  }
  return nullptr;
}

void Obstacles::Check(const FaceSampler& face, const Problem& problem) {
  if (const Loop* covered = CoveredBy(face, problem)) {
    if (!problem.islands_known) return;
    throw Refusal(HoleCause::Collides, Text("its filling would cover loop ", covered->role.number));
  }
  std::set<int> pieces;
  for (const Loop& loop : problem.loops) pieces.insert(loop.piece);
  for (const int f : face_boxes_.Meeting(face.Box())) {
    if (pieces.count(bodies_[f]) == 0) continue;
    const FaceSampler& other =
        samplers_.Get(f, [&] { return FaceSampler(faces_[f], kObstacleDensity, 1); });
    if (const auto place = FindCollision(face, other, CollisionMargin(problem)))
      throw Refusal(HoleCause::Collides,
                    "its filling would run through the model near " + problem.Where(*place));
  }
}

}  // namespace occ_spatch
