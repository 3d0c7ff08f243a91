#include "occ_spatch/system/numbers.hpp"

#ifndef __cpp_lib_to_chars
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>
#ifdef __APPLE__
#include <xlocale.h>
#endif
#endif

namespace occ_spatch {

std::from_chars_result ReadReal(std::string_view text, double& value) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(text.data(), text.data() + text.size(), value);
#else
  static const locale_t kClassic = newlocale(LC_ALL_MASK, "C", nullptr);
  // strtod also takes spaces and a plus in front, and hexadecimal numbers.
  const std::string word(text.substr(0, text.find_first_of("xX \t\n\v\f\r")));
  if (word[0] == '+') return {text.data(), std::errc::invalid_argument};
  char* stop = nullptr;
  errno = 0;
  const double read = strtod_l(word.c_str(), &stop, kClassic);
  const char* const end = text.data() + (stop - word.c_str());
  if (end == text.data()) return {end, std::errc::invalid_argument};
  if (errno == ERANGE && (read == 0 || std::isinf(read)))
    return {end, std::errc::result_out_of_range};
  value = read;
  return {end, std::errc()};
#endif
}

}  // namespace occ_spatch
