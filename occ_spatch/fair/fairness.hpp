#pragma once

// The energy E of fair/fit.hpp, as a sum of squares at the nodes of a quadrature.

#include "occ_spatch/fair/normal_equations.hpp"

namespace occ_spatch {

/// E times `weight`. It is infinite if the surface is singular at a node, or if it has turned over
/// there since it was `before`.
double Fairness(const Basis& basis, const Coefficients& surface, const Coefficients& before,
                double weight);

/// Adds its linearization, and returns its value.
double AddFairness(const Basis& basis, const Coefficients& surface, double weight,
                   NormalEquations& equations);

}  // namespace occ_spatch
