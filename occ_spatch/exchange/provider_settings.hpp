#pragma once

// The settings of the provider for DE_Wrapper, which are the command's options as text.

#include <array>
#include <string>

#include "occ_spatch/options.hpp"

namespace occ_spatch {

/// They stay text until a file is read, since DE_Wrapper cannot report a fault while it loads them.
struct ProviderSettings {
  struct Entry {
    const char* key;
    const char* help;
    std::string value;
  };

  /// @throws Error, as Millimetres does, which names a setting that is not understood.
  Options ToOptions() const;
  /// The size of the unit that a file's numbers are in.
  double Millimetres() const;

  Entry unit{"read.unit", "What the file's numbers are: mm, cm, m, in or ft", "mm"};
  Entry form{"read.form", "The kind of surface: auto, bezier, spline, split, fit or collapsed",
             "auto"};
  Entry method{"read.method", "direct, or compose for the paper's route", "direct"};
  Entry max_degree{"read.max.degree", "The highest degree, 3 to 25", "25"};
  Entry tolerance{"read.tolerance", "Of the form fit, in mm", "1e-5"};
  Entry exact{"read.exact", "1 to fail rather than approximate", "0"};
  Entry check{"read.check", "1 to take only a form that passes the strict check", "0"};
  Entry parallel{"read.parallel", "1 to use all processors", "1"};
  Entry portable{"read.portable", "1 for only untrimmed faces of degree 16 at most", "0"};
};

constexpr std::array<ProviderSettings::Entry ProviderSettings::*, 9> kProviderEntries{
    &ProviderSettings::unit,       &ProviderSettings::form,      &ProviderSettings::method,
    &ProviderSettings::max_degree, &ProviderSettings::tolerance, &ProviderSettings::exact,
    &ProviderSettings::check,      &ProviderSettings::parallel,  &ProviderSettings::portable};

}  // namespace occ_spatch
