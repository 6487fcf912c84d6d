#pragma once

#include <QMainWindow>

class QDropEvent;

// What the windows of the viewers and of the editor have in common.
namespace throng {

/// That at the top is named "toolbar".
QToolBar& add_toolbar(QMainWindow& window, Qt::ToolBarArea side = Qt::TopToolBarArea);

QDockWidget* add_dock(QMainWindow& window, const QString& title, QWidget* content, Qt::DockWidgetArea side);

/// Empty if it is no local file.
QString dropped_file(const QDropEvent& event);

}  // namespace throng
