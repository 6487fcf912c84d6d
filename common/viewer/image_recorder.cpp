#include <fmt/core.h>
#include <png.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "viewer/recorders.h"

namespace throng {
namespace {

std::vector<std::filesystem::path> images_in(const std::string& folder) {
  std::vector<std::filesystem::path> images;
  std::error_code missing;
  for (const auto& entry : std::filesystem::directory_iterator(folder, missing)) {
    const std::string stem = entry.path().stem().string();
    if (entry.path().extension() == ".png" && stem.size() >= 8 &&
        stem.find_first_not_of("0123456789") == std::string::npos)
      images.push_back(entry.path());
  }
  return images;
}

// Qt's writer tries five filters on every row, which takes longer than drawing the picture.
std::string as_png(const QImage& picture) {
  const QImage rgb = picture.convertToFormat(QImage::Format_RGB888);
  png_image image{.version = PNG_IMAGE_VERSION,
                  .width = static_cast<png_uint_32>(rgb.width()),
                  .height = static_cast<png_uint_32>(rgb.height()),
                  .format = PNG_FORMAT_RGB,
                  .flags = PNG_IMAGE_FLAG_FAST};
  png_alloc_size_t size = rgb.sizeInBytes() + rgb.sizeInBytes() / 4 + 4096;
  std::string bytes(size, '\0');
  if (!::png_image_write_to_memory(&image, bytes.data(), &size, 0, rgb.constBits(),
                                   static_cast<png_int_32>(rgb.bytesPerLine()), nullptr))
    throw RunError(fmt::format("a picture cannot be encoded: {}", image.message));
  bytes.resize(size);
  return bytes;
}

class ImageRecorder : public Recorder {
 public:
  ImageRecorder(std::string folder, bool overwrite) : folder_(std::move(folder)) {
    if (!overwrite && holds_images(folder_))
      throw_at(folder_, 0, "this folder holds an earlier recording; choose another, or give --overwrite");
    create_folders(folder_);
    const AtomicFile can_be_written(path_within(folder_, "00000000.png"));
    earlier_ = images_in(folder_);
  }

  void save(const Frame& frame, const QImage& picture) override {
    for (const std::filesystem::path& image : std::exchange(earlier_, {})) std::filesystem::remove(image);
    if (std::exchange(run_, frame.layout->run) != frame.layout->run)
      offset_ = std::max<std::int64_t>(0, next_number_ - frame.index);
    const std::string path = path_within(folder_, fmt::format("{:08}.png", offset_ + frame.index));
    next_number_ = offset_ + frame.index + 1;

    AtomicFile file(path);
    file.write(as_png(picture));
    file.commit(AtomicFile::Sync::No);
    ++saved_;
  }

  std::string finish() override { return fmt::format("{}: {}", folder_, counted(saved_, "image")); }

 private:
  std::string folder_;
  std::vector<std::filesystem::path> earlier_;
  std::uint64_t run_ = 0;
  std::int64_t offset_ = 0;
  std::int64_t next_number_ = 0;
  std::size_t saved_ = 0;
};

}  // namespace

bool holds_images(const std::string& folder) {
  return !images_in(folder).empty();
}

std::unique_ptr<Recorder> record_images(const std::string& folder, bool overwrite) {
  return std::make_unique<ImageRecorder>(folder, overwrite);
}

}  // namespace throng
