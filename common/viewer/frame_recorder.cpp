#include "viewer/frame_recorder.h"

#include <fmt/core.h>

#include <QBuffer>
#include <algorithm>
#include <filesystem>
#include <utility>

#include "base/error.h"
#include "base/file.h"

namespace throng {
namespace {

bool is_frame_image(const std::filesystem::path& path) {
  const std::string stem = path.stem().string();
  return path.extension() == ".png" && stem.size() >= 8 &&
         stem.find_first_not_of("0123456789") == std::string::npos;
}

void write_png(const QImage& picture, const std::string& path) {
  constexpr int light_compression = 80;  // Qt's "quality"; PNG loses nothing at any
  QBuffer bytes;
  if (!picture.save(&bytes, "PNG", light_compression)) throw RunError(path + " cannot be encoded");
  AtomicFile file(path);
  file.write({bytes.data().data(), static_cast<std::size_t>(bytes.data().size())});
  file.commit(AtomicFile::Sync::No);
}

}  // namespace

FrameRecorder::FrameRecorder(std::string folder, bool overwrite) : folder_(std::move(folder)) {
  create_folders(folder_);
  const AtomicFile can_be_written(path_within(folder_, "00000000.png"));
  std::vector<std::filesystem::path> earlier;
  for (const auto& entry : std::filesystem::directory_iterator(folder_)) {
    if (is_frame_image(entry.path())) earlier.push_back(entry.path());
  }
  if (!earlier.empty() && !overwrite) {
    throw_at(folder_, 0, "this folder holds an earlier recording; choose another, or give --overwrite");
  }
  for (const std::filesystem::path& image : earlier) std::filesystem::remove(image);
}

void FrameRecorder::save(const Frame& frame, QImage picture) {
  if (std::exchange(run_, frame.layout->run) != frame.layout->run) {
    offset_ = std::max<std::int64_t>(0, next_number_ - frame.index);
  }
  const std::int64_t number = offset_ + frame.index;
  next_number_ = number + 1;
  finish();
  saving_ = std::async(std::launch::async, write_png, std::move(picture),
                       path_within(folder_, fmt::format("{:08}.png", number)));
  ++saved_;
}

void FrameRecorder::finish() {
  if (saving_.valid()) saving_.get();
}

}  // namespace throng
