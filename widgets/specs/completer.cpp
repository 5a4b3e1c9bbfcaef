#include "widgets/specs/completer.h"

#include <QAbstractItemView>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <algorithm>

namespace headway::ui {

SpecCompleter::SpecCompleter(QPlainTextEdit& editor) : QCompleter(&editor), editor_(editor) {
    setModel(&texts_);
    setWidget(&editor);
    setCompletionMode(UnfilteredPopupCompletion);
    popup()->setAccessibleName(tr("Completions"));
    connect(this, qOverload<const QString&>(&QCompleter::activated), this, &SpecCompleter::insert);
}

void SpecCompleter::offer(const Completions& completions) {
    if (completions.texts.isEmpty()) return popup()->hide();
    begin_ = completions.begin;
    texts_.setStringList(completions.texts);
    popup()->setFont(editor_.font());

    QTextCursor word = editor_.textCursor();
    word.setPosition(begin_);
    QRect place = editor_.cursorRect(word).translated(editor_.viewport()->pos());
    const int widest = popup()->sizeHintForColumn(0) + popup()->verticalScrollBar()->sizeHint().width() + 8;
    place.setWidth(std::clamp(widest, 120, 520));
    complete(place);
    popup()->setCurrentIndex(completionModel()->index(0, 0));
}

bool SpecCompleter::takes(int key) const {
    return popup()->isVisible() && (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Tab ||
                                    key == Qt::Key_Backtab || key == Qt::Key_Escape);
}

void SpecCompleter::insert(const QString& text) {
    QTextCursor word = editor_.textCursor();
    word.setPosition(std::min(begin_, word.position()), QTextCursor::KeepAnchor);
    word.insertText(text);
    editor_.setTextCursor(word);
}

} // namespace headway::ui
