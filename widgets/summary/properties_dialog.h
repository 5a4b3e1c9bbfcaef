#pragma once

#include <QDialog>

class QComboBox;
class QLineEdit;
class QPlainTextEdit;

namespace headway::ui {

class Banner;
class Document;

/// Edits the title, unit, period and notes as one undo step.
class PropertiesDialog : public QDialog {
    Q_OBJECT

public:
    explicit PropertiesDialog(Document& document, QWidget* parent = nullptr);

    /// Stays open if the period cannot be used.
    void accept() override;

private:
    Document& document_;
    QLineEdit* title_;
    QComboBox* unit_;
    QLineEdit* period_;
    QPlainTextEdit* notes_;
    Banner* objection_;
};

} // namespace headway::ui
