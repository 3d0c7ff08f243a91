#pragma once

// The reports of --json. docs/command.md lists the keys, which are public.

#include <optional>
#include <string>
#include <vector>

#include <TopoDS_Shape.hxx>

#include "occ_spatch/cli/origins.hpp"
#include "occ_spatch/exchange/bodies.hpp"
#include "occ_spatch/front/face_list.hpp"
#include "occ_spatch/hole_filler.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// Lengths are in `unit`.
std::string ToJson(const ConversionReport& report, const std::vector<NamedBody>& bodies, Unit unit,
                   const std::vector<std::string>& notes);
std::string ToJson(const SubdivisionReport& report, const std::vector<NamedBody>& bodies, Unit unit,
                   const std::vector<std::string>& notes);

/// A model with its holes, and the failure if there is one; lengths are in mm.
std::string ToJson(const TopoDS_Shape& model, const std::vector<Hole>& holes,
                   const Healing& healing, const std::vector<std::string>& notes,
                   const std::optional<Error>& error, const std::vector<Origins>& history,
                   const std::vector<FaceEntry>& face_list);

/// A failure that left no report.
std::string ToJson(const Error& error);

}  // namespace occ_spatch
