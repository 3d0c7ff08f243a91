#pragma once

#include <string>

#include "occ_spatch/base/occt_version.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {

inline std::string Prefixed(const std::string& subject, const std::string& message) {
  return subject.empty() ? message : subject + ": " + message;
}

/// Runs `work`. An Error or an OCCT failure leaves as an Error with `subject: ` in front.
template <class Work>
auto WithContext(const std::string& subject, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(error.Code(), Prefixed(subject, error.what()));
  } catch (const Standard_Failure& failure) {
    throw Error(ErrorCode::Internal,
                Prefixed(subject, "OpenCASCADE failed with " + Describe(failure)));
  }
}

}  // namespace occ_spatch
