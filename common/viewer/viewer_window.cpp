#include "viewer/viewer_window.h"

#include <QApplication>
#include <QLabel>
#include <QMainWindow>
#include <QShortcut>
#include <QStatusBar>
#include <QTimer>

namespace throng {
namespace {

constexpr int tick_milliseconds = 10;
constexpr double work_seconds =
    0.03;  // in one tick, so that the window stays responsive while frames pour in

class ViewerWindow : public QMainWindow {
 public:
  ViewerWindow(Showing& showing, View& view) : showing_(showing), status_(new QLabel) {
    setCentralWidget(view.create_widget());
    centralWidget()->setFocus();
    status_->setTextFormat(Qt::PlainText);  // it shows names from outside
    status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    statusBar()->addWidget(status_, 1);
    statusBar()->addPermanentWidget(new QLabel(view.hint()));
    new QShortcut(QKeySequence(Qt::CTRL | Qt::Key_Q), this, this, &QWidget::close);
    connect(&timer_, &QTimer::timeout, this, [this] { tick(); });
    timer_.start(tick_milliseconds);
  }

  /// Exceptions cannot pass through Qt's event loop.
  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void tick() {
    try {
      const Clock::time_point began = Clock::now();
      while (!showing_.done() && seconds_since(began) < work_seconds && showing_.advance()) continue;
    } catch (const std::exception&) {
      error_ = std::current_exception();
    }
    status_->setText(QString::fromStdString(showing_.status()));
    // Qt takes "[*]" in a title for a placeholder unless it is doubled.
    const QString name = QString::fromStdString(showing_.name()).replace("[*]", "[*][*]");
    setWindowTitle(name.isEmpty() ? "Throng" : name + " - Throng");
    if (error_ || showing_.done()) close();
  }

  Showing& showing_;
  QLabel* status_;
  QTimer timer_;
  std::exception_ptr error_;
};

}  // namespace

void show_in_window(Showing& showing, View& view, QSize size) {
  ViewerWindow window(showing, view);
  window.resize(size);
  window.show();
  QApplication::exec();
  window.rethrow();
}

}  // namespace throng
