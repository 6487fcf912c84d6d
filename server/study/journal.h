#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "base/file.h"
#include "study/trial.h"

namespace throng::study {

/// The outcomes of a study's finished trials: a folder of files with a line of JSON for each. Every process
/// appends to a file of its own, so none needs another, and a kill can spoil no more than its last line. Only
/// the places of the lines are kept in memory. For one thread at a time, apart from `sync`.
class Journal {
 public:
  /// Lines of another `id` are passed over. `writer` names this process's file.
  Journal(std::string folder, std::string id, const std::string& writer);

  /// False if another process writes under the same name.
  bool try_lock() const { return own_.try_lock(); }

  /// Takes in what has been added to all files, or to this process's own, since the last call. Returns how
  /// many trials were new.
  std::size_t read_all();
  void read_own() { read_file(own_.name()); }
  /// Copies what another study's journal has, and this one lacks. Returns how many that were.
  std::size_t take_from(const std::string& other_folder);

  std::size_t size() const { return lines_.size(); }
  bool has(const Trial& trial) const;
  std::optional<Outcome> find(const Trial& trial);
  /// Whether anything has been read of a writer whose name starts so.
  bool has_read(std::string_view writer) const;
  /// The mean real time of the trials that ran, if any did.
  std::optional<double> seconds_per_trial() const;

  void add(const Trial& trial, const Outcome& outcome);
  /// Until then, a power cut may cost what was added.
  void sync() { own_.sync(); }

 private:
  struct Line {
    const std::string* path;
    std::uint64_t offset;
    std::size_t size;
  };

  void read_file(const std::string& path);
  void note(std::uint64_t key, const Outcome& outcome, Line line);
  void append(const Trial& trial, const Outcome& outcome, const std::string& line);

  std::string folder_;
  std::string id_;
  File own_;
  std::map<std::string, std::uint64_t> bytes_read_;  // by path
  std::unordered_map<std::uint64_t, Line> lines_;    // by the hash of the trial
  std::optional<File> last_opened_;
  double seconds_ = 0;
  std::size_t timed_ = 0;
};

}  // namespace throng::study
