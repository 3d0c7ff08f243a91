#include "occ_spatch/convert/sheets.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "occ_spatch/convert/paper_route.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

/// What the weights of a net are divided by.
double UnitOfWeight(double least, double largest) {
  if (least <= 0 || least >= kLeastPortableWeight * largest) return largest;
  if (least * kMostPortableWeight > largest * kLeastPortableWeight)
    return std::sqrt(least * largest / (kLeastPortableWeight * kMostPortableWeight));
  // Kites of many sides have weights that span ten orders, and OCCT minds only the small ones.
  return std::sqrt(least * largest);
}

}  // namespace

const Layout& Plans::LayoutOf(int sides, Cover cover) {
  return layouts_.Get({sides, cover}, [&] { return MakeLayout(sides, cover); });
}

TensorNet Plans::NetOn(Cover cover, int sides, int depth, const std::vector<Point4>& net) {
  const Layout& layout = LayoutOf(sides, cover);
  if (patches_ == 1 && layout.faces == 1) return DirectNet(sides, depth, net, layout.chart);
  return routes_.Get({sides, depth, cover}, [&] { return DirectRoute(sides, depth, layout.chart); })
      .Apply(net);
}

int ExactDegree(int sides, int depth, Cover cover) {
  const bool lowered = sides > 3 && (cover == Cover::SideLines || cover == Cover::Kites);
  return (sides - (lowered ? 3 : 2)) * depth;
}

Sheets ExactSheets(const SPatch& patch, Cover cover, Method method, Plans& plans) {
  const int n = patch.Sides();
  const int d = patch.Depth();
  const Knots knots{ExactDegree(n, d, cover)};
  Sheets sheets{plans.LayoutOf(n, cover), knots, knots, {}};

  // Charts reach outside the polygon, where terms cancel: work on a centred net of unit size.
  const Ball ball(patch.Net());
  std::vector<Point4> net = patch.Net();
  for (Point4& point : net)
    point = Weighted((Projected(point) - ball.centre) / ball.radius, point[3]);

  const bool polynomial = n <= 4 && !patch.IsRational();
  for (int face = 0; face < sheets.layout.faces; ++face) {
    const std::vector<Point4> turned = Turned(net, n, d, face);
    TensorNet tensor = method == Method::Compose ? PaperRoute(n, d, turned, sheets.layout.chart)
                                                 : plans.NetOn(cover, n, d, turned);
    double least = std::numeric_limits<double>::max();
    double largest = 0;
    for (Point4& pole : tensor.Cells()) {
      if (polynomial) pole[3] = net[0][3];
      least = std::min(least, pole[3]);
      largest = std::max(largest, pole[3]);
    }
    const double unit = UnitOfWeight(least, largest);
    for (Point4& pole : tensor.Cells()) {
      for (double& coordinate : pole) coordinate /= unit;
      for (int c = 0; c < 3; ++c)
        pole[c] = ball.radius * pole[c] + pole[3] * ball.centre.Coord(c + 1);
    }
    sheets.nets.push_back(std::move(tensor));
  }
  return sheets;
}

}  // namespace occ_spatch
