#include "viewer/window/form.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace throng {

Form::Form(QWidget* parent, const QString& title)
    : QDialog(parent), rows_(new QFormLayout(this)), problem_(new QLabel) {
  setWindowTitle(title);
  setAttribute(Qt::WA_DeleteOnClose);
  setMinimumWidth(460);
  problem_->setObjectName("problem");
  problem_->setTextFormat(Qt::PlainText);
  problem_->setWordWrap(true);
}

QLineEdit* Form::field(const QString& label, const QString& text, const std::function<QString()>& browse) {
  auto* edit = new QLineEdit(text);
  edit->setObjectName(label);
  auto* row = new QHBoxLayout;
  row->addWidget(edit);
  rows_->addRow(label, row);
  if (!browse) return edit;
  auto* button = new QPushButton("Browse…");
  button->setAutoDefault(false);
  row->addWidget(button);
  connect(button, &QPushButton::clicked, this, [edit, browse] {
    if (const QString path = browse(); !path.isEmpty()) edit->setText(path);
  });
  return edit;
}

QComboBox* Form::choice(const QString& label, const QStringList& choices) {
  auto* box = new QComboBox;
  box->setObjectName(label);
  box->addItems(choices);
  rows_->addRow(label, box);
  return box;
}

void Form::add(QWidget* widget) {
  rows_->addRow(widget);
}

void Form::offer(const QString& verb, const std::function<bool()>& act) {
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  buttons->button(QDialogButtonBox::Ok)->setText(verb);
  rows_->addRow(problem_);
  rows_->addRow(buttons);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(buttons, &QDialogButtonBox::accepted, this, [this, act] {
    try {
      if (act()) accept();
    } catch (const std::exception& error) {
      problem_->setText(QString::fromStdString(error.what()));
    }
  });
  open();
}

}  // namespace throng
