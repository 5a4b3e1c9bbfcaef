#include "widgets/style/elided_label.h"

#include <QHelpEvent>
#include <QStylePainter>
#include <QToolTip>

#include "widgets/style/text.h"

namespace headway::ui {

ElidedLabel::ElidedLabel(const QString& text, QWidget* parent) : QLabel(parent) {
    setTextFormat(Qt::PlainText);
    setText(text);
}

QSize ElidedLabel::minimumSizeHint() const {
    return {0, QLabel::minimumSizeHint().height()};
}

bool ElidedLabel::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip || sizeHint().width() <= width()) return QLabel::event(event);
    QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), plainToolTip(text()), this);
    return true;
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    const QRect room = contentsRect();
    const QString shown = sizeHint().width() <= width()
                              ? text()
                              : fontMetrics().elidedText(text(), Qt::ElideRight, room.width());
    QStylePainter(this).drawItemText(room, static_cast<int>(alignment()) | Qt::TextSingleLine, palette(),
                                     isEnabled(), shown, foregroundRole());
}

} // namespace headway::ui
