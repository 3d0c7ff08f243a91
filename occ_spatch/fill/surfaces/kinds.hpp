#pragma once

// The kinds of surface, one in each file of this folder. A kind submits its candidates to the
// judge from the simplest on, and returns the first that is accepted.

#include <optional>

#include "occ_spatch/convert/sheets.hpp"
#include "occ_spatch/fill/check/judge.hpp"

namespace occ_spatch {

using Proposer = std::optional<Filling> (*)(const Problem& problem, Judge& judge, Plans& plans);

/// If the rim, its tangent sides and the points inside all lie in one plane.
std::optional<Filling> ProposePlane(const Problem& problem, Judge& judge, Plans& plans);

/// The surface of a neighbour, continued across the hole.
std::optional<Filling> ProposeNeighbour(const Problem& problem, Judge& judge, Plans& plans);

/// A cylinder, a cone, a sphere or a torus, found from the rim alone.
std::optional<Filling> ProposePrimitive(const Problem& problem, Judge& judge, Plans& plans);

/// The extrusion or the revolution of one of the rim's curves.
std::optional<Filling> ProposeSwept(const Problem& problem, Judge& judge, Plans& plans);

/// Exact faces on the runs of the rim, which meet along their intersections.
std::optional<Filling> ProposeSeveral(const Problem& problem, Judge& judge, Plans& plans);

/// A plane on the flat part of the rim, and one face on the rest.
std::optional<Filling> ProposeFlatRuns(const Problem& problem, Judge& judge, Plans& plans);

/// Whether it is one loop with 3 to 8 corners, all convex, and no guides.
bool SuitsSPatch(const Problem& problem);

/// As one exact face, or in the form that the problem names.
/// @throws Refusal if an S-patch meets the limits but cannot take that form.
std::optional<Filling> ProposeSPatch(const Problem& problem, Judge& judge, Plans& plans);

/// One trimmed B-spline, with knots added where the rim is missed.
std::optional<Filling> ProposeBSpline(const Problem& problem, Judge& judge, Plans& plans);

/// For a wall or a bridge: a B-spline from one end to the other, with a face for each crease.
std::optional<Filling> ProposeLoft(const Problem& problem, Judge& judge, Plans& plans);

}  // namespace occ_spatch
