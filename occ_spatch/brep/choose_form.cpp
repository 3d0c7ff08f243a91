#include "occ_spatch/brep/choose_form.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/deviation.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/brep/strict_check.hpp"
#include "occ_spatch/brep/tangles.hpp"
#include "occ_spatch/convert/fit_form.hpp"
#include "occ_spatch/convert/names.hpp"
#include "occ_spatch/convert/spline_form.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

// One weight below 1e-9 makes OCCT's IGES reader set them all to 1; this keeps well clear of that.
constexpr double kLeastWeight = 1e-6;
// Stray poles inflate bounding boxes, which slows or misleads whatever uses them.
constexpr double kMostSpread = 10;
// What "exact" allows, as a share of the patch's size.
constexpr double kExact = 1e-12;
// Rounding is erratic, so a tolerance must cover more of it than the samples showed.
constexpr double kRoundingMargin = 4;
constexpr double kFitMargin = 1.25;
// Of the staircase of knots on each cut-off corner.
constexpr int kMostStairs = 7;

constexpr std::array<Form, 4> kAutoOrder{Form::Bezier, Form::Spline, Form::Split, Form::Fit};

/// Sound surfaces, or else the flaw.
struct Attempt {
  Surfaces surfaces;
  std::string flaw;
};

bool HasPortableWeights(const PatchReport& report) {
  return report.weights[0] >= kLeastPortableWeight && report.weights[1] <= kMostPortableWeight;
}

class Chooser {
 public:
  Chooser(const SPatch& patch, const Options& options, Unportable unportable, Plans& plans,
          const Message_ProgressRange& range)
      : patch_(patch),
        options_(options),
        unportable_(unportable),
        plans_(plans),
        range_(range),
        ball_(patch.Net()) {
    if (ball_.radius < 10 * kConfusion) {
      throw Error(Text("the patch is only ", 2 * ball_.radius,
                       " mm across, which is a point to OpenCASCADE; check the unit"));
    }
  }

  Attempt Try(Form form) const {
    Attempt attempt = Make(form);
    if (!attempt.flaw.empty()) return attempt;
    attempt.flaw = FaultOf(attempt.surfaces, form);
    // Outside the trim, a deep surface folds and may cross itself. The polygon can lie in the
    // square in this many ways, and each leaves other parts outside.
    const int n = patch_.Sides();
    const int turns = IsTrimmed(form) ? n / std::gcd(n, 4) : 1;
    for (int turn = 1; turn < turns && !attempt.flaw.empty(); ++turn) {
      ThrowIfCancelled(range_);
      const int d = patch_.Depth();
      const SPatch turned = SPatch::FromNet(n, d, Turned(patch_.Net(), n, d, turn));
      Attempt other = Chooser(turned, options_, unportable_, plans_, range_).Make(form);
      if (!other.flaw.empty()) continue;
      other.surfaces.layout = Turned(other.surfaces.layout, n, turn);
      if (FaultOf(other.surfaces, form).empty()) return other;
    }
    return attempt;
  }

 private:
  bool IsTrimmed(Form form) const {
    return (form == Form::Bezier || form == Form::Spline) && patch_.Sides() != 4;
  }

  /// Why surfaces that are right cannot be taken; empty if they can. It records a crossing.
  std::string FaultOf(Surfaces& surfaces, Form form) const {
    if (options_.check) return StrictFault(patch_, surfaces, options_);
    if (!IsTrimmed(form)) return "";
    std::optional<Domain> domain;  // Most surfaces never ask for it.
    const auto is_outside = [&](const gp_XY& uv) {
      if (!domain) domain.emplace(patch_.Sides());
      return !domain->Contains(surfaces.layout.chart.Point(uv));
    };
    surfaces.report.crosses_itself =
        SelfCrossingOf(*surfaces.faces.front(), is_outside).has_value();
    const bool refused = surfaces.report.crosses_itself && unportable_ == Unportable::Avoid;
    return refused ? "its surface crosses itself outside the trim" : "";
  }

  Attempt Make(Form form) const {
    const int n = patch_.Sides();
    if (options_.portable && IsTrimmed(form)) return {{}, "it is trimmed, and so not portable"};
    if (form == Form::Fit) return Fit();
    if (form == Form::Collapsed && n != 3) return {{}, "it is only for triangles"};
    if (form == Form::Spline && n > 8) return {{}, "it is only for up to 8 sides"};
    const Cover cover = CoverOf(form);
    const int degree = ExactDegree(n, patch_.Depth(), cover);
    if (degree > DegreeLimit(options_)) {
      return {{}, Text("it needs degree ", degree, ", and the limit is ", DegreeLimit(options_))};
    }
    const bool composable = form == Form::Bezier || form == Form::Collapsed;
    const Method method = composable ? options_.method : Method::Direct;
    const Sheets sheets = ExactSheets(patch_, cover, method, plans_);
    Attempt attempt = form == Form::Spline ? Spline(sheets) : Exact(sheets);
    // Kites are tame, but on a rough net of high degree the adaptor needs shorter spans.
    if (form == Form::Split && !attempt.flaw.empty()) attempt = Spline(sheets);
    attempt.surfaces.report.method = method;
    return attempt;
  }

