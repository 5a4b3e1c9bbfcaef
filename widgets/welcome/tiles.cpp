#include "widgets/welcome/tiles.h"

#include <QKeyEvent>
#include <QPainter>
#include <QTextLayout>

#include "widgets/style/text.h"
#include "widgets/style/theme.h"
#include "widgets/welcome/thumbnail.h"

namespace headway::ui {

namespace {

constexpr int padding = 12;

QString sizeOf(const Model& model) {
    return countText(model.eventCount(), QObject::tr("event")) + ", " +
           countText(model.arcCount(), QObject::tr("arc"));
}

/// Under the heading of the Underground, "Central" says it all.
QString shortTitle(const Example& example) {
    const std::vector<Line>& lines = example.model->lines;
    return lines.size() == 1 ? qt(lines.front().name) : QObject::tr("The whole network");
}

void describe(QWidget& tile, const Example& example) {
    tile.setObjectName(example.path);
    tile.setAccessibleDescription(example.summary);
    tile.setToolTip(plainToolTip(example.summary + '\n' + sizeOf(*example.model)));
}

} // namespace

Tile::Tile(const QString& title) : title_(title) {
    setText(plainMenuText(title));
    setAccessibleName(title);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void Tile::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        click();
    else
        QAbstractButton::keyPressEvent(event);
}

void Tile::drawGround(QPainter& painter, bool outlined) const {
    const QColor accent = palette().color(QPalette::Link);
    const bool focused = hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange);
    const QColor ground = palette().color(outlined ? QPalette::Base : QPalette::Window);
    const QColor edge =
        outlined ? mixed(ground, palette().color(QPalette::Mid), 0.7) : QColor(Qt::transparent);
    painter.setRenderHint(QPainter::Antialiasing);
    const double line = focused ? 2 : 1;
    painter.setPen(QPen(focused || (outlined && underMouse()) ? accent : edge, line));
    painter.setBrush(mixed(ground, accent,
                           isDown()                  ? 0.16
                           : underMouse() || focused ? (outlined ? 0.04 : 0.1)
                                                     : 0));
    painter.drawRoundedRect(QRectF(rect()).marginsRemoved(QMarginsF() + line / 2), 7, 7);
}

void Tile::drawLine(QPainter& painter, const QRect& rect, const QString& line, const QFont& font,
                    bool muted) const {
    painter.setFont(font);
    painter.setPen(palette().color(muted ? QPalette::PlaceholderText : QPalette::Text));
    painter.drawText(rect, Qt::AlignVCenter | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(line, Qt::ElideRight, rect.width()));
}

RowTile::RowTile(const QIcon& icon, const QString& title, QString remark)
    : Tile(title), remark_(std::move(remark)) {
    setIcon(icon);
}

QSize RowTile::sizeHint() const {
    return {240, fontMetrics().height() + 16};
}

void RowTile::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    drawGround(painter, false);
    icon().paint(&painter, 8, (height() - 18) / 2, 18, 18);
    QRect room = rect().adjusted(36, 0, -8, 0);
    drawLine(painter, room, title(), font(), false);
    room.setLeft(room.left() + fontMetrics().horizontalAdvance(title()) + padding);
    if (room.width() < 40) return;
    painter.setPen(palette().color(QPalette::PlaceholderText));
    painter.drawText(room, Qt::AlignVCenter | Qt::AlignRight,
                     fontMetrics().elidedText(remark_, Qt::ElideLeft, room.width()));
}

CardTile::CardTile(Example example, Size size)
    : Tile(example.title), example_(std::move(example)), size_(size) {
    describe(*this, example_);
}

QSize CardTile::sizeHint() const {
    return {340, 2 * padding + fontMetrics().lineSpacing() * (size_ == Size::Featured ? 8 : 5)};
}

void CardTile::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    drawGround(painter, true);
    const bool featured = size_ == Size::Featured;
    QRect room = rect().adjusted(padding, padding, -padding, -padding);
    const int pictureWidth = featured ? width() * 42 / 100 : 108;
    drawThumbnail(painter, QRect(room.topLeft(), QSize(pictureWidth, room.height())), *example_.model,
                  palette());

    room.setLeft(room.left() + pictureWidth + padding + (featured ? padding : 0));
    const QFont heading = scaled(font(), featured ? 1.4 : 1.05, QFont::DemiBold);
    const int headingHeight = QFontMetrics(heading).height();
    drawLine(painter, QRect(room.topLeft(), QSize(room.width(), headingHeight)), title(), heading, false);
    room.setTop(room.top() + headingHeight + 4);
    if (featured) {
        const QRect last(room.left(), room.bottom() - fontMetrics().height(), room.width(),
                         fontMetrics().height());
        painter.setFont(font());
        painter.setPen(palette().color(QPalette::Link));
        painter.drawText(last, tr("Open it and press F5  →"));
        room.setBottom(last.top() - 2);
    }
    drawSummary(painter, room);
}

/// As many whole lines as fit, the last with an ellipsis if there is more.
void CardTile::drawSummary(QPainter& painter, const QRect& rect) const {
    const int spacing = fontMetrics().lineSpacing() + 2;
    const int lines = (rect.height() + 2) / spacing;
    QString summary = example_.summary;
    // Rather fewer sentences than half of one.
    while (summary.contains(". ") && fontMetrics().boundingRect(rect, Qt::TextWordWrap, summary).height() >
                                         lines * fontMetrics().lineSpacing() + 2)
        summary.truncate(summary.lastIndexOf(". ") + 1);
    QTextLayout layout(summary, font());
    layout.beginLayout();
    for (int i = 0; i < lines; ++i) {
        QTextLine line = layout.createLine();
        if (!line.isValid()) break;
        line.setLineWidth(rect.width());
        const QString words = summary.mid(line.textStart(), i + 1 < lines ? line.textLength() : -1);
        drawLine(painter, QRect(rect.left(), rect.top() + i * spacing, rect.width() + 2, spacing),
                 words.trimmed(), font(), true);
    }
    layout.endLayout();
}

LineTile::LineTile(Example example) : Tile(shortTitle(example)), example_(std::move(example)) {
    describe(*this, example_);
}

QSize LineTile::sizeHint() const {
    return {160, fontMetrics().height() + 18};
}

void LineTile::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    drawGround(painter, true);
    const Model& model = *example_.model;
    const int lines = static_cast<int>(model.lines.size());
    const QRectF swatch(padding, height() / 2.0 - 3, 20, 6);
    for (LineId line = 0; line < lines; ++line)
        painter.fillRect(QRectF(swatch.left() + line * swatch.width() / lines, swatch.top(),
                                swatch.width() / lines, swatch.height()),
                         colourOfLine(model, line, palette()));
    drawLine(painter, rect().adjusted(padding + 28, 0, -6, 0), title(), font(), false);
}

} // namespace headway::ui
