#include "occ_spatch/preview/palette.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>

#include <gp_Mat.hxx>
#include <gp_XYZ.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/text.hpp"

namespace occ_spatch {
namespace {

/// For red, green and blue from 0 to 255.
std::string HexColour(const gp_XYZ& rgb) {
  const auto byte = [&](int c) { return std::lround(std::clamp(rgb.Coord(c), 0.0, 255.0)); };
  return Text('#', std::hex, std::setfill('0'), std::setw(6),
              byte(1) << 16 | byte(2) << 8 | byte(3));
}

/// To sRGB from Björn Ottosson's Oklab, in which equal distances look about equal.
gp_XYZ FromOklab(const gp_XYZ& lab) {
  const gp_Mat to_cones(1, 0.3963377774, 0.2158037573,    //
                        1, -0.1055613458, -0.0638541728,  //
                        1, -0.0894841775, -1.2914855480);
  const gp_Mat to_rgb(4.0767416621, -3.3077115913, 0.2309699292,   //
                      -1.2684380046, 2.6097574011, -0.3413193965,  //
                      -0.0041960863, -0.7034186147, 1.7076147010);
  const gp_XYZ root = to_cones * lab;
  gp_XYZ rgb = to_rgb * root.Multiplied(root).Multiplied(root);
  for (int c = 1; c <= 3; ++c) {
    const double linear = rgb.Coord(c);
    rgb.SetCoord(c,
                 linear < 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055);
  }
  return 255 * rgb;
}

}  // namespace

Palette LitPalette(Tint tint) {
  constexpr int kBands = 48;
  using Stops = std::array<gp_XYZ, 3>;
  const Stops stops = tint == Tint::Blue ? Stops{{{28, 52, 92}, {92, 146, 204}, {232, 243, 253}}}
                                         : Stops{{{104, 52, 8}, {232, 152, 36}, {255, 240, 190}}};
  Palette palette;
  for (int band = 0; band < kBands; ++band) {
    const double shade = (band + 0.5) / kBands;
    const int k = shade < 0.55 ? 0 : 1;
    const double t = k == 0 ? shade / 0.55 : (shade - 0.55) / 0.45;
    palette.push_back(HexColour((1 - t) * stops[k] + t * stops[k + 1]));
  }
  return palette;
}

Palette ZebraPalette(Tint tint) { return {"#1c2433", tint == Tint::Blue ? "#dfe8f3" : "#ffc45c"}; }

Palette EvenPalette(int colours) {
  // A helix has constant speed. This one is about as wide as sRGB allows where it passes cyan.
  constexpr double kChroma = 0.105;
  Palette palette;
  for (int k = 0; k < colours; ++k) {
    const double t = k / (colours - 1.0);
    const double hue = Radians(325 - 230 * t);
    palette.push_back(
        HexColour(FromOklab({0.32 + 0.6 * t, kChroma * std::cos(hue), kChroma * std::sin(hue)})));
  }
  return palette;
}

}  // namespace occ_spatch