  Cover CoverOf(Form form) const {
    if (form == Form::Collapsed) return Cover::Collapsed;
    if (form == Form::Split) return Cover::Kites;
    if (form == Form::Spline || patch_.Sides() == 4) return Cover::SideLines;
    return options_.placement == Placement::Paper ? Cover::PaperBox : Cover::TightBox;
  }

  /// Judges the nets, and makes the surfaces if they are tame.
  Attempt Realize(const Sheets& sheets) const {
    Attempt attempt;
    PatchReport& report = attempt.surfaces.report;
    report.weights = {std::numeric_limits<double>::max(), 0};
    for (const TensorNet& net : sheets.nets) {
      report.poles += Size(net.Cells());
      for (const Point4& pole : net.Cells()) {
        report.weights = {std::min(report.weights[0], pole[3]),
                          std::max(report.weights[1], pole[3])};
        report.spread = std::max(report.spread, (Projected(pole) - ball_.centre).SquareModulus());
      }
    }
    report.spread = std::sqrt(report.spread) / ball_.radius;
    if (report.weights[0] < kLeastWeight) {
      return {{}, Text("it has a weight of ", report.weights[0], ", below ", kLeastWeight)};
    }
    if ((options_.portable || unportable_ == Unportable::Avoid) && !HasPortableWeights(report))
      return {{}, "its weights are too far apart for other kernels"};
    if (report.spread > kMostSpread) {
      return {{}, Text("it has a pole ", report.spread, " radii away, beyond ", kMostSpread)};
    }
    report.degree = {sheets.u.degree, sheets.v.degree};
    report.faces = sheets.layout.faces;
    attempt.surfaces.layout = sheets.layout;
    for (const TensorNet& net : sheets.nets) {
      attempt.surfaces.faces.push_back(MakeSurface(net, sheets.u, sheets.v));
    }
    return attempt;
  }

  Attempt Exact(const Sheets& sheets) const {
    Attempt attempt = Realize(sheets);
    if (!attempt.flaw.empty()) return attempt;
    const Deviation deviation = MeasureExact(patch_, sheets, attempt.surfaces.faces);
    const double rounding = kExact * ball_.radius + ball_.Rounding();
    if (deviation.direct > rounding) {
      return {{}, Text("rounding moves it by ", deviation.direct, " mm")};
    }
    // Only a patch that is huge, or very far from the origin, needs more than OCCT's own tolerance.
    if (deviation.adaptor > std::max(kConfusion / kRoundingMargin, rounding)) {
      return {{}, Text("OpenCASCADE's adaptor evaluates it ", deviation.adaptor, " mm off")};
    }
    Record(deviation, kRoundingMargin, attempt.surfaces);
    attempt.surfaces.report.exact = true;
    return attempt;
  }

  /// Adds knots until the spline is sound.
  Attempt Spline(const Sheets& sheets) const {
    Attempt attempt;
    for (int steps = 1; steps <= kMostStairs; ++steps) {
      attempt = Exact(FreeCorners(sheets, patch_.Sides(), steps));
      if (attempt.flaw.empty()) break;
    }
    return attempt;
  }

  Attempt Fit() const {
    double best = std::numeric_limits<double>::infinity();
    int degree = 0;
    Message_ProgressScope scope(range_, nullptr, 4, /*of unknown length*/ true);
    // The fit looks at fewer points than the measure, so it may have to aim lower once or twice.
    for (const double aim : {1.0, 0.4, 0.1}) {
      const Sheets sheets = FitSheets(patch_, options_, aim * options_.tolerance, plans_, scope);
      Attempt attempt = Realize(sheets);
      if (!attempt.flaw.empty()) return attempt;
      const Deviation deviation =
          MeasureFit(patch_, sheets, attempt.surfaces.faces, options_.parallel, scope.Next(8));
      const double reached = std::max(deviation.direct, deviation.adaptor);
      if (reached <= options_.tolerance) {
        Record(deviation, kFitMargin, attempt.surfaces);
        return attempt;
      }
      best = std::min(best, reached);
      degree = sheets.u.degree;
      if (reached > 3 * options_.tolerance) break;
    }
    return {{},
            Text("the tolerance ", options_.tolerance, " mm is out of reach; the best was ", best,
                 " mm, at degree ", degree)};
  }

