#pragma once

#include <string>
#include <vector>

#include <Geom_Surface.hxx>
#include <Message_ProgressRange.hxx>

#include "occ_spatch/convert/sheets.hpp"
#include "occ_spatch/report.hpp"

namespace occ_spatch {

/// A patch as sound OCCT surfaces.
struct Surfaces {
  Layout layout;
  std::vector<Handle(Geom_Surface)> faces;
  double error = 0;  ///< The deviation, also through the adaptor, with a margin for tolerances.
  PatchReport report;
};

/// What to do about a surface that other kernels may refuse for a crossing or for its weights.
enum class Unportable { Report, Avoid };

/// Throws unless the options are in range and agree with each other.
void CheckOptions(const Options& options);

/// Makes and measures the form that the options ask for, or under Form::Auto the first sound one.
/// @throws Error, which says why not and names a form that works.
Surfaces ChooseForm(const SPatch& patch, const Options& options, Plans& plans,
                    Unportable unportable = Unportable::Report,
                    const Message_ProgressRange& range = {});

/// Why other kernels may refuse the surface of this report; empty if there is no cause.
std::string WarningOn(const PatchReport& report);

}  // namespace occ_spatch
