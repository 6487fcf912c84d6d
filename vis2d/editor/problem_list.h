#pragma once

#include <QListWidget>
#include <QTemporaryDir>
#include <QTimer>

#include "draft/editor.h"
#include "viewer/look.h"

class QProcess;

namespace throng {

/// What `throng check` says of the draft, a moment after each edit. That program also places the people and
/// looks for their ways, which takes the engine and may take long.
class ProblemList : public QListWidget {
 public:
  ProblemList(const draft::Editor& editor, const Look& look);
  ~ProblemList() override;

  /// The element is the root if the problem is with none in particular.
  std::function<void(draft::Element::Id element, std::optional<Vec2> place)> chosen;

  void refresh();

  /// What the import of a file warned of. It stays until another is opened.
  void set_notes(std::vector<draft::Finding> notes);

  /// Whether the list is that of the draft as it is now.
  bool current() const { return !due_.isActive() && !check_; }

 private:
  struct Row {
    draft::Element::Id element;
    std::optional<Vec2> place;
  };

  void start();
  void end_check();
  void show_report(const std::string& report, const std::string& verdict);
  void add(const draft::Finding& finding, const QColor& colour, const QString& kind);
  std::string path() const { return folder_.filePath("draft.xml").toStdString(); }

  const draft::Editor& editor_;
  const Look& look_;
  QTemporaryDir folder_;
  QTimer due_;
  QProcess* check_ = nullptr;
  std::shared_ptr<const draft::Draft> checked_;
  std::vector<draft::Finding> notes_;
  std::vector<Row> rows_;
};

}  // namespace throng
