#pragma once

#include <string>
#include <vector>

#include "occ_spatch/preview/curvature_scale.hpp"
#include "occ_spatch/preview/panel.hpp"

namespace occ_spatch {

/// An SVG document, filled from the top down.
class Page {
 public:
  static constexpr int kWidth = 880;

  /// Panels of one size, two in a row.
  void AddPanels(const std::vector<Panel>& panels);
  /// Side by side, in equal shares of the width.
  void AddCaptions(const std::vector<std::string>& captions);
  void AddLegend(const CurvatureScale& scale);

  std::string Svg(const std::string& title) const;

 private:
  std::string body_;
  int height_ = 0;
};

}  // namespace occ_spatch
