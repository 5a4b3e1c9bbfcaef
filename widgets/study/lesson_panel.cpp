#include "widgets/study/lesson_panel.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollBar>
#include <QTimer>
#include <QToolButton>
#include <QUndoStack>

#include "widgets/document/document.h"
#include "widgets/study/lessons.h"
#include "widgets/style/markdown_view.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

LessonPanel::LessonPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      chooser_(new QComboBox),
      text_(new MarkdownView),
      feedback_(new QLabel),
      answer_(new QLineEdit),
      check_(new QPushButton(tr("Check task"))),
      next_(new QPushButton(tr("Next lesson"))),
      job_(document.jobs(), tr("Checking the task")) {
    text_->setAccessibleName(tr("Lesson"));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(makeHeader());
    layout->addWidget(text_, 1);
    layout->addLayout(makeTask());

    connect(text_, &QTextBrowser::anchorClicked, this,
            [this](const QUrl& link) { emit panelWanted(link.path()); });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes & (Change::Dynamics | Change::Specs)) clearFeedback();
        // Later, since the model of the next lesson comes before its text.
        if (changes & Change::Replaced) QTimer::singleShot(0, this, &LessonPanel::leaveWithItsModel);
    });
}

QLayout* LessonPanel::makeHeader() {
    chooser_->setAccessibleName(tr("Lessons"));
    chooser_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const Lesson& lesson : lessons())
        chooser_->addItem(tr("%1. %2").arg(chooser_->count() + 1).arg(lesson.title()));
    auto* close = new QToolButton;
    close->setIcon(icon("dismiss"));
    close->setAutoRaise(true);
    close->setToolTip(tr("Close the lesson"));
    close->setAccessibleName(close->toolTip());
    connect(close, &QToolButton::clicked, this, &LessonPanel::left);
    connect(chooser_, &QComboBox::activated, this, [this](int index) {
        if (index != lesson_) emit lessonWanted(index);
        chooser_->setCurrentIndex(lesson_);
    });

    auto* row = new QHBoxLayout;
    row->setContentsMargins(8, 4, 4, 4);
    row->setSpacing(4);
    row->addWidget(chooser_, 1);
    row->addWidget(close);
    return row;
}

QLayout* LessonPanel::makeTask() {
    feedback_->setObjectName("feedback");
    feedback_->setTextFormat(Qt::RichText);
    feedback_->setWordWrap(true);
    answer_->setAccessibleName(tr("Your answer"));
    auto* again = new QPushButton(tr("Start again"));
    again->setToolTip(tr("Open this lesson's model afresh"));
    connect(again, &QPushButton::clicked, this, [this] { emit lessonWanted(lesson_); });
    connect(next_, &QPushButton::clicked, this, &LessonPanel::goOn);
    connect(check_, &QPushButton::clicked, this, &LessonPanel::check);
    connect(answer_, &QLineEdit::returnPressed, this, &LessonPanel::check);
    connect(answer_, &QLineEdit::textEdited, this, &LessonPanel::clearFeedback);

    auto* buttons = new QHBoxLayout;
    buttons->addWidget(again);
    buttons->addStretch();
    buttons->addWidget(check_);
    buttons->addWidget(next_);
    auto* task = new QVBoxLayout;
    task->setContentsMargins(8, 6, 8, 6);
    task->setSpacing(6);
    task->addWidget(feedback_);
    task->addWidget(answer_);
    task->addLayout(buttons);
    return task;
}

/// A solved task is not worth a question about saving, but anything else that the student has added is.
void LessonPanel::goOn() {
    const Model given = lessons()[lesson_].model();
    Model rest = document_.model();
    rest.arcs = given.arcs;
    if (document_.path().isEmpty() && rest == given) document_.undoStack().setClean();
    emit lessonWanted(lesson_ + 1);
}

void LessonPanel::leaveWithItsModel() {
    if (document_.model().names() != lessons()[lesson_].model().names()) emit left();
}

void LessonPanel::showLesson(int index) {
    lesson_ = index;
    const Lesson& lesson = lessons()[index];
    chooser_->setCurrentIndex(index);
    text_->showPage(lesson.page());
    answer_->clear();
    answer_->setPlaceholderText(tr("Times of %1").arg(lesson.prompt));
    answer_->setVisible(lesson.prompt != nullptr);
    clearFeedback();
}

void LessonPanel::check() {
    job_.start(
        [lesson = lessons()[lesson_], attempt = document_.snapshot(), answer = answer_->text().toStdString()](
            const Task& task) { return mark(lesson.exercise, lesson.model(), *attempt, answer, task); },
        [this](const Feedback& feedback) { showFeedback(feedback); },
        [this](const QString& reason) {
            showFeedback({false, sentence(tr("It could not be checked: %1").arg(reason)).toStdString()});
        });
}

void LessonPanel::showFeedback(const Feedback& feedback) {
    const bool last = lesson_ + 1 == std::ssize(lessons());
    QString text = sentence(qt(feedback.text));
    if (feedback.solved && last) text += tr(" That was the last lesson.");
    feedback_->setText(QStringLiteral("<b style='color:%1'>%2</b> %3")
                           .arg(colourOf(feedback.solved ? Ink::Holds : Ink::Fails, palette()).name(),
                                feedback.solved ? tr("Right.") : tr("Not yet."), text.toHtmlEscaped()));
    feedback_->show();
    if (feedback.solved && !last) {
        next_->show();
        next_->setFocus();
        check_->hide();
    }
    // The feedback takes room from the text, whose task should stay in view.
    QTimer::singleShot(0, this, &LessonPanel::scrollToTask);
}

void LessonPanel::clearFeedback() {
    job_.cancel();
    feedback_->clear();
    feedback_->hide();
    next_->hide();
    check_->show();
}

void LessonPanel::scrollToTask() {
    layout()->activate();
    text_->verticalScrollBar()->triggerAction(QScrollBar::SliderToMaximum);
}

} // namespace headway::ui
