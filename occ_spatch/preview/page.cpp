#include "occ_spatch/preview/page.hpp"

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"

namespace occ_spatch {
namespace {

constexpr const char* kStyle =
    "<style>path{fill-rule:evenodd;stroke-linecap:round;stroke-linejoin:round}"
    ".contour,.edge,.joint,.new,.free,.behind,.net,.dot{fill:none}"
    ".contour{stroke:#fff;stroke-opacity:.55;stroke-width:5}"
    ".edge{stroke:#14233c;stroke-width:8}.joint{stroke:#3d86d6;stroke-width:6}"
    ".new{stroke:#f08400;stroke-width:32}"
    ".free,.behind{stroke:#e0301e;stroke-width:20}"
    ".behind{stroke-width:8;stroke-opacity:.5;stroke-dasharray:24 32}"
    ".net{stroke:#b4500a;stroke-width:4}.dot{stroke:#b4500a;stroke-width:22}"
    "text{font:14px sans-serif;fill:#334;text-anchor:middle}"
    ".balloon{fill:#fff;stroke-width:1.5}.open{stroke:#e0301e}.filled{stroke:#b4500a}"
    ".hidden{stroke-dasharray:3 2;stroke-width:1}"
    ".balloon text{font-size:12px;stroke:none}</style>\n";

std::string Escaped(const std::string& text) {
  std::string escaped;
  for (const char c : Printable(text)) {
    const bool markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    escaped += markup ? Text("&#", int{c}, ';') : std::string(1, c);
  }
  return escaped;
}

}  // namespace

void Page::AddPanels(const std::vector<Panel>& panels) {
  for (int k = 0; k < Size(panels); ++k) {
    const Panel& panel = panels[k];
    const int gutter = kWidth - 2 * panel.Width();
    if (k % 2 == 0) height_ += panel.Height() + (k > 0 ? gutter : 0);
    body_ += panel.Svg(k % 2 * (panel.Width() + gutter), height_ - panel.Height());
  }
}

void Page::AddCaptions(const std::vector<std::string>& captions) {
  constexpr int kLine = 26;
  for (int k = 0; k < Size(captions); ++k) {
    body_ += Text("<text x=\"", (2 * k + 1) * kWidth / (2 * Size(captions)), "\" y=\"",
                  height_ + 16, "\">", Escaped(captions[k]), "</text>\n");
  }
  height_ += kLine;
}

void Page::AddLegend(const CurvatureScale& scale) {
  body_ += scale.Legend(kWidth / 2, height_);
  height_ += CurvatureScale::kLegendHeight;
}

std::string Page::Svg(const std::string& title) const {
  return Text(R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", kWidth, "\" height=\"", height_,
              "\" viewBox=\"0 0 ", kWidth, ' ', height_, "\">\n<title>", Escaped(title),
              "</title>\n", kStyle, R"(<rect width="100%" height="100%" fill="#fff"/>)", '\n',
              body_, "</svg>\n");
}

}  // namespace occ_spatch
