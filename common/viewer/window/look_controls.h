#pragma once

#include <QObject>

#include "stream/storeys.h"
#include "viewer/viewer_options.h"

class QComboBox;
class QMenu;
class QToolBar;

namespace throng {

/// The look of the last window that was closed, but for what the options say. It also names the settings.
Look first_look(const ViewerKind& kind, const ViewerOptions& options);
void remember(const Look& look, const ViewerKind& kind);

/// The menu entries and boxes that change a look, and that follow it when something else does.
class LookControls : public QObject {
 public:
  LookControls(Look& look, const ViewerKind& kind, QMenu& menu, QToolBar& bar);

  void refresh(const Frame* frame);

 private:
  QComboBox* add_box(QToolBar& bar, const QString& label, const std::function<void(const QVariant&)>& set,
                     const std::function<QVariant()>& get);
  void add_switch(QMenu& menu, const QString& text, const QKeySequence& key,
                  const std::function<void(bool)>& set, const std::function<bool()>& get);
  void add_floor_selector(QMenu& menu, QToolBar& bar);

  Look& look_;
  std::vector<std::function<void()>> followers_;
  QComboBox* floors_ = nullptr;
  std::shared_ptr<const Layout> layout_;
};

}  // namespace throng
