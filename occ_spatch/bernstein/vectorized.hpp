#pragma once

namespace occ_spatch {

// On Windows, GCC does not align the stack for AVX.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__AVX2__) && !defined(_WIN32)

template <class Kernel>
__attribute__((target("avx2,fma"), flatten)) void RunWithAvx2(const Kernel& kernel) {
  kernel();
}

/// Runs a kernel of plain loops. It is compiled twice, for any x86-64 and for AVX2, and the
/// processor decides at run time. Other targets use the compiler's own vectors.
template <class Kernel>
void Vectorized(const Kernel& kernel) {
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    RunWithAvx2(kernel);
  } else {
    kernel();
  }
}

#else

template <class Kernel>
void Vectorized(const Kernel& kernel) {
  kernel();
}

#endif

}  // namespace occ_spatch
