#include "tests/support/stl_file.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <map>
#include <stdexcept>

namespace occ_spatch::test {

StlFile::StlFile(const std::string& bytes) {
  using Corner = std::array<float, 3>;
  std::uint32_t count = 0;
  std::memcpy(&count, &bytes.at(80), sizeof count);
  if (bytes.size() != 84 + std::size_t{50} * count) throw std::runtime_error("no binary STL");
  std::map<std::pair<Corner, Corner>, int> balance;
  for (std::size_t at = 84 + sizeof(Corner); at < bytes.size(); at += 50) {
    std::array<Corner, 3> corners{};
    std::memcpy(corners.data(), &bytes[at], sizeof corners);
    std::array<gp_XYZ, 3> points;
    for (int k = 0; k < 3; ++k) {
      const Corner& from = corners.at(k);
      const Corner& to = corners.at((k + 1) % 3);
      balance[std::minmax(from, to)] += from < to ? 1 : -1;
      points.at(k) = {from[0], from[1], from[2]};
    }
    middles.push_back((points[0] + points[1] + points[2]) / 3);
    volume += (points[0] - middles[0]).DotCross(points[1] - middles[0], points[2] - middles[0]) / 6;
  }
  for (const auto& [side, excess] : balance) open_sides += std::abs(excess);
}

}  // namespace occ_spatch::test
