#include "occ_spatch/convert/knots.hpp"

#include <algorithm>
#include <limits>

#include <BSplCLib.hxx>

#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

using Reals = NCollection_Array1<double>;

/// OCCT's view of memory that is ours.
Reals View(const std::vector<double>& values) { return Reals(values.front(), 1, Size(values)); }
Reals View(const TensorNet& net) { return Reals(net(0, 0)[0], 1, 4 * Size(net.Cells())); }

Reals FlatKnots(const Knots& knots) {
  Reals flat(1, knots.Poles() + knots.degree + 1);
  BSplCLib::KnotSequence(knots.Breaks(), knots.Multiplicities(), flat);
  return flat;
}

}  // namespace

int Knots::Span(double t) const {
  const auto inner = breaks.begin() + 1;
  return static_cast<int>(std::upper_bound(inner, breaks.end() - 1, t) - inner);
}

Reals Knots::Breaks() const {
  Reals values(1, Size(breaks));
  std::copy(breaks.begin(), breaks.end(), values.begin());
  return values;
}

NCollection_Array1<int> Knots::Multiplicities() const {
  NCollection_Array1<int> counts(1, Size(breaks));
  counts.Init(multiplicity);
  counts.ChangeFirst() = counts.ChangeLast() = degree + 1;
  return counts;
}

std::vector<double> Knots::Sites(int parts) const {
  Reals greville(1, Poles());
  BSplCLib::BuildSchoenbergPoints(degree, FlatKnots(*this), greville);
  greville.ChangeFirst() = breaks.front();
  std::vector<double> sites;
  for (int i = 1; i < Poles(); ++i) {
    for (int k = 0; k < parts; ++k) {
      sites.push_back(greville(i) + (greville(i + 1) - greville(i)) * k / parts);
    }
  }
  sites.push_back(breaks.back());
  return sites;
}

TensorNet InsertKnots(const TensorNet& net, const Knots& knots) {
  if (knots.Spans() == 1) return net;
  const Knots bezier{knots.degree};
  const std::vector<double> inner(knots.breaks.begin() + 1, knots.breaks.end() - 1);
  NCollection_Array1<int> counts(1, Size(inner));
  counts.Init(knots.multiplicity);
  TensorNet result(knots.Poles(), net.Columns());
  Reals poles = View(result);
  Reals breaks = knots.Breaks();
  NCollection_Array1<int> multiplicities = knots.Multiplicities();
  BSplCLib::InsertKnots(knots.degree, false, 4 * net.Columns(), View(net), bezier.Breaks(),
                        bezier.Multiplicities(), View(inner), &counts, poles, breaks,
                        multiplicities, std::numeric_limits<double>::epsilon());
  return result;
}

TensorNet Interpolate(TensorNet values, const Knots& knots) {
  const std::vector<double> sites = knots.Sites();
  NCollection_Array1<int> orders(1, Size(sites));
  orders.Init(0);
  int problem = 0;
  BSplCLib::Interpolate(knots.degree, FlatKnots(knots), View(sites), orders, 4 * values.Columns(),
                        values(0, 0)[0], problem);
  if (problem != 0) throw Error(ErrorCode::Internal, "a spline interpolation is singular");
  return values;
}

TensorNet Sample(TensorNet poles, const Knots& knots, const std::vector<double>& sites) {
  const Reals flat = FlatKnots(knots);
  std::array<int, 2> extrapolation{knots.degree, knots.degree};
  TensorNet values(Size(sites), poles.Columns());
  for (int i = 0; i < Size(sites); ++i) {
    BSplCLib::Eval(sites[i], false, 0, extrapolation[0], knots.degree, flat, 4 * poles.Columns(),
                   poles(0, 0)[0], values(i, 0)[0]);
  }
  return values;
}

}  // namespace occ_spatch
