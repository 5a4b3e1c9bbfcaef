#include "widgets/summary/properties_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPlainTextEdit>

#include "core/base/diagnostic.h"
#include "widgets/document/document.h"
#include "widgets/style/banner.h"
#include "widgets/style/text.h"
#include "widgets/summary/field.h"

namespace headway::ui {

PropertiesDialog::PropertiesDialog(Document& document, QWidget* parent)
    : QDialog(parent),
      document_(document),
      title_(new QLineEdit(qt(document.model().title))),
      unit_(new QComboBox),
      period_(new QLineEdit),
      notes_(new QPlainTextEdit(qt(document.model().notes))),
      objection_(new Banner) {
    const Model& model = document.model();
    setWindowTitle(tr("Model properties"));
    unit_->setEditable(true);
    unit_->setCompleter(nullptr);
    unit_->addItems({"s", "min", "h"});
    unit_->setEditText(qt(model.unit));
    unit_->lineEdit()->setPlaceholderText(tr("A label for times; nothing is converted"));
    if (model.period) period_->setText(timeText(*model.period));
    period_->setPlaceholderText(tr("How often the timetable repeats, if there is one"));
    notes_->setTabChangesFocus(true);
    notes_->setPlaceholderText(tr("What the model is, and where its figures come from"));

    auto* form = new QFormLayout(this);
    const auto add = [form](const QString& label, QWidget* field) {
        field->setAccessibleName(QString(label).remove('&'));
        form->addRow(label, field);
    };
    add(tr("&Title"), title_);
    add(tr("&Unit"), unit_);
    add(tr("&Period"), period_);
    add(tr("&Notes"), notes_);
    form->addRow(objection_);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &PropertiesDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &PropertiesDialog::reject);
    resize(520, 340);
}

void PropertiesDialog::accept() {
    std::optional<Rational> period;
    try {
        period = typedNumber(period_->text());
        if (period && period->sign() <= 0)
            throw InputError(tr("The period must be above zero.").toStdString());
    } catch (const InputError& error) {
        objection_->setText(sentence(qt(error.diagnostic().cause)));
        period_->setFocus();
        period_->selectAll();
        return;
    }
    document_.edit(tr("Change properties"), [&](Model& model) {
        model.title = title_->text().toStdString();
        model.unit = unit_->currentText().trimmed().toStdString();
        model.period = period;
        // The editor evens out line ends and spaces, which should not count as an edit.
        if (notes_->document()->isModified()) model.notes = notes_->toPlainText().toStdString();
    });
    QDialog::accept();
}

} // namespace headway::ui
