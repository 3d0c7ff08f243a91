#include "occ_spatch/system/scratch_file.hpp"

#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace occ_spatch {

ScratchFile::ScratchFile(const std::string& bytes) {
#ifdef __linux__
  descriptor_ = memfd_create("occ-spatch", MFD_CLOEXEC);
  path_ = "/proc/self/fd/" + std::to_string(descriptor_);
#endif
  if (std::error_code unknown; !std::filesystem::exists(path_, unknown)) {
    Release();
    const std::filesystem::path parent = std::filesystem::temp_directory_path();
    do {
      folder_ = parent / ("occ-spatch-" + std::to_string(std::random_device()()));
    } while (!std::filesystem::create_directory(folder_));
    std::filesystem::permissions(folder_, std::filesystem::perms::owner_all, unknown);
    path_ = folder_ / "file";
  }
  std::ofstream out(path_, std::ios::binary);
  if (!out.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).flush()) {
    const int fault = errno;
    out.close();
    Release();
    throw std::system_error(fault, std::generic_category());
  }
}

ScratchFile::~ScratchFile() { Release(); }

void ScratchFile::Release() noexcept {
#ifdef __linux__
  if (descriptor_ >= 0) close(descriptor_);
  descriptor_ = -1;
#endif
  std::error_code ignored;
  if (!folder_.empty()) std::filesystem::remove_all(folder_, ignored);
}

}  // namespace occ_spatch
