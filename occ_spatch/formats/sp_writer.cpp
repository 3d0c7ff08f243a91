#include "occ_spatch/formats/sp_writer.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/bernstein/labels.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/files/output.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {
namespace {

/// The shortest digits that read back as the same number.
template <class Number>
void Append(std::string& text, Number value, char then) {
  std::array<char, 32> digits{};
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
  text += then;
}

}  // namespace

std::string RenderSp(const std::vector<SPatch>& patches) {
  if (patches.empty()) throw Error(ErrorCode::BadArgument, "there is no patch to write");
  std::string text;
  for (const SPatch& patch : patches) {
    // A lone patch stays free of our extensions, so that any reader of the format takes it.
    if (patches.size() > 1 && !patch.Name().empty()) text += "# " + Printable(patch.Name()) + "\n";
    Append(text, patch.Sides(), ' ');
    Append(text, patch.Depth(), '\n');
    const bool weighted = patch.IsRational() || patch.Net().front()[3] != 1;
    ForEachLabel(patch.Sides(), patch.Depth(), [&](const Label& label, int index) {
      for (const int part : label) Append(text, part, ' ');
      for (int c = 0; c < (weighted ? 4 : 3); ++c) Append(text, patch.Net()[index][c], ' ');
      text.back() = '\n';
    });
  }
  return text;
}

void WriteSPatches(const std::vector<SPatch>& patches, const std::filesystem::path& path) {
  WriteFiles({{path, RenderSp(patches)}});
}

void WriteSPatches(const std::vector<SPatch>& patches, std::ostream& out) {
  WriteStream(RenderSp(patches), out);
}

}  // namespace occ_spatch
