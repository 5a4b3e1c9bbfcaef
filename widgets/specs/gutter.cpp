#include "widgets/specs/gutter.h"

#include <QHelpEvent>
#include <QPainter>
#include <QPlainTextEdit>
#include <QTextBlock>
#include <QToolTip>

#include "widgets/document/verdicts.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

constexpr int gap = 4;

} // namespace

GutterMark GutterMark::of(const SpecStatus& status) {
    switch (status.state) {
        case SpecStatus::State::Broken:
            return {"result-pending", Ink::Muted, Gutter::tr("Not checked. %1").arg(status.fault)};
        case SpecStatus::State::Outdated:
            return {"result-pending", Ink::Muted, Gutter::tr("Not checked yet. F5 checks it.")};
        case SpecStatus::State::Checking: return {"result-checking", Ink::Muted, Gutter::tr("Checking…")};
        case SpecStatus::State::Current: break;
    }
    const CheckResult& result = *status.result;
    if (result.verdict == Verdict::Holds)
        return {"result-holds", Ink::Holds, Gutter::tr("Holds on every start.")};
    if (result.verdict == Verdict::Unknown)
        return {"result-unknown", Ink::Unknown, Gutter::tr("Unknown: %1.").arg(qt(result.reason))};
    const QString why = result.counterexample ? qt(result.counterexample->explanation) : QString();
    return {"result-fails", Ink::Fails, why.isEmpty() ? Gutter::tr("Fails.") : why};
}

GutterMark GutterMark::error(const QString& message) {
    return {"caution", Ink::Accent, message};
}

Gutter::Gutter(QPlainTextEdit& editor, std::function<Marks()> source)
    : QWidget(&editor), editor_(editor), source_(std::move(source)) {
    setAccessibleName(tr("Line numbers and verdicts"));
    connect(&editor, &QPlainTextEdit::updateRequest, this, [this](const QRect& area, int scrolled) {
        scrolled == 0 ? update(0, area.y(), width(), area.height()) : update();
    });
}

const Gutter::Marks& Gutter::marks() const {
    if (!marks_) marks_ = source_();
    return *marks_;
}

void Gutter::outdateMarks() {
    marks_.reset();
    update();
}

QSize Gutter::sizeHint() const {
    const QFontMetrics metrics = editor_.fontMetrics();
    return {metrics.horizontalAdvance(QString::number(std::max(editor_.blockCount(), 10))) +
                metrics.height() + 3 * gap,
            0};
}

bool Gutter::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto mark = marks().find(editor_.cursorForPosition({0, help->y()}).blockNumber());
    QToolTip::showText(help->globalPos(), mark == marks().end() ? QString() : plainToolTip(mark->second.text),
                       this);
    return true;
}

void Gutter::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    painter.fillRect(event->rect(), palette().alternateBase());
    painter.setFont(editor_.font());
    const int side = editor_.fontMetrics().height();
    for (QTextBlock line = editor_.cursorForPosition({0, 0}).block(); line.isValid(); line = line.next()) {
        const int top = editor_.cursorRect(QTextCursor(line)).top();
        if (top > event->rect().bottom()) break;
        const QRect mark(width() - side - gap, top, side, side);
        painter.setPen(colourOf(Ink::Muted, palette()));
        painter.drawText(QRect(0, top, mark.left() - gap, side), Qt::AlignRight,
                         QString::number(line.blockNumber() + 1));
        if (const auto found = marks().find(line.blockNumber()); found != marks().end())
            icon(found->second.icon, found->second.ink).paint(&painter, mark);
    }
}

void Gutter::mousePressEvent(QMouseEvent* event) {
    editor_.setTextCursor(editor_.cursorForPosition({0, event->pos().y()}));
    editor_.setFocus();
}

} // namespace headway::ui
