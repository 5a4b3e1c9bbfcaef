#pragma once

#include <QWidget>

#include "widgets/document/jobs.h"

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace headway {
struct Feedback;
}

namespace headway::ui {

class Document;
class MarkdownView;

/// A lesson's text, and the check of its task against the open model.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    explicit LessonPanel(Document& document, QWidget* parent = nullptr);

    /// An index into lessons(), whose model has just been opened.
    void showLesson(int index);

    QSize sizeHint() const override { return {330, 600}; }

signals:
    /// The student wants to begin this lesson, with a fresh copy of its model.
    void lessonWanted(int index);
    /// A link in the text leads to the panel with this id.
    void panelWanted(const QString& id);
    /// The student has closed the lesson, or opened some other model.
    void left();

private:
    QLayout* makeHeader();
    QLayout* makeTask();
    void goOn();
    void leaveWithItsModel();
    void check();
    void showFeedback(const Feedback& feedback);
    void clearFeedback();
    void scrollToTask();

    Document& document_;
    int lesson_ = 0;
    QComboBox* chooser_;
    MarkdownView* text_;
    QLabel* feedback_;
    QLineEdit* answer_;
    QPushButton* check_;
    QPushButton* next_;
    Job job_;
};

} // namespace headway::ui
