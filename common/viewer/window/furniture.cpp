#include "viewer/window/furniture.h"

#include <QDockWidget>
#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QToolBar>

namespace throng {

QToolBar& add_toolbar(QMainWindow& window, Qt::ToolBarArea side) {
  auto* bar = new QToolBar("Toolbar");
  bar->setObjectName(side == Qt::TopToolBarArea ? "toolbar" : "sidebar");
  bar->setMovable(false);
  bar->setIconSize({16, 16});
  bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  window.addToolBar(side, bar);
  return *bar;
}

QDockWidget* add_dock(QMainWindow& window, const QString& title, QWidget* content, Qt::DockWidgetArea side) {
  auto* dock = new QDockWidget(title);
  dock->setObjectName(title);
  dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
  content->setMinimumWidth(std::max(300, content->minimumWidth()));
  dock->setWidget(content);
  dock->setTitleBarWidget(new QLabel(title));
  window.addDockWidget(side, dock);
  return dock;
}

QLabel* plain_label(const QString& text) {
  auto* label = new QLabel(text);
  label->setTextFormat(Qt::PlainText);
  return label;
}

QString dropped_file(const QDropEvent& event) {
  return event.mimeData()->hasUrls() ? event.mimeData()->urls().value(0).toLocalFile() : QString();
}

}  // namespace throng
