#pragma once

#include <vector>

#include <Geom_Surface.hxx>
#include <Message_ProgressRange.hxx>

#include "occ_spatch/convert/sheets.hpp"

namespace occ_spatch {

/// Largest distances between finished surfaces and the S-patch evaluated directly. Points are
/// paired through the chart, so these bound the geometric distances from above.
struct Deviation {
  double direct = 0;   ///< From the poles and weights that OCCT holds.
  double adaptor = 0;  ///< Through GeomAdaptor_Surface, as meshing and Booleans see it.
};

/// For exact forms, whose only error is rounding. That grows towards the trims, so the samples are
/// rings that crowd there, and their number grows with the degree.
Deviation MeasureExact(const SPatch& patch, const Sheets& sheets,
                       const std::vector<Handle(Geom_Surface)>& surfaces);

/// For fits: a grid with 16 samples for each pole, where the fit looked at 3.
Deviation MeasureFit(const SPatch& patch, const Sheets& sheets,
                     const std::vector<Handle(Geom_Surface)>& surfaces, bool parallel,
                     const Message_ProgressRange& range);

}  // namespace occ_spatch
