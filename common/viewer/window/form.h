#pragma once

#include <QDialog>
#include <functional>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace throng {

/// Rows of fields, which are read by the same parsers as the command line. It deletes itself when it closes.
class Form : public QDialog {
 public:
  Form(QWidget* parent, const QString& title);

  QLineEdit* field(const QString& label, const QString& text, const std::function<QString()>& browse = {});
  QComboBox* choice(const QString& label, const QStringList& choices);
  void add(QWidget* widget);

  /// Opens it. It closes if `act` returns true, and shows what that throws.
  void offer(const QString& verb, const std::function<bool()>& act);

 private:
  QFormLayout* rows_;
  QLabel* problem_;
};

}  // namespace throng
