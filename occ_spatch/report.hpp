#pragma once

#include <array>
#include <string>
#include <vector>

#include <gp_Pnt.hxx>

#include "occ_spatch/options.hpp"

namespace occ_spatch {

/// A form that Form::Auto tried before the one that it took.
struct PassedOver {
  Form form = Form::Auto;  ///< The form.
  std::string reason;      ///< Why it is not sound, in words for a person.
};

/// What one patch became. The figures are measured on the finished surfaces.
struct PatchReport {
  std::string name;                     ///< SPatch::Name().
  int sides = 0;                        ///< Of the S-patch.
  int depth = 0;                        ///< Of the S-patch.
  Form form = Form::Auto;               ///< The form taken; never Auto.
  Method method = Method::Direct;       ///< The method that made it.
  bool exact = false;                   ///< Equal to the S-patch but for rounding.
  std::array<int, 2> degree{};          ///< Of the surfaces, in u and v.
  int faces = 0;                        ///< The number of surfaces.
  int poles = 0;                        ///< Of all of them together.
  double deviation = 0;                 ///< Largest sampled distance from the S-patch.
  double adaptor_deviation = 0;         ///< The same through GeomAdaptor_Surface.
  std::array<double, 2> weights{};      ///< Smallest and largest.
  double spread = 0;                    ///< Farthest pole, in radii of the S-patch's net.
  std::vector<PassedOver> passed_over;  ///< In the order tried.
  bool crosses_itself = false;          ///< A surface does so, outside the trim of its face.
  /// Why other kernels may refuse the faces, in words for a person. It is empty if no reason is
  /// known. Options::portable avoids every such reason.
  std::string warning = {};
};

/// Two sides that run together, within 1% of their length, and were not joined.
struct NearMiss {
  std::array<int, 2> patches{};  ///< Indices into ConversionReport::patches.
  gp_Pnt place;                  ///< Where they are farthest apart.
  double gap = 0;                ///< Their distance there.
  std::string reason;            ///< Why they were not joined, in words for a person.
};

/// What a Converter made.
struct ConversionReport {
  std::vector<PatchReport> patches;   ///< In the order given.
  int faces = 0;                      ///< Of the whole shape.
  int shells = 0;                     ///< Connected pieces; a lone face counts as one.
  int solids = 0;                     ///< The closed ones among them.
  int free_edges = 0;                 ///< Edges of one face only, other than degenerate ones.
  double gap = 0;                     ///< Largest distance between faces along a shared edge.
  double kink = 0;                    ///< Largest angle between their normals, in degrees.
  std::vector<NearMiss> near_misses;  ///< Sides that may have been meant to meet.
};

}  // namespace occ_spatch
