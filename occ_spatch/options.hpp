#pragma once

namespace occ_spatch {

/// The kinds of geometry that an S-patch with n sides and depth d can become.
enum class Form {
  Auto,       ///< The first of Bezier, Spline, Split and Fit that is sound.
  Bezier,     ///< One Bézier surface of degree (n−2)d, trimmed unless n = 4. Exact.
  Spline,     ///< One trimmed B-spline surface of degree (n−3)d, for n ≤ 8. Exact.
  Split,      ///< n untrimmed surfaces of degree (n−3)d, Bézier if that is sound. Exact.
  Fit,        ///< n untrimmed polynomial B-spline surfaces, or one if n = 4. Approximate.
  Collapsed,  ///< A triangle as one untrimmed Bézier surface with a degenerate edge. Exact.
  Plane,      ///< Only in the report of a hole that a plane closes; no S-patch takes it.
  Analytic,   ///< Likewise, for a cylinder, a cone, a sphere, a torus or a swept surface.
};

/// How the net of the Bezier and Collapsed forms is computed. Both give the same net to rounding;
/// the other forms are always direct.
enum class Method {
  Direct,   ///< Substitution of the chart into the S-patch.
  Compose,  ///< Composition of Bézier simplexes, as in Salvi's paper. Much slower.
};

/// Where the domain polygon lies in the parameter square of the Bezier form, unless n = 4.
enum class Placement {
  Tight,  ///< Turned and stretched so that the square's corners are nearest: the tamest net.
  Paper,  ///< On the square's inscribed circle, as in the paper.
};

/// How patches become surfaces. Lengths are in millimetres, here and throughout the library.
struct Options {
  Form form = Form::Auto;                  ///< A form that is not sound for a patch is an error.
  Method method = Method::Direct;          ///< See Method.
  Placement placement = Placement::Tight;  ///< See Placement.
  int max_degree = 25;                     ///< For every surface and curve made; 3 to 25.
  double tolerance = 1e-5;                 ///< The largest deviation of Form::Fit; positive.
  bool exact = false;                      ///< Fail rather than approximate.
  bool parallel = true;                    ///< Use OSD_Parallel. The result is the same.
  bool check = false;  ///< A form is sound only if its faces pass BRepAlgoAPI_Check, which is slow.
  /// Make only untrimmed faces of degree 16 at most, which other kernels read best. They are exact
  /// wherever Form::Split allows it, and otherwise a fit within the tolerance.
  bool portable = false;
};

}  // namespace occ_spatch
