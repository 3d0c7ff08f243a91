// Takes each face out of real parts in turn, and counts how many come back as they were.
// usage: occ_spatch_census [--peer defaults|limits] [--fitted] [--lose 1|2|3] [--every N]
//                          [--seconds S] PART...
// A PART is a file of occt-misc by its name, or any other by its absolute path.

#include "tests/support/census.hpp"

#include <algorithm>
#include <array>
#include <exception>
#include <iostream>
#include <numeric>
#include <optional>
#include <string>
#include <sys/wait.h>
#include <unistd.h>

#include <TopExp.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/size.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

constexpr std::array<const char*, 5> kOutcomes{"restored", "near", "guessed", "refused", "wrong"};

struct Settings {
  std::optional<PeerLimits> peer;
  FillOptions options;
  int lose = 1;  // Adjoining faces at a time.
  int every = 1;
  unsigned seconds = 20;
};

/// What a child process tells of its entry.
struct Result {
  Outcome outcome = Outcome::Refused;
  bool same_kind = false;
  bool guess = false;
  double seconds = 0;
};

struct Counts {
  void Add(const Result& result, bool is_round) {
    ++outcomes.at(static_cast<int>(result.outcome));
    round += is_round ? 1 : 0;
    same_kind += is_round && result.same_kind ? 1 : 0;
    unsaid += result.outcome == Outcome::Wrong || (result.outcome == Outcome::Near && !result.guess)
                  ? 1
                  : 0;
    guesses += result.guess ? 1 : 0;
    slowest = std::max(slowest, result.seconds);
  }

  std::array<int, kOutcomes.size()> outcomes{};
  int round = 0;
  int same_kind = 0;
  int guesses = 0;
  int unsaid = 0;  // Filled, not restored, and no guess.
  double slowest = 0;
};

/// In a process of its own, since the peer may crash or hang. Either counts as a refusal.
Result ResultOf(const TopoDS_Shape& part, const std::vector<TopoDS_Face>& lost,
                const std::string& name, const Settings& settings) {
  const TopoDS_Face& face = lost.front();
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw Error("there is no pipe to a child process");
  const pid_t child = fork();
  if (child == 0) {
    alarm(settings.seconds);
    const CensusEntry entry = settings.peer ? RefillByPeer(part, face, *settings.peer)
                                            : Refill(part, lost, settings.options);
    if (entry.outcome != Outcome::Restored || (IsRound(face) && !entry.same_kind) ||
        entry.seconds > 1) {
      std::cerr << "  " << name << ": " << kOutcomes.at(static_cast<int>(entry.outcome)) << ": "
                << entry.remark << "; " << entry.seconds << " s\n";
    }
    const Result result{entry.outcome, entry.same_kind, entry.guess, entry.seconds};
    _exit(write(ends[1], &result, sizeof result) == sizeof result ? 0 : 1);
  }
  close(ends[1]);
  Result result;
  if (read(ends[0], &result, sizeof result) != sizeof result)
    std::cerr << "  " << name << ": crashed, or ran out of time\n";
  close(ends[0]);
  waitpid(child, nullptr, 0);
  return result;
}

void Print(const std::string& name, const Counts& counts) {
  std::cout << name << ": " << std::accumulate(counts.outcomes.begin(), counts.outcomes.end(), 0)
            << " faces";
  for (int k = 0; k < Size(kOutcomes); ++k)
    std::cout << ", " << counts.outcomes[k] << ' ' << kOutcomes[k];
  std::cout << "; " << counts.same_kind << " of " << counts.round << " round ones as their kind; "
            << counts.guesses << " guesses; " << counts.unsaid << " off without a guess; slowest "
            << counts.slowest << " s\n"
            << std::flush;
}

void Run(const std::vector<std::string>& words) {
  Settings settings;
  Counts all;
  for (int w = 0; w < Size(words); ++w) {
    if (words[w] == "--peer") {
      settings.peer = words.at(++w) == "limits" ? PeerLimits::Ours : PeerLimits::Defaults;
    } else if (words[w] == "--fitted") {
      settings.options.surface = SurfaceChoice::Fitted;
    } else if (words[w] == "--lose") {
      settings.lose = std::stoi(words.at(++w));
    } else if (words[w] == "--every") {
      settings.every = std::max(1, std::stoi(words.at(++w)));
    } else if (words[w] == "--seconds") {
      settings.seconds = std::stoi(words.at(++w));
    } else {
      const TopoDS_Shape part =
          WithContext(words[w], [&] { return ReadShape(RealPart(words[w].c_str())); });
      const std::vector<std::vector<TopoDS_Face>> faces =
          WithContext(words[w], [&] { return CensusGroups(part, settings.lose); });
      ShapeIndex numbers;
      TopExp::MapShapes(part, TopAbs_FACE, numbers);
      Counts counts;
      for (int k = 0; k < Size(faces); k += settings.every) {
        std::string name = words[w] + " face";
        for (const TopoDS_Face& face : faces[k])
          name += ' ' + std::to_string(numbers.FindIndex(face));
        const Result result = ResultOf(part, faces[k], name, settings);
        counts.Add(result, IsRound(faces[k][0]));
        all.Add(result, IsRound(faces[k][0]));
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
  std::cerr << failure.what()
            << "\nusage: occ_spatch_census [--peer defaults|limits] [--fitted] [--lose 1|2|3] "
               "[--every N] [--seconds S] PART...\n";
  return 2;
}
