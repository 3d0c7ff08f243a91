// Writes seeded solids in each kind of file, with our writers and with OCCT's own, and counts what
// comes back wrong.
// usage: occ_spatch_exports [FIRST_SEED END_SEED]

#include <algorithm>
#include <iostream>
#include <map>

#include <Message.hxx>
#include <Message_Messenger.hxx>

#include "occ_spatch/error.hpp"
#include "tests/support/revolved_solids.hpp"
#include "tests/support/round_trips.hpp"
#include "tests/support/workspace.hpp"

namespace occ_spatch::test {
namespace {

void Run(unsigned first, unsigned end) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  const Workspace space;
  std::map<std::string, int> counts;
  for (unsigned seed = first; seed < end; ++seed) {
    const SeededSolid solid = RevolvedSolid(seed);
    if (solid.shape.IsNull()) continue;
    ++counts["solids"];
    for (const FileKind& kind : kFileKinds) {
      const std::filesystem::path path = space.Path(kind.file);
      const auto count = [&](const std::string& outcome, const std::string& detail) {
        if (detail.empty()) return;
        ++counts[kind.file + outcome];
        std::cout << seed << ' ' << solid.recipe << ", " << kind.file << outcome << ": " << detail
                  << '\n';
      };
      try {
        const WriteOptions options{"", Unit::Millimetre, StepSchema::Ap214, kind.iges};
        const std::vector<std::string> notes = WriteShape(solid.shape, path, options);
        const auto split = std::find_if(notes.begin(), notes.end(), [](const std::string& note) {
          return note.find(" split, since") != std::string::npos;
        });
        if (split != notes.end()) count(" split", *split);
        count(" wrong", DifferenceOf(path, kind, solid.shape));
      } catch (const Error& error) {
        count(" refused", error.what());
      }
      try {
        WriteStock(solid.shape, path, kind);
        count(" wrong from OCCT", DifferenceOf(path, kind, solid.shape));
      } catch (const Standard_Failure&) {
        count(" wrong from OCCT", "an exception");
      }
    }
  }
  for (const auto& [outcome, count] : counts) std::cout << outcome << ": " << count << '\n';
}

}  // namespace
}  // namespace occ_spatch::test

int main(int count, char** words) try {
  occ_spatch::test::Run(count > 2 ? std::stoi(words[1]) : 0, count > 2 ? std::stoi(words[2]) : 300);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
