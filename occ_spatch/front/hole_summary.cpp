#include "occ_spatch/front/hole_summary.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <map>
#include <set>
#include <utility>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/convert/names.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/fill/names.hpp"
#include "occ_spatch/front/summary.hpp"

namespace occ_spatch {
namespace {

constexpr int kMostHoleLines = 12;
constexpr int kMostSideLines = 24;
// More failures of one cause than this get only so many lines of their own.
constexpr int kFewFailures = 8;
constexpr int kFailureLines = 2;

std::string KindOf(const Hole& hole) {
  if (hole.construction) return ", construction geometry";
  if (hole.crack > 0) return Text(", a crack that --sew ", hole.crack, " would close");
  return hole.outer_rim ? ", an outer rim" : "";
}

/// The holes of one cause, after those that have a line of their own.
std::string MoreFailures(const std::vector<const Hole*>& holes) {
  std::string numbers;
  for (int k = kFailureLines; k < std::min(Size(holes), kFailureLines + kMostHoleLines); ++k)
    numbers += Text(k > kFailureLines ? ", " : "", holes[k]->number);
  if (Size(holes) > kFailureLines + kMostHoleLines) numbers += ", …";
  return Text(Size(holes) - kFailureLines, " more holes cannot be filled for the same cause, ",
              NameOf(holes.front()->cause), ": ", numbers);
}

std::string Introduce(const Hole& hole) {
  if (hole.surface == FillSurface::Grown) {
    return Text("hole ", hole.number, ": removed faces, ", hole.size, " mm across, at ",
                Place(hole.place.XYZ()));
  }
  return Text("hole ", hole.number, ": ", Counted(Size(hole.rim), "side"), ", ", hole.size,
              " mm across, at ", Place(hole.place.XYZ()), KindOf(hole),
              hole.island_of > 0 ? Text(", an island of hole ", hole.island_of) : "",
              hole.joined_to > 0 ? Text(", joined to hole ", hole.joined_to) : "");
}

/// With the digits that a drawing has, and without the last ones of a fit.
std::string Dimension(double value) { return Text(std::setprecision(7), value); }

std::string Rounded(const gp_XYZ& point) {
  constexpr double kGrain = 1e-7;
  const auto rounded = [](double x) { return std::round(x / kGrain) * kGrain + 0.0; };
  return Place({rounded(point.X()), rounded(point.Y()), rounded(point.Z())});
}

std::string ExactSurfaceOf(const Hole& hole) {
  const std::string origin = Rounded(hole.axis.Location().XYZ());
  const std::string along = " along " + Rounded(hole.axis.Direction().XYZ());
  const std::string about = ", about an axis through " + origin + along;
  const std::string radius = Dimension(hole.radius);
  switch (hole.surface) {
    case FillSurface::Cylinder:
      return "a cylinder of radius " + radius + " mm" + about;
    case FillSurface::Cone:
      return Text("a cone of half angle ", Dimension(hole.half_angle), "°", about,
                  ", with the radius ", radius, " mm there");
    case FillSurface::Sphere:
      return "a sphere of radius " + radius + " mm, about " + origin;
    case FillSurface::Torus:
      return Text("a torus of radii ", radius, " and ", Dimension(hole.minor_radius), " mm", about);
    case FillSurface::Extrusion:
      return "the extrusion of one of its curves" + along;
    case FillSurface::Revolution:
      return "the revolution of one of its curves" + about;
    default:
      return "its neighbour's own surface";
  }
}

std::string SurfaceOf(const Hole& hole) {
  const PatchReport& patch = hole.patch;
  if (hole.island_of > 0)
    return hole.surface == FillSurface::Several ? "a loop of its faces"
                                                : "an inner wire of its face";
  if (!IsFirstLoop(hole)) return "the other rim of its wall";
  if (hole.surface == FillSurface::Grown)
    return Counted(patch.faces, "neighbour has grown", "neighbours have grown");
  if (hole.surface == FillSurface::Several) return Counted(patch.faces, "face");
  if (hole.surface == FillSurface::Plane) return "a plane";
  if (HasAxis(hole.surface) || hole.surface == FillSurface::Neighbour) return ExactSurfaceOf(hole);
  const std::string radius = Text(", least radius ", hole.least_radius, " mm");
  if (hole.surface == FillSurface::BSpline)
    return Text("a trimmed B-spline of degree ", hole.degree, " with ", patch.poles, " poles",
                radius);
  return Text("an S-patch of depth ", hole.degree, " as ", NameOf(patch.form), ", ",
              Counted(patch.faces, "face"), " of degree ", patch.degree[0], 'x', patch.degree[1],
              radius);
}

bool IsCreased(const HoleSide& side) {
  return (side.continuity == Continuity::G0 && side.kink > 0) || side.fade > 0;
}

std::string GuideLines(const Hole& hole) {
  std::string text;
  double farthest = 0;
  for (const HoleGuide& guide : hole.guides) {
    text += Text("  guide ", guide.number, ": through ", Place(guide.place.XYZ()), ", met within ",
                 guide.distance, " mm\n");
    farthest = std::max(farthest, guide.distance);
  }
  if (Size(hole.guides) <= kMostSideLines) return text;
  return Text("  ", hole.guides.size(), " guides, met within ", farthest, " mm\n");
}

std::string SideLines(const Hole& hole) {
  std::string text;
  for (const HoleSide& side : hole.rim) {
    text += Text("  side ", side.number, ": ", NameOf(side.continuity));
    if (!hole.filled) {
      text += Text(", ", side.length, " mm long, through ", Place(side.place.XYZ()), '\n');
      continue;
    }
    text += Text(", gap ", side.gap, " mm, ", IsCreased(side) ? "a crease of " : "kink ", side.kink,
                 "°");
    if (side.fade > 0)
      text += Text(" that fades within ", side.fade, " of its ", side.length, " mm");
    if (side.continuity == Continuity::G2)
      text += Text(", jump of curvature ", side.curvature_jump, '%');
    text += '\n';
  }
  return text;
}

bool HaveFewSides(const std::vector<Hole>& holes) {
  int sides = 0;
  for (const Hole& hole : holes) sides += hole.outer_rim && !hole.filled ? 0 : Size(hole.rim);
  return sides <= kMostSideLines;
}

std::string WhyNothing(const std::vector<Hole>& holes) {
  if (holes.empty()) return "the model has no holes";
  const auto failed = [](const Hole& hole) { return !hole.problem.empty(); };
  if (std::any_of(holes.begin(), holes.end(), failed)) return "no hole could be closed";
  if (std::all_of(holes.begin(), holes.end(), [](const Hole& h) { return h.construction; }))
    return "the model has no holes, only construction geometry";
  return holes.size() == 1 ? "its one loop is the outer rim of a sheet"
                           : "its loops are outer rims of sheets";
}

std::string Totals(const std::vector<Hole>& holes) {
  int filled = 0;
  int approximated = 0;
  int creases = 0;
  double gap = 0;
  double kink = -1;
  double fade = 0;
  for (const Hole& hole : holes) {
    if (!hole.filled) continue;
    ++filled;
    approximated += hole.patch.exact ? 0 : 1;
    gap = std::max(gap, hole.gap);
    for (const HoleSide& side : hole.rim) {
      if (side.continuity != Continuity::G0 && side.fade == 0) kink = std::max(kink, side.kink);
      creases += side.continuity == Continuity::G0 && side.kink > 0 ? 1 : 0;
      fade += side.fade;
    }
  }
  std::string text =
      Text("filled ", filled, " of ", Counted(Size(holes), "loop"), "; largest gap ", gap, " mm");
  if (kink >= 0) text += Text(", largest kink ", kink, "°", creases > 0 ? " where tangent" : "");
  if (creases > 0) text += "; " + Counted(creases, "side is a crease", "sides are creases");
  const auto guess = [](const Hole& hole) { return !hole.guess.empty() && IsFirstLoop(hole); };
  if (const auto guesses = static_cast<int>(std::count_if(holes.begin(), holes.end(), guess)))
    text += "; " + Counted(guesses, "is a guess", "are guesses");
  if (fade > 0) text += Text("; creases fade along ", fade, " mm");
  if (approximated > 0) text += Text("; ", approximated, " with an approximation of the S-patch");
  return text + '\n';
}

/// Holes with the same guess share one note.
std::vector<std::string> NotesOnGuesses(const std::vector<Hole>& holes) {
  std::vector<std::pair<std::string, std::vector<int>>> guesses;
  std::map<std::string, int> index;
  for (const Hole& hole : holes) {
    if (hole.guess.empty() || !IsFirstLoop(hole)) continue;
    const auto [known, fresh] = index.try_emplace(hole.guess, Size(guesses));
    if (fresh) guesses.emplace_back(hole.guess, std::vector<int>());
    guesses[known->second].second.push_back(hole.number);
  }
  std::vector<std::string> notes;
  for (const auto& [guess, numbers] : guesses) {
    if (Size(notes) == kMostHoleLines) {
      notes.push_back(Counted(Size(guesses) - kMostHoleLines, "more guess is", "more guesses are") +
                      " in the full report");
      break;
    }
    std::string named = Text(numbers.size() == 1 ? "hole " : "holes ", numbers.front());
    for (int k = 1; k < std::min(Size(numbers), kMostHoleLines); ++k)
      named += Text(", ", numbers[k]);
    if (Size(numbers) > kMostHoleLines)
      named += Text(" and ", Size(numbers) - kMostHoleLines, " more");
    notes.push_back(Text("a guess at ", named, ": ", guess));
  }
  return notes;
}

/// Under G1 or G2, only such a side is G0 without having been set on its own.
bool HasBareSide(const std::vector<Hole>& holes, const Request& request) {
  if (!request.edges.empty()) {
    return std::any_of(request.edges.begin(), request.edges.end(),
                       [](const EdgeChoice& edge) { return edge.face == 0 && !edge.continuity; });
  }
  std::set<std::pair<int, int>> own;
  for (const SideContinuity& side : request.fill.sides) own.emplace(side.hole, side.side);
  for (const Hole& hole : holes) {
    for (const HoleSide& side : hole.rim) {
      if (hole.filled && side.continuity == Continuity::G0 &&
          own.count({hole.number, side.number}) == 0)
        return true;
    }
  }
  return false;
}

bool HasNoTangentSide(const Hole& hole) {
  const auto creased = [](const HoleSide& side) { return side.continuity == Continuity::G0; };
  return hole.filled && hole.island_of == 0 &&
         std::all_of(hole.rim.begin(), hole.rim.end(), creased);
}

}  // namespace

std::string ListHoles(const std::vector<Hole>& holes) {
  const bool sides = HaveFewSides(holes);
  std::string text;
  for (const Hole& hole : holes)
    text += Introduce(hole) + '\n' + (sides && !hole.outer_rim ? SideLines(hole) : "");
  return text;
}

std::string DescribeCracks(const Healing& healing) {
  return Text(Counted(healing.cracks, "crack"), healing.cracks > 1 ? ", the widest " : ", ",
              healing.widest_crack, " mm wide at ", Place(healing.widest_crack_place.XYZ()));
}

std::vector<std::string> Failures(const std::vector<Hole>& holes) {
  const auto failed = [](const Hole& hole) { return !hole.problem.empty() && IsFirstLoop(hole); };
  std::map<HoleCause, std::vector<const Hole*>> alike;
  for (const Hole& hole : holes) {
    if (failed(hole)) alike[hole.cause].push_back(&hole);
  }
  std::vector<std::string> lines;
  for (const Hole& hole : holes) {
    if (!failed(hole)) continue;
    const std::vector<const Hole*>& group = alike[hole.cause];
    const bool many = Size(group) > kFewFailures;
    if (!many || &hole < group[kFailureLines]) lines.push_back(ProblemOf(hole));
    if (many && &hole == group[kFailureLines - 1]) lines.push_back(MoreFailures(group));
  }
  return lines;
}

int CountValidSolids(const TopoDS_Shape& shape, const Healing& healing) {
  int count = 0;
  for (const TopoDS_Shape& solid : PartsOf(shape, TopAbs_SOLID)) {
    const auto same = [&](const TopoDS_Shape& body) { return body.IsPartner(solid); };
    count +=
        std::none_of(healing.invalid_bodies.begin(), healing.invalid_bodies.end(), same) ? 1 : 0;
  }
  return count;
}

std::string Summarize(const std::vector<Hole>& holes, const Healing& healing) {
  const bool any = std::any_of(holes.begin(), holes.end(), [](const Hole& h) { return h.filled; });
  const bool few = Size(holes) <= kMostHoleLines;
  const bool sides = HaveFewSides(holes);
  std::string text = healing.cracks > 0 ? "sewed " + DescribeCracks(healing) + '\n' : "";
  if (!any) text += "nothing was filled: " + WhyNothing(holes) + '\n';
  for (const std::string& failure : Failures(holes)) text += "left open: " + failure + '\n';
  for (const Hole& hole : holes) {
    if (!hole.problem.empty()) continue;
    if (few && !hole.filled) {
      text += Introduce(hole) + " -> not filled\n";
    } else if (few) {
      text += Introduce(hole) + " -> " + SurfaceOf(hole) +
              (hole.guess.empty() ? "\n" : "; a guess\n") + (sides ? SideLines(hole) : "") +
              GuideLines(hole);
    }
  }
  std::vector<PatchReport> patches;
  for (const Hole& hole : holes) {
    if (hole.filled && IsFirstLoop(hole)) patches.push_back(hole.patch);
  }
  return any ? text + Totals(holes) + WarningLine(patches, "") : text;
}

std::vector<std::string> NotesOnFill(const std::vector<Hole>& holes, const Request& request) {
  std::vector<std::string> notes = NotesOnGuesses(holes);
  const Continuity asked = request.fill.continuity;
  if ((asked == Continuity::G1 || asked == Continuity::G2) && HasBareSide(holes, request)) {
    notes.push_back(
        Text("edges without a face to continue are met in position only, and not ", NameOf(asked)));
  }
  if (request.fill.bulge != 1 && std::any_of(holes.begin(), holes.end(), HasNoTangentSide))
    notes.emplace_back(
        "the bulge has no effect on a face without a tangent side; try continuity smooth");
  return notes;
}

}  // namespace occ_spatch
