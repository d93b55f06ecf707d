#include "nerode/formats/text/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>

#include "nerode/formats/text/text.hpp"

namespace nerode::formats {

std::string gunzip(std::string_view bytes, std::string_view name) {
  constexpr std::size_t kLargestText = std::size_t{2} << 30U;
  constexpr int kGzipOnly = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipOnly) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  if (bytes.size() > kLargestText) fail_at(name, 0, "the file is larger than the limit of 2 GiB");
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::string text;
  std::string block(1U << 16U, '\0');
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END) fail_at(name, 0, "the gzip data is damaged or cut off");
    text.append(block, 0, block.size() - stream.avail_out);
    if (text.size() > kLargestText) fail_at(name, 0, "unpacked, the file is larger than the limit of 2 GiB");
    if (status == Z_STREAM_END && stream.avail_in == 0) return text;
    if (status == Z_STREAM_END) inflateReset(&stream);
  }
}

}  // namespace nerode::formats
