#include "widgets/style/dialogs.h"

#include <QMessageBox>

namespace headway::ui {

void showFailure(QWidget& parent, const QString& what, const QString& why) {
    auto* box =
        new QMessageBox(QMessageBox::Warning, QStringLiteral("Headway"), {}, QMessageBox::Ok, &parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    // Not as informative text, which Qt 6.4 reads as HTML whatever the format.
    box->setText(what + "\n\n" + why);
    box->open();
}

} // namespace headway::ui
