#pragma once

#include <QMainWindow>

class QDropEvent;
class QLabel;

// What the windows of the viewers and of the editor have in common.
namespace throng {

/// That at the top is named "toolbar".
QToolBar& add_toolbar(QMainWindow& window, Qt::ToolBarArea side = Qt::TopToolBarArea);

QDockWidget* add_dock(QMainWindow& window, const QString& title, QWidget* content, Qt::DockWidgetArea side);

/// For names from outside, which must not be taken for HTML.
QLabel* plain_label(const QString& text = {});

/// Empty if it is no local file.
QString dropped_file(const QDropEvent& event);

}  // namespace throng
