#include "base/file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <utility>

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

namespace throng {
namespace {

namespace fs = std::filesystem;

std::string last_error() {
  return std::generic_category().message(errno);
}

bool exists_but_is_no_file(const std::string& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  return fs::exists(status) && !fs::is_regular_file(status);
}

// Follows links, so that replacing a file keeps the links to it.
std::string resolved(const std::string& path) {
  std::error_code error;
  const fs::path result = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : result.string();
}

bool is_stream(const std::string& path) {
  return exists_but_is_no_file(path) || path == "/dev/stdout" || path == "/dev/stderr";
}

}  // namespace

File File::open(const std::string& path) {
  if (exists_but_is_no_file(path)) throw_at(path, 0, "this is a folder, pipe or device, not a file");
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw_at(path, 0, "cannot be read: " + last_error());
  return {descriptor, path};
}

File File::create(const std::string& path) {
  return create(path, path);
}

File File::extend(const std::string& path) {
  return create(path, path, false);
}

File File::create(const std::string& path, const std::string& name, bool empty) {
  // Standard output may be a file that the shell appends to.
  const bool stream = is_stream(path);
  const int mode = !empty ? O_RDWR | O_APPEND : O_WRONLY | (stream ? O_APPEND : O_TRUNC);
  const int descriptor = ::open(path.c_str(), mode | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    throw_at(name, 0, "cannot be written: " + (errno == ENOENT ? "its folder does not exist" : last_error()));
  }
  File file(descriptor, name);
  // A disk that is full already should not cost a run first.
  if (empty && !stream && ::fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, 1) != 0 &&
      (errno == ENOSPC || errno == EDQUOT)) {
    const std::string cause = last_error();
    ::unlink(path.c_str());
    throw_at(name, 0, "cannot be written: " + cause);
  }
  return file;
}

File File::temporary() {
  std::string path = (fs::temp_directory_path() / "throng-XXXXXX").string();
  File file(::mkostemp(path.data(), O_CLOEXEC), "");
  file.name_ = path;
  if (file.descriptor_ < 0) file.fail("created");
  ::unlink(path.c_str());
  return file;
}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

File& File::operator=(File&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  std::swap(name_, other.name_);
  return *this;
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

File File::duplicate() const {
  const int copy = ::fcntl(descriptor_, F_DUPFD_CLOEXEC, 0);
  if (copy < 0) fail("opened");
  return {copy, name_};
}

std::uint64_t File::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) fail("read");
  return status.st_size;
}

std::string File::read(std::uint64_t offset, std::size_t bytes) const {
  const std::uint64_t available = size();
  std::string result(offset < available ? std::min<std::uint64_t>(bytes, available - offset) : 0, '\0');
  std::size_t done = 0;
  while (done < result.size()) {
    const ssize_t got =
        ::pread(descriptor_, &result[done], result.size() - done, static_cast<off_t>(offset + done));
    if (got == 0) break;
    if (got < 0 && errno != EINTR) fail("read");
    if (got > 0) done += got;
  }
  result.resize(done);
  return result;
}

void File::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t put = ::write(descriptor_, bytes.data(), bytes.size());
    if (put < 0 && errno != EINTR) fail("written");
    if (put > 0) bytes.remove_prefix(put);
  }
}

void File::truncate(std::uint64_t size) {
  if (::ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail("written");
}

bool File::try_lock() const {
  return ::flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

void File::sync() {
  // Pipes and terminals answer EINVAL: they have nothing to sync.
  if (::fdatasync(descriptor_) != 0 && errno != EINVAL) fail("written");
}

void File::fail(std::string_view action) const {
  throw RunError(fmt::format("{} cannot be {}: {}", name_, action, last_error()));
}

AtomicFile::AtomicFile(const std::string& path)
    : path_(resolved(path)),
      partial_path_(is_stream(path) ? "" : fmt::format("{}.{}.partial", path_, ::getpid())),
      file_(File::create(partial_path_.empty() ? path : partial_path_, path)) {}

AtomicFile::~AtomicFile() {
  if (!partial_path_.empty()) ::unlink(partial_path_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= limits::mebibyte / 16) flush();
}

void AtomicFile::flush() {
  file_.write(buffer_);
  buffer_.clear();
}

void AtomicFile::commit(Sync sync) {
  flush();
  if (partial_path_.empty()) return;
  if (sync == Sync::Yes) file_.sync();
  if (::rename(partial_path_.c_str(), path_.c_str()) != 0) file_.fail("written");
  partial_path_.clear();
}

void write_file(const std::string& path, std::string_view bytes, AtomicFile::Sync sync) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit(sync);
}

bool is_file(const std::string& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

bool same_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  return !is_stream(a) && (fs::equivalent(a, b, ignored) || resolved(a) == resolved(b));
}

std::string extension_of(const std::string& path) {
  return lower_case(fs::path(path).extension().string());
}

std::string name_of(const std::string& path) {
  return fs::path(path).filename().string();
}

std::string stem_of(const std::string& path) {
  return fs::path(path).stem().string();
}

std::string folder_of(const std::string& path) {
  return fs::path(path).parent_path().string();
}

std::string path_within(const std::string& folder, const std::string& path) {
  return (fs::path(folder) / path).string();
}

std::string with_slashes(std::string_view path) {
  std::string result(path);
  std::ranges::replace(result, '\\', '/');
  return result;
}

bool stays_within(const std::string& path) {
  return !path.starts_with('/') && ("/" + path + "/").find("/../") == std::string::npos;
}

void create_folders(const std::string& path) {
  std::error_code error;
  if (!path.empty()) fs::create_directories(path, error);
  if (error) throw_at(path, 0, "this folder cannot be made: " + error.message());
}

}  // namespace throng
