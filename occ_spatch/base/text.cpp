#include "occ_spatch/base/text.hpp"

#include <cmath>
#include <iomanip>

#include <gp_Trsf.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

std::string Counted(int count, std::string_view one, std::string_view many) {
  if (count == 1) return Text("1 ", one);
  return many.empty() ? Text(count, ' ', one, 's') : Text(count, ' ', many);
}

std::string Place(const gp_XYZ& point) {
  const auto tidy = [](double value) { return std::abs(value) < 1e-9 ? 0.0 : value; };
  return Text(std::setprecision(6), '(', tidy(point.X()), ", ", tidy(point.Y()), ", ",
              tidy(point.Z()), ')');
}

std::string Place(gp_XYZ point, const gp_Trsf& placement) {
  placement.Transforms(point);
  return Place(point);
}

std::string Lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

}  // namespace occ_spatch
