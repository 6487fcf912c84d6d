#include "viewer/window/style.h"

#include <QApplication>
#include <QPalette>

namespace throng {
namespace {

// %1 background, %2 panel, %3 line, %4 faint text, %5 accent
constexpr const char* style_sheet = R"(
  QMainWindow::separator { background: %3; width: 1px; height: 1px; }
  QMenuBar, QToolBar, QStatusBar { background: %2; border: none; }
  QToolBar { padding: 3px 6px; spacing: 4px; }
  QToolBar QLabel, QStatusBar QLabel { color: %4; padding: 0 3px; }
  QStatusBar::item { border: none; }
  QToolButton { border: none; border-radius: 4px; padding: 4px 6px; }
  QToolButton:hover, QToolButton:checked { background: %3; }
  QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
  QDockWidget > QLabel { font-weight: 600; padding: 8px 9px 5px; }
  QPushButton { background: %3; border: none; border-radius: 4px; padding: 5px 12px; }
  QPushButton:hover, QPushButton:focus { color: %5; }
  QTableView { padding: 0 9px; }
  QLineEdit { background: %1; border: 1px solid %3; border-radius: 4px; padding: 2px 4px; }
  QLineEdit:focus { border-color: %5; }
  QScrollArea, QTableView { border: none; background: %2; }
  QScrollBar:vertical { background: %2; border: none; width: 8px; }
  QScrollBar::handle:vertical { background: %3; border-radius: 4px; min-height: 24px; }
  QScrollBar::add-line, QScrollBar::sub-line, QScrollBar::add-page, QScrollBar::sub-page { border: none; height: 0; }
  QScrollBar:horizontal { background: %2; border: none; height: 8px; }
  QScrollBar::handle:horizontal { background: %3; border-radius: 4px; min-width: 24px; }
  QScrollBar::add-line:horizontal, QScrollBar::sub-line:horizontal { width: 0; }
  QHeaderView::section { background: %2; color: %4; border: none; border-bottom: 1px solid %3; padding: 3px; }
  QAbstractScrollArea::corner { background: %2; border: none; }
  QSplitter::handle { background: %3; height: 1px; }
  QProgressBar { background: %3; border: none; border-radius: 3px; text-align: center; }
  QProgressBar::chunk { background: %5; border-radius: 3px; }
  QSlider::groove:horizontal { background: %3; height: 4px; border-radius: 2px; }
  QSlider::sub-page:horizontal { background: %5; border-radius: 2px; }
  QSlider::handle:horizontal { background: %5; width: 12px; margin: -4px 0; border-radius: 6px; }
  QSlider::sub-page:horizontal:disabled, QSlider::handle:horizontal:disabled { background: %4; }
)";

}  // namespace

void style_widgets(const Theme& theme) {
  QApplication::setStyle("Fusion");
  QPalette palette(theme.panel, theme.panel);
  for (const auto role :
       {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
    palette.setColor(role, theme.text);
    palette.setColor(QPalette::Disabled, role, translucent(theme.faint_text, 140));
  }
  palette.setColor(QPalette::PlaceholderText, theme.faint_text);
  palette.setColor(QPalette::Base, theme.background);
  palette.setColor(QPalette::ToolTipBase, theme.panel);
  palette.setColor(QPalette::Highlight, theme.accent);
  palette.setColor(QPalette::HighlightedText, theme.background);
  QApplication::setPalette(palette);
  qApp->setStyleSheet(QString(style_sheet)
                          .arg(theme.background.name(), theme.panel.name(), theme.line.name(),
                               theme.faint_text.name(), theme.accent.name()));
}

}  // namespace throng
