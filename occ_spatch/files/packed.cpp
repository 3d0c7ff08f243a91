#include "occ_spatch/files/packed.hpp"

#include <algorithm>
#include <functional>
#include <memory>
#include <new>
#include <optional>
#include <vector>

#define ZLIB_CONST
#include <zlib.h>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

constexpr std::string_view kGzipMark = "\x1F\x8B";
constexpr std::string_view kZipFileMark = "PK\3\4";
constexpr std::string_view kZipEntryMark = "PK\1\2";
constexpr std::string_view kZipEndMark = "PK\5\6";
// zlib's "window bits" for a gzip file, and for the bare stream in a ZIP archive.
constexpr int kGzipStream = 16 + MAX_WBITS;
constexpr int kBareStream = -MAX_WBITS;
constexpr int kUsualMemoryLevel = 8;
// Deflate cannot pack more densely.
constexpr std::uintmax_t kMostPackingRatio = 1032;
constexpr std::size_t kPackingChunk = 1 << 16;

using ByteSink = std::function<void(std::string_view)>;

[[noreturn]] void CannotUnpack(const std::string& cause) {
  throw Error("the file is damaged: it cannot be unpacked: " + cause);
}

bool StartsWithMark(std::string_view bytes, std::string_view mark) {
  return bytes.substr(0, mark.size()) == mark;
}

std::string_view Slice(std::string_view bytes, std::uintmax_t at, std::uintmax_t size) {
  if (at > bytes.size() || size > bytes.size() - at) CannotUnpack("it is cut off");
  return bytes.substr(at, size);
}

std::uintmax_t LittleEndian(std::string_view bytes, std::uintmax_t at, int size) {
  const std::string_view digits = Slice(bytes, at, size);
  std::uintmax_t number = 0;
  for (int k = size - 1; k >= 0; --k) number = number << 8 | static_cast<unsigned char>(digits[k]);
  return number;
}

const Bytef* AsBytef(std::string_view bytes) {
  return reinterpret_cast<const Bytef*>(bytes.data());
}

/// Runs one step of zlib, and hands on what came out. `input` loses what was taken.
template <class Step>
int Pump(z_stream& stream, std::string_view& input, std::vector<char>& chunk, const ByteSink& sink,
         const Step& step) {
  const auto offered = static_cast<uInt>(std::min(input.size(), kPackingChunk));
  stream.next_in = AsBytef(input);
  stream.avail_in = offered;
  stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
  stream.avail_out = static_cast<uInt>(chunk.size());
  const int status = step(/*is the rest*/ offered == input.size());
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  input.remove_prefix(offered - stream.avail_in);
  sink({chunk.data(), chunk.size() - stream.avail_out});
  return status;
}

/// A file's packed bytes, and what its container says of them.
struct PackedData {
  std::string_view bytes;
  std::optional<int> stream;      ///< None if they are stored as they are.
  std::uintmax_t size = 0;        ///< As it is stated, which may be false.
  std::optional<uLong> checksum;  ///< zlib itself tests that of gzip.
};

void Inflate(PackedData data, const ByteSink& sink) {
  if (!data.stream) return sink(data.bytes);
  z_stream stream{};
  if (inflateInit2(&stream, *data.stream) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, inflateEnd);
  std::vector<char> chunk(kPackingChunk);
  for (;;) {
    const int status =
        Pump(stream, data.bytes, chunk, sink, [&](bool) { return inflate(&stream, Z_NO_FLUSH); });
    if (status == Z_OK) continue;
    if (status != Z_STREAM_END) CannotUnpack(stream.msg != nullptr ? stream.msg : "it is cut off");
    // Several gzip files in a row count as one.
    if (data.stream != kGzipStream || !StartsWithMark(data.bytes, kGzipMark)) return;
    inflateReset(&stream);
  }
}