  static void Record(const Deviation& deviation, double margin, Surfaces& surfaces) {
    surfaces.report.deviation = deviation.direct;
    surfaces.report.adaptor_deviation = deviation.adaptor;
    surfaces.error = margin * std::max(deviation.direct, deviation.adaptor);
  }

  const SPatch& patch_;
  const Options& options_;
  Unportable unportable_;
  Plans& plans_;
  const Message_ProgressRange& range_;
  Ball ball_;
};

/// The first sound form of Form::Auto's order other than `except`.
std::optional<Surfaces> FirstSound(const Chooser& chooser, bool exact, Form except,
                                   std::vector<PassedOver>& passed_over) {
  for (const Form form : kAutoOrder) {
    if (form == except || (exact && form == Form::Fit)) continue;
    Attempt attempt = chooser.Try(form);
    if (attempt.flaw.empty()) {
      attempt.surfaces.report.form = form;
      return std::move(attempt.surfaces);
    }
    passed_over.push_back({form, std::move(attempt.flaw)});
  }
  return std::nullopt;
}

Surfaces Forced(const Chooser& chooser, const Options& options) {
  Attempt attempt = chooser.Try(options.form);
  attempt.surfaces.report.form = options.form;
  if (attempt.flaw.empty()) return std::move(attempt.surfaces);
  std::vector<PassedOver> others;
  const std::optional<Surfaces> other = FirstSound(chooser, true, options.form, others);
  std::string advice = "the form fit can approximate it";
  if (options.form == Form::Fit)
    advice = "nor can another, so raise the tolerance or the degree limit";
  if (other) advice = Text("the form ", NameOf(other->report.form), " can");
  throw Error(ErrorCode::NoSoundForm, Text("the form ", NameOf(options.form),
                                           " cannot work: ", attempt.flaw, "; ", advice));
}

Surfaces Automatic(const Chooser& chooser, const Options& options) {
  std::vector<PassedOver> passed_over;
  std::optional<Surfaces> surfaces = FirstSound(chooser, options.exact, Form::Auto, passed_over);
  if (!surfaces) {
    const PassedOver& last = passed_over.back();
    throw Error(ErrorCode::NoSoundForm,
                options.exact ? "no exact form is sound, not even split: " + last.reason
                              : "no exact form is sound, nor is fit: " + last.reason);
  }
  surfaces->report.passed_over = std::move(passed_over);
  return std::move(*surfaces);
}

}  // namespace

void CheckOptions(const Options& options) {
  if (options.max_degree < 3 || options.max_degree > kMaxDegree) {
    throw Error(ErrorCode::BadArgument,
                Text("the degree limit must be 3 to ", kMaxDegree, ", not ", options.max_degree));
  }
  if (!std::isfinite(options.tolerance) || options.tolerance <= 0) {
    throw Error(ErrorCode::BadArgument,
                Text("the tolerance must be a positive number, not ", options.tolerance));
  }
  if (options.form == Form::Plane)
    throw Error(ErrorCode::BadArgument, "a plane is no form of an S-patch");
  if (options.exact && options.form == Form::Fit) {
    throw Error(ErrorCode::BadArgument, "the form fit is an approximation, so it cannot be exact");
  }
}

std::string WarningOn(const PatchReport& report) {
  const int degree = std::max(report.degree[0], report.degree[1]);
  std::string reasons;
  const auto add = [&](const std::string& reason) {
    reasons += (reasons.empty() ? "its surface " : " and ") + reason;
  };
  if (degree > kPortableDegree) add(Text("is of degree ", degree));
  if (report.crosses_itself) add("crosses itself outside its trim");
  if (reasons.empty() && !HasPortableWeights(report)) add("has weights that are far apart");
  return reasons;
}

Surfaces ChooseForm(const SPatch& patch, const Options& options, Plans& plans,
                    Unportable unportable, const Message_ProgressRange& range) {
  const Chooser chooser(patch, options, unportable, plans, range);
  Surfaces surfaces =
      options.form == Form::Auto ? Automatic(chooser, options) : Forced(chooser, options);
  surfaces.report.name = patch.Name();
  surfaces.report.sides = patch.Sides();
  surfaces.report.depth = patch.Depth();
  surfaces.report.warning = WarningOn(surfaces.report);
  return surfaces;
}

}  // namespace occ_spatch
