#pragma once

#include <QWidget>

namespace headway::ui {

class Document;
class SpecEditor;

/// The spec editor, with what its cursor stands on read back below it.
class SpecsPanel : public QWidget {
    Q_OBJECT

public:
    explicit SpecsPanel(Document& document, QWidget* parent = nullptr);

    /// For the window's menus.
    QAction* insertPatternAction() const { return insertPattern_; }
    QAction* nextErrorAction() const { return nextError_; }
    QAction* stepZeroAction() const { return stepZero_; }

signals:
    /// One of its actions has been used, and what that does is to be seen here.
    void wanted();

private:
    void insertPattern();
    void arrange(QWidget* reading);

    Document& document_;
    SpecEditor* editor_;
    QAction* insertPattern_;
    QAction* nextError_;
    QAction* stepZero_;
};

} // namespace headway::ui
