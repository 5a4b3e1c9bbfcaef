#pragma once

#include <QWidget>

class QComboBox;
class QLabel;
class QStackedWidget;
class QToolBar;

namespace headway::ui {

class Document;
class MatrixEditor;
class MatrixModel;
class MatrixTable;

/// The matrix editor: the table with its tool bar, and a line that reads the current cell back.
class MatrixPanel : public QWidget {
    Q_OBJECT

public:
    explicit MatrixPanel(Document& document, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void addCommands(QToolBar& bar);
    void onRebuilt();
    void listLayers();
    void describeCell();
    void say(const QString& text, bool isObjection);
    void explainMarks();

    Document& document_;
    MatrixModel* model_;
    MatrixTable* table_;
    MatrixEditor* editor_;
    QStackedWidget* pages_;
    QComboBox* layers_;
    QLabel* status_;
    QLabel* key_;
    /// The commands that need an event.
    QList<QAction*> onEvents_;
    /// Whether the status line holds a message, rather than the current cell.
    bool hasMessage_ = false;
};

} // namespace headway::ui
