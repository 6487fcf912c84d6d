#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace throng {

/// An open file whose errors name it. Failing to open is an InputError, and a later failure a RunError.
class File {
 public:
  static File open(const std::string& path);

  /// Empties the file if it exists.
  static File create(const std::string& path);

  /// For reading, and for writing at its end. It is made if it does not exist.
  static File extend(const std::string& path);
  /// A file without a name, which the system removes when its last handle is closed.
  static File temporary();

  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;
  ~File();

  /// A second handle, such as for reading what this one writes.
  File duplicate() const;

  const std::string& name() const { return name_; }
  std::uint64_t size() const;

  /// Fewer bytes only at the end of the file.
  std::string read(std::uint64_t offset, std::size_t bytes) const;

  void write(std::string_view bytes);

  void truncate(std::uint64_t size);
  /// Until it is closed. False if another process holds it; true on a file system without locks.
  bool try_lock() const;
  /// Returns when all that was written would survive a power cut.
  void sync();

 private:
  friend class AtomicFile;

  File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
  static File create(const std::string& path, const std::string& name, bool empty = true);
  [[noreturn]] void fail(std::string_view action) const;

  int descriptor_;
  std::string name_;
};

/// A result file that appears whole, on commit(), or not at all. Pipes and devices are written directly.
class AtomicFile {
 public:
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);

  /// After this, committing needs no more room on the disk.
  void flush();

  /// For a writer that goes on after the commit.
  File duplicate() const { return file_.duplicate(); }

  /// For a library that writes the file by itself.
  const std::string& path_so_far() const { return partial_path_.empty() ? path_ : partial_path_; }

  /// Syncing makes the promise hold through a power cut too, and takes a few milliseconds.
  enum class Sync { Yes, No };
  void commit(Sync sync = Sync::Yes);

 private:
  std::string path_;
  std::string partial_path_;  // empty if written directly, or once committed
  File file_;
  std::string buffer_;
};

/// As an AtomicFile.
void write_file(const std::string& path, std::string_view bytes,
                AtomicFile::Sync sync = AtomicFile::Sync::Yes);

bool is_file(const std::string& path);

/// Whether two paths lead to one regular file, or would once it is written.
bool same_file(const std::string& a, const std::string& b);

/// With the dot and in lower case, or empty.
std::string extension_of(const std::string& path);

/// Without its folder.
std::string name_of(const std::string& path);

/// The name without folder and extension.
std::string stem_of(const std::string& path);

std::string folder_of(const std::string& path);

/// `path` itself if it is absolute.
std::string path_within(const std::string& folder, const std::string& path);

/// For paths in files that were written on Windows.
std::string with_slashes(std::string_view path);

/// Whether a path is relative and never goes up a folder.
bool stays_within(const std::string& path);

void create_folders(const std::string& path);

}  // namespace throng
