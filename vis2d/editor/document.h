#pragma once

#include <QTimer>
#include <QWidget>

#include "draft/editor.h"
#include "draft/opening.h"
#include "editor/recovery.h"
#include "viewer/look.h"

namespace throng {

/// The file behind an editor: opening, saving and exporting it, with the questions that they raise, and the
/// copy that outlives a crash. What goes wrong is thrown.
class Document {
 public:
  Document(draft::Editor& editor, const Look& look, QWidget& window);

  /// Called when another scenario is in the editor, with what its import warned of.
  std::function<void(std::vector<draft::Finding>)> opened;

  /// What it was opened from or last saved to. It may be empty.
  const std::string& file() const { return file_; }

  /// That which paths in the scenario count from.
  std::string folder() const;

  /// An empty path starts a new scenario, and so does one that leads to no file yet.
  void open(const std::string& path);

  /// For work that a crashed editor left of the open file, or of any if none is open.
  void offer_recovery();

  // These are false if the user has drawn back.
  bool save();
  bool save_as();
  bool may_close();

  /// Returns what the user should know.
  QString export_plan();

  /// The editor has changed.
  void refresh();

  /// Brings the copy up to date at once.
  void keep_copy();

 private:
  void take(const std::string& path, const draft::Opened& content, bool saved);
  bool save_to(const std::string& path);

  draft::Editor& editor_;
  const Look& look_;
  QWidget& window_;
  std::string file_;
  bool native_ = false;  // it may be saved to its file
  QDateTime stamp_;      // of the file, when it was last read or written
  Recovery recovery_;
  QTimer copy_due_;
  std::shared_ptr<const draft::Draft> copied_;
};

}  // namespace throng
