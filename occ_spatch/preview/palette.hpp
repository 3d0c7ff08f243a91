#pragma once

#include <string>
#include <vector>

namespace occ_spatch {

/// Colours as #rrggbb, for equal bands of the values from 0 to 1.
using Palette = std::vector<std::string>;

/// The model's own faces are blue, and the faces that fill its holes are amber.
enum class Tint { Blue, Amber };

/// From the shadows to almost white.
Palette LitPalette(Tint tint);
/// A dark stripe and a light one.
Palette ZebraPalette(Tint tint);

/// From dark violet to light yellow, in steps that look equal and that grow in lightness, so that
/// they can be read in grey too. There are at least two.
Palette EvenPalette(int colours);

}  // namespace occ_spatch