/// The offsets are those of PKWARE's APPNOTE, sections 4.3.7, 4.3.12 and 4.3.16.
PackedData OnlyFileOfZip(std::string_view zip) {
  const std::size_t end = zip.rfind(kZipEndMark);
  if (end == std::string_view::npos) CannotUnpack("it is cut off");
  std::vector<std::uintmax_t> files;
  std::uintmax_t entry = LittleEndian(zip, end + 16, 4);
  for (std::uintmax_t left = LittleEndian(zip, end + 10, 2); left > 0; --left) {
    if (Slice(zip, entry, 4) != kZipEntryMark) CannotUnpack("its directory is not that of ZIP");
    const std::string_view name = Slice(zip, entry + 46, LittleEndian(zip, entry + 28, 2));
    // Folders, and what macOS adds to each archive.
    if (!name.empty() && name.back() != '/' && !StartsWithMark(name, "__MACOSX/"))
      files.push_back(entry);
    entry += 46 + name.size() + LittleEndian(zip, entry + 30, 2) + LittleEndian(zip, entry + 32, 2);
  }
  if (files.size() != 1)
    throw Error(
        Text("the archive holds ", files.size(), " files in place of one; unpack it first"));

  const auto field = [&](int at, int size) { return LittleEndian(zip, files.front() + at, size); };
  const std::uintmax_t method = field(10, 2);
  if (field(8, 2) % 2 == 1 || (method != 0 && method != Z_DEFLATED))
    throw Error("the archive is encrypted, or not packed by deflate; unpack it first");
  const std::uintmax_t header = field(42, 4);
  const std::uintmax_t start =
      header + 30 + LittleEndian(zip, header + 26, 2) + LittleEndian(zip, header + 28, 2);
  return {Slice(zip, start, field(20, 4)), method == 0 ? std::nullopt : std::optional(kBareStream),
          field(24, 4), static_cast<uLong>(field(16, 4))};
}

PackedData DataOf(std::string_view packed) {
  if (StartsWithMark(packed, kZipFileMark)) return OnlyFileOfZip(packed);
  return {packed, kGzipStream, LittleEndian(packed, packed.size() - 4, 4), std::nullopt};
}

}  // namespace

bool IsPacked(std::string_view bytes) {
  return StartsWithMark(bytes, kGzipMark) || StartsWithMark(bytes, kZipFileMark);
}

std::string Unpack(std::string_view packed, std::uintmax_t limit) {
  const PackedData data = DataOf(packed);
  const std::string excess = Text("the file unpacks to more than the limit of ", limit, " bytes");
  // The stated size is quicker than measuring. But a gzip file that is cut off has any number for
  // its size.
  if (data.size > limit && data.size / kMostPackingRatio <= packed.size())
    throw Error(excess + (data.stream == kGzipStream ? ", or is cut off" : ""));

  std::uintmax_t size = 0;
  uLong checksum = 0;
  Inflate(data, [&](std::string_view piece) {
    size += piece.size();
    if (size > limit) throw Error(excess);
    if (data.checksum) checksum = crc32_z(checksum, AsBytef(piece), piece.size());
  });
  if (data.checksum && checksum != data.checksum) CannotUnpack("its checksum is wrong");
  std::string bytes;
  bytes.reserve(size);
  Inflate(data, [&](std::string_view piece) { bytes += piece; });
  return bytes;
}

std::string Pack(std::string_view bytes) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, kGzipStream, kUsualMemoryLevel,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> owner(&stream, deflateEnd);
  std::vector<char> chunk(kPackingChunk);
  std::string packed;
  const ByteSink sink = [&](std::string_view piece) { packed += piece; };
  const auto step = [&](bool is_rest) { return deflate(&stream, is_rest ? Z_FINISH : Z_NO_FLUSH); };
  int status = Z_OK;
  while (status == Z_OK) status = Pump(stream, bytes, chunk, sink, step);
  if (status != Z_STREAM_END) throw Error(ErrorCode::Internal, "zlib cannot pack the file");
  return packed;
}

}  // namespace occ_spatch
