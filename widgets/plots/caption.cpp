#include "widgets/plots/caption.h"

#include <QPainter>
#include <QRegularExpression>
#include <QTextLayout>

#include "widgets/style/text.h"

namespace headway::ui {
namespace {

QStringList wrapped(QString text, const QFont& font, int width, qsizetype most) {
    // A number stays on one line with its unit.
    static const QRegularExpression beforeUnit(R"((?<=\d) (?=\S{1,4}( |$)))");
    text.replace('\n', ' ').replace(beforeUnit, QString(QChar::Nbsp));
    QTextLayout layout(text, font);
    QStringList lines;
    layout.beginLayout();
    while (!text.isEmpty() && lines.size() < most) {
        QTextLine line = layout.createLine();
        if (!line.isValid()) break;
        line.setLineWidth(width);
        const QString part = text.mid(line.textStart(), lines.size() + 1 < most ? line.textLength() : -1);
        lines << QFontMetrics(font).elidedText(part.trimmed(), Qt::ElideRight, width + 2);
    }
    layout.endLayout();
    return lines;
}

} // namespace

Caption::Caption(QWidget* parent) : QWidget(parent) {
    setObjectName("caption");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    wrap();
}

void Caption::setText(Text text) {
    text_ = std::move(text);
    outdated_ = false;
    setAccessibleName(plainText());
    setToolTip(plainToolTip(plainText()));
    wrap();
}

QString Caption::plainText() const {
    return text_.detail.isEmpty() ? text_.headline : text_.headline + '\n' + text_.detail;
}

void Caption::setMostLines(int lines) {
    mostLines_ = keepsHeight_ ? std::min(lines, 3) : lines;
    wrap();
}

void Caption::outdate() {
    outdated_ = true;
    update();
}

int Caption::indent() const {
    return text_.verdict ? fontMetrics().height() + 6 : 4;
}

void Caption::wrap() {
    const int room = width() - indent() - 4;
    headlineLines_ = wrapped(text_.headline, font(), room, mostLines_ - (text_.warns ? 1 : 0));
    detailLines_ = wrapped(text_.detail, font(), room, mostLines_ - headlineLines_.size());
    const int lines = static_cast<int>(headlineLines_.size() + detailLines_.size());
    setFixedHeight((keepsHeight_ ? mostLines_ : std::max(1, lines)) * fontMetrics().height() + 2);
    update();
}

void Caption::resizeEvent(QResizeEvent*) {
    wrap();
}

void Caption::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    const auto pen = [&](std::optional<Ink> ink) {
        if (outdated_) ink = Ink::Muted;
        painter.setPen(ink ? colourOf(*ink, palette()) : palette().color(QPalette::WindowText));
    };
    QRect line(indent(), 0, width(), fontMetrics().height());
    const auto write = [&](const QStringList& lines) {
        for (const QString& text : lines) {
            painter.drawText(line, Qt::AlignVCenter, text);
            line.translate(0, line.height());
        }
    };
    pen({});
    write(headlineLines_);
    pen(text_.warns ? Ink::Unknown : Ink::Muted);
    write(detailLines_);
    if (!text_.verdict) return;
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    pen(text_.verdict);
    const char* mark = text_.verdict == Ink::Holds ? "✓" : text_.verdict == Ink::Fails ? "✗" : "?";
    painter.drawText(QRect(0, 0, indent(), line.height()), Qt::AlignCenter, mark);
}

} // namespace headway::ui
