#pragma once

#include <locale>
#include <sstream>
#include <string>
#include <string_view>

class gp_Trsf;
class gp_XYZ;

namespace occ_spatch {

/// Joins the parts of a message, with reals at three digits, whatever the host's locale.
template <class... Parts>
std::string Text(const Parts&... parts) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out.precision(3);
  (out << ... << parts);
  return out.str();
}

/// "1 face", "2 faces".
std::string Counted(int count, std::string_view one, std::string_view many = {});

/// "(x, y, z)" at six digits.
std::string Place(const gp_XYZ& point);
/// The same for a point of a part that is placed in a document.
std::string Place(gp_XYZ point, const gp_Trsf& placement);

/// The text with its ASCII letters in lower case.
std::string Lower(std::string_view text);

}  // namespace occ_spatch
