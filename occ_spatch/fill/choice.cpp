#include "occ_spatch/fill/choice.hpp"

#include <cmath>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/choose_form.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {

void CheckOptions(const FillOptions& options) {
  CheckOptions(options.conversion);
  if (!std::isfinite(options.tolerance) || options.tolerance <= 0) {
    throw Error(Text("the tolerance must be a positive number, not ", options.tolerance));
  }
  if (!(options.angle > 0 && options.angle < 90)) {
    throw Error(Text("the angle must be between 0 and 90 degrees, not ", options.angle));
  }
}

std::vector<bool> Wanted(const std::vector<Hole>& holes, const std::vector<int>& numbers) {
  std::vector<bool> wanted(holes.size());
  for (int k = 0; k < Size(holes); ++k) wanted[k] = numbers.empty() && !holes[k].outer_rim;
  for (const int number : numbers) {
    if (number < 1 || number > Size(holes)) {
      throw Error(Text("there is no hole ", number, ": the model has ",
                       Counted(Size(holes), "loop"), " of free edges"));
    }
    wanted[number - 1] = true;
  }
  return wanted;
}

std::string ProblemOf(const Hole& hole) {
  return Text("hole ", hole.number, " at ", Place(hole.place.XYZ()),
              " cannot be filled: ", hole.problem);
}

}  // namespace occ_spatch
