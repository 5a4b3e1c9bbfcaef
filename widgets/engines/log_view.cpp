#include "widgets/engines/log_view.h"

#include <QContextMenuEvent>
#include <QMenu>
#include <QTime>
#include <QTimer>

#include "widgets/document/document.h"
#include "widgets/document/verdicts.h"

namespace headway::ui {

LogView::LogView(Document& document, QWidget* parent) : QPlainTextEdit(parent) {
    setAccessibleName(tr("Log"));
    setPlaceholderText(tr("Each step of a check is listed here. Press F5 to check."));
    setReadOnly(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setFrameShape(QFrame::NoFrame);
    setMaximumBlockCount(mostLines);
    connect(&document.verdicts(), &Verdicts::logged, this, &LogView::add);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (!(changes & Change::Replaced)) return;
        waiting_.clear();
        clear();
    });
}

void LogView::add(const QString& line) {
    if (waiting_.isEmpty()) QTimer::singleShot(0, this, &LogView::flush);
    waiting_.append(QTime::currentTime().toString(QStringLiteral("HH:mm:ss  ")) + line);
    if (waiting_.size() > mostLines) waiting_.removeFirst();
}

void LogView::flush() {
    if (isVisible() && !waiting_.isEmpty()) appendPlainText(std::exchange(waiting_, {}).join('\n'));
}

void LogView::showEvent(QShowEvent* event) {
    QPlainTextEdit::showEvent(event);
    QTimer::singleShot(0, this, &LogView::flush);
}

void LogView::contextMenuEvent(QContextMenuEvent* event) {
    QMenu* menu = createStandardContextMenu();
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("C&lear"), this, &QPlainTextEdit::clear)->setEnabled(!document()->isEmpty());
    menu->popup(event->globalPos());
}

} // namespace headway::ui
