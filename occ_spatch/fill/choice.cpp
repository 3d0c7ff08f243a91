#include "occ_spatch/fill/choice.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/choose_form.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

// Below this the face bends sharply at its rim, and above it overshoots and folds.
constexpr double kLeastBulge = 0.25;
constexpr double kMostBulge = 2.5;

}  // namespace

void CheckOptions(const FillOptions& options) {
  CheckOptions(options.conversion);
  if (options.conversion.portable)
    throw Error(ErrorCode::BadArgument,
                "a filling is trimmed, so it cannot be asked to be portable");
  if (!std::isfinite(options.tolerance) || options.tolerance <= 0) {
    throw Error(ErrorCode::BadArgument,
                Text("the tolerance must be a positive number, not ", options.tolerance));
  }
  if (!(options.angle > 0 && options.angle < 90)) {
    throw Error(ErrorCode::BadArgument,
                Text("the angle must be between 0 and 90 degrees, not ", options.angle));
  }
  if (!std::isfinite(options.curvature) || options.curvature <= 0) {
    throw Error(ErrorCode::BadArgument,
                Text("the jump of curvature must be a positive number, not ", options.curvature));
  }
  std::set<int> joined;
  for (const std::array<int, 2>& pair : options.joins) {
    for (const int number : pair) {
      if (!joined.insert(number).second)
        throw Error(ErrorCode::BadArgument,
                    Text("loop ", number, " can be joined to only one other"));
    }
  }
  if (options.sew && !(std::isfinite(*options.sew) && *options.sew >= 0)) {
    throw Error(ErrorCode::BadArgument,
                Text("the widest crack to sew must be 0 or more, not ", *options.sew));
  }
  if (!(options.bulge >= kLeastBulge && options.bulge <= kMostBulge)) {
    throw Error(ErrorCode::BadArgument, Text("the bulge must be from ", kLeastBulge, " to ",
                                             kMostBulge, ", not ", options.bulge));
  }
  for (const TopoDS_Shape& guide : options.guides) {
    if (guide.IsNull() || !FacesOf(guide).empty() || PartsOf(guide, TopAbs_VERTEX).empty())
      throw Error(ErrorCode::BadArgument, "a guide must be curves or points, and have no faces");
  }
  for (const gp_Pnt& point : options.through) {
    if (!(point.XYZ().Modulus() <= kMaxCoordinate))
      throw Error(ErrorCode::BadArgument, "the point " + Place(point.XYZ()) + " is out of range");
  }
}

std::vector<bool> Wanted(const std::vector<Hole>& holes, const FillOptions& options) {
  const auto numbered = [&](int number) -> const Hole& {
    if (number >= 1 && number <= Size(holes)) return holes[number - 1];
    throw Error(ErrorCode::BadArgument, Text("there is no hole ", number, ": the model has ",
                                             Counted(Size(holes), "loop"), " of free edges"));
  };
  const auto outer = [](const Hole& hole) {
    return hole.island_of > 0 ? hole.island_of : hole.number;
  };
  std::vector<bool> wanted(holes.size());
  for (int k = 0; k < Size(holes); ++k) wanted[k] = options.holes.empty() && !holes[k].outer_rim;
  for (const int number : options.holes) wanted[outer(numbered(number)) - 1] = true;
  for (int k = 0; k < Size(holes); ++k) wanted[k] = wanted[outer(holes[k]) - 1];
  for (const auto& [a, b] : options.joins) {
    if (numbered(a).joined_to != numbered(b).number)
      throw Error(ErrorCode::BadArgument,
                  Text("loops ", a, " and ", b, " are in different parts, and cannot be joined"));
  }
  for (const SideContinuity& entry : options.sides) {
    const int sides = Size(numbered(entry.hole).rim);
    if (entry.side < 1 || entry.side > sides) {
      throw Error(ErrorCode::BadArgument, Text("there is no side ", entry.side, ": hole ",
                                               entry.hole, " has ", Counted(sides, "side")));
    }
  }
  if (!options.through.empty() && std::count(wanted.begin(), wanted.end(), true) == 0)
    throw Error(ErrorCode::BadArgument, "there is no hole to fill through the point " +
                                            Place(options.through.front().XYZ()));
  return wanted;
}

std::string ProblemOf(const Hole& hole) {
  return Text("hole ", hole.number, " at ", Place(hole.place.XYZ()),
              " cannot be filled: ", hole.problem);
}

}  // namespace occ_spatch
