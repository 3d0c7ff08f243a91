#include "occ_spatch/fill/filling.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/bernstein/labels.hpp"
#include "occ_spatch/brep/deviation.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/fill/outline.hpp"

namespace occ_spatch {
namespace {

// Samples miss the very peak, so a measured figure must stay a little below its limit.
constexpr double kRibbonMargin = 0.9;
constexpr double kFaceMargin = 0.99;
// Building a patch costs far more than fitting its ribbons.
constexpr int kMostPatches = 4;

/// Bounds the time, the patch's net to 100,000 points, and its degree downstream.
int HighestDegree(int sides) {
  int degree = sides <= 4 ? 16 : 12;
  while (LabelCount(sides, degree + 3) > 100'000) --degree;
  return degree;
}

/// A place where the normal turns over between neighbouring samples, if there is one.
std::optional<gp_XYZ> FindFold(const Surfaces& surfaces) {
  const Grid<gp_XY> rings =
      Rings(surfaces.layout,
            {0, 0.12, 0.24, 0.36, 0.48, 0.58, 0.68, 0.76, 0.83, 0.89, 0.94, 0.98, 1}, 12);
  Grid<gp_XYZ> normals(rings.Rows(), rings.Columns());
  for (const Handle(Geom_Surface) & surface : surfaces.faces) {
    for (int k = 0; k < Size(rings.Cells()); ++k)
      normals.Cells()[k] = JetAt(*surface, rings.Cells()[k]).Normal();
    for (int i = 1; i < rings.Rows(); ++i) {
      for (int j = 0; j < rings.Columns(); ++j) {
        const gp_XYZ& normal = normals(i, j);
        if (normal * normals(i - 1, j) < 0 || normal * normals(i, (j + 1) % rings.Columns()) < 0) {
          return surface->Value(rings(i, j).X(), rings(i, j).Y()).XYZ();
        }
      }
    }
  }
  return std::nullopt;
}

class Search {
 public:
  Search(const Path& loop, const FillOptions& options, Plans& plans,
         const Message_ProgressRange& range)
      : options_(options), plans_(plans), range_(range), sides_(SidesOf(loop)) {
    tangent_ =
        options.continuity == Continuity::G1 &&
        std::any_of(loop.begin(), loop.end(), [](const Stretch& s) { return !s.Face().IsNull(); });
    limits_ = {options.tolerance, tangent_ ? options.angle : 360};
    shores_ = SampleShores(sides_, options.tolerance, tangent_);
  }

  Filling Run() {
    Miss aim{kRibbonMargin * limits_.gap, kRibbonMargin * limits_.kink};
    int patches = 0;
    for (int degree = tangent_ ? 2 : 1; degree <= HighestDegree(Size(sides_)); ++degree) {
      ThrowIfCancelled(range_);
      const RibbonFit fit = FitRibbons(shores_, degree, aim, tangent_);
      if (fit.miss.Against(aim) > kFaceMargin / kRibbonMargin) {
        Consider(fit.miss, degree, "");
      } else if (std::optional<Filling> filling = Finish(fit, degree)) {
        return std::move(*filling);
      } else if (++patches == kMostPatches) {
        break;
      } else if (fold_.empty()) {
        aim = {0.6 * aim.gap, 0.9 * aim.kink};
      }
    }
    throw Error(Problem());
  }

 private:
  std::optional<Filling> Finish(const RibbonFit& fit, int degree) {
    const SPatch patch = FromRibbons(fit.ribbons);
    Options conversion = options_.conversion;
    conversion.tolerance = limits_.gap / 20;
    // An approximation bends the normals too, so it gets a second, closer try.
    for (int attempt = 0; attempt < 2; ++attempt, conversion.tolerance /= 30) {
      Filling filling{sides_, degree, ChooseForm(patch, conversion, plans_, range_), {}};
      filling.mooring =
          Moor(sides_, shores_, fit, filling.surfaces, limits_.gap, conversion.max_degree);
      const Mooring& mooring = filling.mooring;
      if (mooring.least_kink > 179) throw Error("its filling would lie on top of its neighbours");
      if (const std::optional<gp_XYZ> fold = FindFold(filling.surfaces)) {
        fold_ = Text("the patch folds near ", Place(*fold), ", at degree ", degree, " with ",
                     Figures(mooring.miss));
        break;
      }
      if (mooring.miss.Against(limits_) <= kFaceMargin) return filling;
      const bool wide = mooring.miss.gap > kFaceMargin * limits_.gap;
      Consider(mooring.miss, degree, Place(wide ? mooring.widest : mooring.sharpest));
      if (filling.surfaces.report.exact) break;
    }
    return std::nullopt;
  }

  void Consider(const Miss& miss, int degree, const std::string& place) {
    if (best_degree_ > 0 && miss.Against(limits_) >= best_.Against(limits_)) return;
    best_ = miss;
    best_degree_ = degree;
    best_place_ = place;
  }

  std::string Figures(const Miss& miss) const {
    return Text("a gap of ", miss.gap, " mm",
                tangent_ ? Text(" and a kink of ", miss.kink, "°") : "");
  }

  std::string Problem() const {
    const char* or_g0 = tangent_ ? ", or continuity g0" : "";
    if (!fold_.empty()) return Text(fold_, "; try cutting it into simpler holes", or_g0);
    return Text("the limits are out of reach: the best was ", Figures(best_), ", at degree ",
                best_degree_, best_place_.empty() ? "" : ", near " + best_place_, "; try a larger ",
                tangent_ ? "tolerance or angle" : "tolerance", or_g0);
  }

  const FillOptions& options_;
  Plans& plans_;
  const Message_ProgressRange& range_;
  std::vector<Path> sides_;
  bool tangent_;
  Miss limits_;
  std::vector<Shore> shores_;
  Miss best_;
  int best_degree_ = 0;
  std::string best_place_;
  std::string fold_;
};

}  // namespace

Filling FindFilling(const Path& loop, const FillOptions& options, Plans& plans,
                    const Message_ProgressRange& range) {
  CheckFillable(loop, options);
  return Search(loop, options, plans, range).Run();
}

}  // namespace occ_spatch
