#include <fmt/core.h>

#include <QStandardPaths>
#include <QTemporaryFile>
#include <algorithm>
#include <map>

#include "base/containers.h"
#include "base/error.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "viewer/recorders.h"

namespace throng {
namespace {

using Words = std::vector<std::string>;

/// Frames that never came are filled in, for at most this long at a time.
constexpr double longest_gap = 10;  // s

Words encoding_of(const std::string& path) {
  // What every player shows: 4:2:0, which needs even sides, in the colours of HD video.
  const auto video = [](Words words) {
    append(words, {"-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,format=yuv420p",
                   "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1"});
    return words;
  };
  const std::map<std::string, Words> encodings = {
      {".mp4", video({"-f", "mp4", "-movflags", "+faststart", "-crf", "18", "-preset", "veryfast"})},
      {".mov", video({"-f", "mov", "-crf", "18", "-preset", "veryfast"})},
      {".mkv", video({"-f", "matroska", "-crf", "18", "-preset", "veryfast"})},
      {".webm", video({"-f", "webm", "-crf", "30", "-b:v", "0", "-cpu-used", "5"})},
      {".avi", video({"-f", "avi", "-q:v", "2"})},
      {".gif",
       {"-f", "gif", "-vf", "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1"}}};
  const auto found = encodings.find(extension_of(path));
  if (found == encodings.end())
    throw_at(path, 0, "a video's name ends in .mp4, .mov, .mkv, .webm, .avi or .gif");
  return found->second;
}

class VideoRecorder : public Recorder {
 public:
  VideoRecorder(const std::string& path, double speed)
      : path_(path), speed_(speed), encoding_(encoding_of(path)), file_(path) {
    if (!complaints_.open()) throw RunError("no temporary file can be made");
  }

  void save(const Frame& frame, const QImage& picture) override {
    if (!ffmpeg_) start(frame.layout->fps, picture.size());
    if (frame.layout->run == run_) {
      const auto missing = static_cast<std::int64_t>(std::min(frame.time - time_, longest_gap) * fps_ - 0.5);
      for (std::int64_t i = 0; i < missing; ++i) write();
    }
    run_ = frame.layout->run;
    time_ = frame.time;
    picture_ = picture.convertToFormat(QImage::Format_RGB32);
    write();
  }

  std::string finish() override {
    if (!ffmpeg_) return path_ + ": not written";
    if (ffmpeg_->wait() != 0) fail();
    file_.commit();
    return fmt::format("{}: {}", path_, counted(frames_, "frame"));
  }

 private:
  void start(double fps, QSize size) {
    fps_ = fps;
    // Players do not follow a higher rate, so a fast video leaves frames out.
    const double highest_rate = extension_of(path_) == ".gif" ? 50 : std::max(fps, 60.0);
    stride_ = static_cast<std::size_t>(std::ceil(fps * speed_ / highest_rate));
    const bool little_endian = QSysInfo::ByteOrder == QSysInfo::LittleEndian;
    Words words = {"ffmpeg",
                   "-loglevel",
                   "error",
                   "-y",
                   "-f",
                   "rawvideo",
                   "-pixel_format",
                   little_endian ? "bgr0" : "0rgb",
                   "-video_size",
                   fmt::format("{}x{}", size.width(), size.height()),
                   "-framerate",
                   format_number(fps * speed_ / static_cast<double>(stride_)),
                   "-i",
                   "pipe:0"};
    append(words, encoding_);
    words.push_back("file:" + file_.path_so_far());  // so that no name is taken for an option or a protocol
    ffmpeg_.emplace(words, Process::Options{.errors = complaints_.fileName().toStdString(), .fed = true});
  }

  void write() {
    if (offered_++ % stride_ != 0) return;
    const std::string_view bytes(reinterpret_cast<const char*>(picture_.constBits()), picture_.sizeInBytes());
    if (!ffmpeg_->feed(bytes)) fail();
    ++frames_;
  }

  [[noreturn]] void fail() {
    const int status = ffmpeg_->wait();
    const std::string said = complaints_.read(1000).toStdString();
    throw RunError(
        fmt::format("ffmpeg could not write {} (status {}): {}", path_, status, one_line(trim(said))));
  }

  std::string path_;
  double speed_;
  Words encoding_;
  AtomicFile file_;
  QTemporaryFile complaints_;
  std::optional<Process> ffmpeg_;
  double fps_ = 1;
  std::uint64_t run_ = 0;
  double time_ = 0;
  QImage picture_;
  std::size_t stride_ = 1;
  std::size_t offered_ = 0;
  std::size_t frames_ = 0;
};

}  // namespace

std::unique_ptr<Recorder> record_video(const std::string& path, bool overwrite, double speed) {
  if (QStandardPaths::findExecutable("ffmpeg").isEmpty())
    throw InputError(
        "a video needs the program ffmpeg: install it (apt install ffmpeg), or record images with -o");
  if (!overwrite && is_file(path))
    throw_at(path, 0, "this file exists; choose another name, or give --overwrite");
  return std::make_unique<VideoRecorder>(path, speed);
}

}  // namespace throng
