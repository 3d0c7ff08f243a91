#include "occ_spatch/preview/curvature_scale.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"

namespace occ_spatch {
namespace {

/// The least of 1, 2 and 5 times a power of ten that is no smaller.
double RoundedUp(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= value) return factor * power;
  }
  return 10 * power;
}

}  // namespace

CurvatureScale::CurvatureScale(std::vector<float> curvatures, double size) {
  constexpr int kMostSteps = 30;
  if (curvatures.empty()) curvatures.push_back(0);
  std::sort(curvatures.begin(), curvatures.end());
  const int extreme = Size(curvatures) / 200;
  const double low = curvatures[extreme];
  const double high = curvatures[Size(curvatures) - 1 - extreme];
  // A sphere or a plane gets one colour, and not its rounding errors in all of them.
  const double span = std::max({high - low, 0.2 * std::abs(low + high) / 2, 0.01 / size});
  step_ = RoundedUp(span / kMostSteps);
  first_ = static_cast<int>(std::lround((low + high - span) / 2 / step_));
  bands_ = static_cast<int>(std::lround((low + high + span) / 2 / step_)) - first_ + 1;
  some_below_ = curvatures.front() < (first_ - 0.51) * step_;
  some_above_ = curvatures.back() > (first_ + bands_ - 0.49) * step_;
}

float CurvatureScale::Share(float curvature) const {
  // The odd offset keeps the borders of the bands off round radii.
  const double band = curvature / step_ - first_ + 0.5037;
  return static_cast<float>(std::clamp(band, 0.0, bands_ - 0.01) / bands_);
}

std::string CurvatureScale::Legend(int x, int y) const {
  constexpr int kSwatch = 24;
  const int left = x - bands_ * kSwatch / 2;
  const Palette colours = Colours();
  std::string svg = "<g class=\"legend\">\n";
  for (int k = 0; k < bands_; ++k) {
    svg += Text("<rect x=\"", left + k * kSwatch, "\" y=\"", y + 4, "\" width=\"", kSwatch,
                R"(" height="16" fill=")", colours[k], "\"/>\n");
    const bool last = k == bands_ - 1;
    if (k != 0 && !last && ((first_ + k) % 5 != 0 || k < 3 || k >= bands_ - 3)) continue;
    svg += Text("<text x=\"", left + k * kSwatch + kSwatch / 2, "\" y=\"", y + 36, "\">",
                k == 0 && some_below_ ? "≤" : "", last && some_above_ ? "≥" : "",
                std::setprecision(6), (first_ + k) * step_, "</text>\n");
  }
  return Text(svg, "</g>\n<text x=\"", x, "\" y=\"", y + 56,
              "\">Mean curvature in 1/mm; convex is positive</text>\n");
}

}  // namespace occ_spatch
