// Takes each face out of real parts in turn, and counts how many come back like the original.
// usage: occ_spatch_census [--peer defaults|limits] [--every N] [--seconds S] PART...
// A PART is a file of occt-misc by its name, or any other by its absolute path.

#include "tests/support/census.hpp"

#include <array>
#include <exception>
#include <iostream>
#include <numeric>
#include <optional>
#include <string>
#include <sys/wait.h>
#include <unistd.h>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/size.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

// The outcomes, and last those faces that are alike, but stray in their middle.
constexpr std::array<const char*, 5> kOutcomes{"alike", "unlike", "refused", "wrong",
                                               "alike at the rim only"};
constexpr int kAlikeAtTheRim = 4;
constexpr double kMostStraying = 0.01;

using Counts = std::array<int, kOutcomes.size()>;

struct Settings {
  std::optional<PeerLimits> peer;
  int every = 1;
  unsigned seconds = 20;
};

/// In a process of its own, since the peer may crash or hang. Either counts as a refusal.
int OutcomeOf(const TopoDS_Shape& part, const TopoDS_Face& face, const std::string& name,
              const Settings& settings) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(settings.seconds);
    const CensusEntry entry =
        settings.peer ? RefillByPeer(part, face, *settings.peer) : Refill(part, face);
    const int outcome =
        entry.middle > kMostStraying ? kAlikeAtTheRim : static_cast<int>(entry.outcome);
    if (outcome > 0)
      std::cerr << "  " << name << ": " << kOutcomes.at(outcome) << ": " << entry.remark << '\n';
    _exit(outcome);
  }
  int status = 0;
  if (waitpid(child, &status, 0) == child && WIFEXITED(status)) return WEXITSTATUS(status);
  std::cerr << "  " << name << ": crashed, or ran out of time\n";
  return static_cast<int>(Outcome::Refused);
}

void Print(const std::string& name, const Counts& counts) {
  std::cout << name << ": " << std::accumulate(counts.begin(), counts.end(), 0) << " faces";
  for (int k = 0; k < Size(counts); ++k) std::cout << ", " << counts[k] << ' ' << kOutcomes[k];
  std::cout << '\n' << std::flush;
}

void Run(const std::vector<std::string>& words) {
  Settings settings;
  Counts all{};
  for (int w = 0; w < Size(words); ++w) {
    if (words[w] == "--peer") {
      settings.peer = words.at(++w) == "limits" ? PeerLimits::Ours : PeerLimits::Defaults;
    } else if (words[w] == "--every") {
      settings.every = std::max(1, std::stoi(words.at(++w)));
    } else if (words[w] == "--seconds") {
      settings.seconds = std::stoi(words.at(++w));
    } else {
      const TopoDS_Shape part =
          WithContext(words[w], [&] { return ReadShape(RealPart(words[w].c_str())); });
      const std::vector<TopoDS_Face> faces =
          WithContext(words[w], [&] { return CensusFaces(part); });
      Counts counts{};
      for (int k = 0; k < Size(faces); k += settings.every) {
        const int outcome =
            OutcomeOf(part, faces[k], words[w] + " face " + std::to_string(k), settings);
        ++counts.at(outcome);
        ++all.at(outcome);
      }
      Print(words[w], counts);
    }
  }
  Print("all", all);
}

}  // namespace
}  // namespace occ_spatch::test

int main(int count, char** words) try {
  occ_spatch::test::Run({words + 1, words + count});
  return 0;
} catch (const std::exception& failure) {
  std::cerr
      << failure.what()
      << "\nusage: occ_spatch_census [--peer defaults|limits] [--every N] [--seconds S] PART...\n";
  return 2;
}
