#pragma once

#include <array>
#include <cstring>

namespace occ_spatch {

/// Kernels work on this many doubles at a time: two AVX2 registers, or four of SSE2 or NEON.
constexpr int kLanes = 8;

/// One quantity in kLanes independent computations. It acts like a double.
struct Lanes {
#ifdef __GNUC__
  // Compilers do not reliably find these vectors in plain loops. They map them to any processor.
  using Pack = double __attribute__((vector_size(32), aligned(32)));
  static constexpr int kPacks = kLanes / 4;
#else
  using Pack = double;
  static constexpr int kPacks = kLanes;
#endif

  static Lanes Load(const double* values) {
    Lanes lanes;
    for (int p = 0; p < kPacks; ++p)
      std::memcpy(&lanes.packs[p], &values[p * kLanes / kPacks], sizeof(Pack));
    return lanes;
  }

  static Lanes All(double value) {
    Lanes lanes;
    for (Pack& pack : lanes.packs) pack = Pack{} + value;
    return lanes;
  }

  void Store(double* values) const {
    for (int p = 0; p < kPacks; ++p)
      std::memcpy(&values[p * kLanes / kPacks], &packs[p], sizeof(Pack));
  }

  double operator[](int lane) const {
    std::array<double, kLanes> values;
    Store(values.data());
    return values[lane];
  }

  Pack packs[kPacks];  // NOLINT(modernize-avoid-c-arrays): std::array would drop the attributes.
};

inline Lanes operator+(const Lanes& a, const Lanes& b) {
  Lanes result;
  for (int p = 0; p < Lanes::kPacks; ++p) result.packs[p] = a.packs[p] + b.packs[p];
  return result;
}

inline Lanes operator*(const Lanes& a, const Lanes& b) {
  Lanes result;
  for (int p = 0; p < Lanes::kPacks; ++p) result.packs[p] = a.packs[p] * b.packs[p];
  return result;
}

inline Lanes operator*(const Lanes& a, double b) {
  Lanes result;
  for (int p = 0; p < Lanes::kPacks; ++p) result.packs[p] = a.packs[p] * b;
  return result;
}

inline Lanes operator/(const Lanes& a, const Lanes& b) {
  Lanes result;
  for (int p = 0; p < Lanes::kPacks; ++p) result.packs[p] = a.packs[p] / b.packs[p];
  return result;
}

}  // namespace occ_spatch
