#include "occ_spatch/preview/trace.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

/// Two neighbouring pixels, as x, y, x, y: first the one at or above the level.
using Crossing = std::array<int, 4>;

/// For each crossing, the next one along its curve.
std::map<Crossing, Crossing> Links(const Grid<float>& field, float level,
                                   const std::function<bool(int, int)>& use) {
  std::map<Crossing, Crossing> links;
  for (int x = 0; x + 1 < field.Rows(); ++x) {
    const float* left = &field(x, 0);
    const float* right = &field(x + 1, 0);
    for (int y = 0; y + 1 < field.Columns(); ++y) {
      const auto [least, most] = std::minmax({left[y], left[y + 1], right[y], right[y + 1]});
      if (least >= level || most < level || !use(x, y)) continue;
      const std::array<int, 4> xs{x, x + 1, x + 1, x};
      const std::array<int, 4> ys{y, y, y + 1, y + 1};
      const auto high = [&](int k) { return field(xs[k % 4], ys[k % 4]) >= level; };
      for (int k = 0; k < 4; ++k) {
        if (high(k) || !high(k + 1)) continue;
        int last = k + 1;
        while (high(last + 1)) ++last;
        const auto crossing = [&](int a, int b) {
          return Crossing{xs[a % 4], ys[a % 4], xs[b % 4], ys[b % 4]};
        };
        links[crossing(k + 1, k)] = crossing(last, last + 1);
      }
    }
  }
  return links;
}

}  // namespace

std::vector<Stroke> TraceLevel(const Grid<float>& field, float level,
                               const std::function<bool(int, int)>& use) {
  std::map<Crossing, Crossing> links = Links(field, level, use);
  const auto point = [&](const Crossing& c) {
    const float high = field(c[0], c[1]);
    const float low = field(c[2], c[3]);
    // A jump is a silhouette, which all levels must draw in the same place.
    const double t = low == kUnpainted ? 0.5 : (high - level) / (high - low);
    return (1 - t) * gp_XY(c[0], c[1]) + t * gp_XY(c[2], c[3]);
  };
  std::vector<Stroke> strokes;
  const auto follow = [&](Crossing at) {
    Stroke& stroke = strokes.emplace_back(1, point(at));
    for (auto link = links.find(at); link != links.end(); link = links.find(at)) {
      at = link->second;
      links.erase(link);
      stroke.push_back(point(at));
    }
  };
  std::set<Crossing> starts;
  for (const auto& link : links) starts.insert(link.first);
  for (const auto& link : links) starts.erase(link.second);
  for (const Crossing& start : starts) follow(start);
  while (!links.empty()) follow(links.begin()->first);
  return strokes;
}

Stroke Simplified(const Stroke& stroke, double slack) {
  Stroke kept{stroke.front()};
  std::vector<std::pair<int, int>> parts{{0, Size(stroke) - 1}};
  while (!parts.empty()) {
    const auto [first, last] = parts.back();
    parts.pop_back();
    const gp_XY chord = stroke[last] - stroke[first];
    int farthest = first;
    double most = slack;
    for (int k = first + 1; k < last; ++k) {
      const gp_XY offset = stroke[k] - stroke[first];
      const double t = std::clamp(offset * chord / std::max(chord * chord, 1e-12), 0.0, 1.0);
      const double distance = (offset - t * chord).Modulus();
      if (distance <= most) continue;
      most = distance;
      farthest = k;
    }
    if (farthest == first) {
      kept.push_back(stroke[last]);
    } else {
      parts.emplace_back(farthest, last);
      parts.emplace_back(first, farthest);
    }
  }
  return kept;
}

}  // namespace occ_spatch
