#include "occ_spatch/bernstein/labels.hpp"

#include <array>

namespace occ_spatch {
namespace {

constexpr int kRows = 128;

constexpr int Cell(int n, int k) { return n * (n + 1) / 2 + k; }

constexpr auto kPascal = [] {
  std::array<double, Cell(kRows, 0)> table{};
  for (int n = 0; n < kRows; ++n) {
    table[Cell(n, 0)] = table[Cell(n, n)] = 1;
    for (int k = 1; k < n; ++k) {
      table[Cell(n, k)] = table[Cell(n - 1, k - 1)] + table[Cell(n - 1, k)];
    }
  }
  return table;
}();

}  // namespace

double Binomial(int n, int k) { return kPascal.at(Cell(n, k)); }

double Multinomial(const Label& label) {
  double product = 1;
  int sum = 0;
  for (const int part : label) {
    sum += part;
    product *= Binomial(sum, part);
  }
  return product;
}

std::vector<double> Multinomials(int n, int d) {
  std::vector<double> multinomials;
  ForEachLabel(n, d, [&](const Label& label, int) { multinomials.push_back(Multinomial(label)); });
  return multinomials;
}

int LabelIndex(const Label& label) {
  // Of labels that first differ just before some tail, those with a smaller tail come earlier.
  double index = 0;
  int sum = 0;
  int length = 0;
  for (auto part = label.rbegin(); part + 1 != label.rend(); ++part) {
    sum += *part;
    ++length;
    if (sum > 0) index += Binomial(sum - 1 + length, length);
  }
  return static_cast<int>(index);
}

bool NextLabel(Label& label) {
  int i = static_cast<int>(label.size()) - 2;
  while (i >= 0 && label[i] == 0) --i;
  if (i < 0) return false;
  const int tail = label.back();
  label.back() = 0;
  --label[i];
  label[i + 1] = tail + 1;
  return true;
}

std::vector<int> RaisedIndices(int n, int d) {
  std::vector<int> indices;
  ForEachLabel(n, d - 1, [&](Label label, int) {
    for (int& part : label) {
      ++part;
      indices.push_back(LabelIndex(label));
      --part;
    }
  });
  return indices;
}

}  // namespace occ_spatch
