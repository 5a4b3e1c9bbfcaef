#include "widgets/matrix/event_header.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>

#include "core/base/diagnostic.h"
#include "widgets/document/document.h"
#include "widgets/document/typed_input.h"
#include "widgets/matrix/cell_delegate.h"
#include "widgets/matrix/matrix_model.h"
#include "widgets/style/line_colour.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {
namespace {

/// Without the name of its line at the end, for which the strip of colour stands.
QString briefName(const Model& model, EventId event) {
    QString name = qt(model.events[event].name).simplified();
    if (const LineId line = model.events[event].line; line != noLine)
        if (const QString suffix = " (" + qt(model.lines[line].name) + ')'; name.endsWith(suffix))
            name.chop(suffix.size());
    return name;
}

/// Broken before its last word, which on a railway is the direction, and each line cut to `width`.
QString inTwoLines(const QString& name, const QFontMetrics& metrics, int width) {
    const auto space = name.lastIndexOf(' ');
    if (space <= 0 || metrics.horizontalAdvance(name) <= width)
        return metrics.elidedText(name, Qt::ElideMiddle, width);
    return metrics.elidedText(name.left(space), Qt::ElideRight, width) + '\n' +
           metrics.elidedText(name.mid(space + 1), Qt::ElideRight, width);
}

} // namespace

EventHeader::EventHeader(Qt::Orientation orientation, Document& document, MatrixModel& model, QWidget* parent)
    : QHeaderView(orientation, parent), document_(document), model_(model), field_(new QLineEdit(parent)) {
    setAccessibleName(orientation == Qt::Horizontal ? tr("Events that arcs come from")
                                                    : tr("Events that arcs go to"));
    setSectionsClickable(true);
    setSectionResizeMode(Fixed);
    field_->hide();
    field_->setAccessibleName(tr("Name of the event"));
    field_->installEventFilter(this);
    connect(this, &QHeaderView::sectionDoubleClicked, this, &EventHeader::rename);
    connect(&model, &MatrixModel::marksChanged, viewport(), qOverload<>(&QWidget::update));
    connect(&model, &MatrixModel::rebuilt, this, &EventHeader::closeField);
}

void EventHeader::setThickness(int pixels) {
    if (std::exchange(thickness_, pixels) != pixels) emit geometriesChanged();
}

void EventHeader::paintSection(QPainter* painter, const QRect& box, int event) const {
    if (event >= model_.rowCount()) return;
    const bool isColumn = orientation() == Qt::Horizontal;
    const bool isSelected = model_.isSelected(event);
    const QModelIndex current = selectionModel()->currentIndex();
    const bool isCurrent = event == (isColumn ? current.column() : current.row());
    painter->fillRect(box, palette().brush(isSelected  ? QPalette::Highlight
                                           : isCurrent ? QPalette::Midlight
                                                       : QPalette::Window));
    painter->setPen(colourOf(Ink::Grid, palette()));
    painter->drawLine(isColumn ? box.topRight() : box.bottomLeft(), box.bottomRight());

    const Model& model = model_.cells().model();
    const LineId line = model.events[event].line;
    const QRect strip = isColumn ? QRect(box.left(), box.bottom() - 2, box.width() - 1, 3)
                                 : QRect(box.right() - 2, box.top(), 3, box.height() - 1);
    painter->fillRect(strip,
                      line == noLine ? eventColour(event, palette()) : lineColour(model, line, palette()));

    QFont nameFont = font();
    nameFont.setBold(model_.isPointedOut(event));
    painter->setFont(nameFont);
    painter->setPen(isSelected                   ? palette().color(QPalette::HighlightedText)
                    : model_.isPointedOut(event) ? pointerColour(document_, palette())
                                                 : palette().color(QPalette::Text));
    const QRect room = isColumn ? box.adjusted(3, 0, -4, -3) : box.adjusted(6, 0, -10, 0);
    const QFontMetrics metrics(nameFont);
    QString name = qt(model.events[event].name).simplified();
    if (metrics.horizontalAdvance(name) > room.width()) name = briefName(model, event);
    const bool hasTwoLines = isColumn && room.height() >= 2 * metrics.height();
    painter->drawText(room, isColumn ? Qt::AlignCenter : Qt::AlignRight | Qt::AlignVCenter,
                      hasTwoLines ? inTwoLines(name, metrics, room.width())
                                  : metrics.elidedText(name, Qt::ElideMiddle, room.width()));
}

void EventHeader::mousePressEvent(QMouseEvent* event) {
    isChoosing_ = event->button() == Qt::LeftButton;
    parentWidget()->setFocus();
    QHeaderView::mousePressEvent(event);
}

void EventHeader::mouseReleaseEvent(QMouseEvent* event) {
    QHeaderView::mouseReleaseEvent(event);
    isChoosing_ = false;
}

void EventHeader::rename(EventId event) {
    if (event < 0) return;
    const int start = sectionViewportPosition(event);
    QRect box = orientation() == Qt::Horizontal ? QRect(start, 0, sectionSize(event), height())
                                                : QRect(0, start, width(), sectionSize(event));
    box.setWidth(std::max(box.width(), 160));
    box.translate(pos());
    box.moveRight(std::min(box.right(), parentWidget()->width() - 1));
    renamed_ = event;
    field_->setGeometry(box);
    field_->setText(qt(document_.model().events[event].name));
    field_->selectAll();
    field_->show();
    field_->raise();
    field_->setFocus();
}

bool EventHeader::tryToRename() {
    try {
        renameAsTyped(document_, *renamed_, field_->text());
        emit model_.remarked({});
        return true;
    } catch (const InputError& error) {
        emit model_.objected(qt(error.diagnostic().cause));
        return false;
    }
}

void EventHeader::closeField() {
    renamed_.reset();
    if (field_->hasFocus()) parentWidget()->setFocus();
    field_->hide();
}

bool EventHeader::eventFilter(QObject* watched, QEvent* event) {
    if (watched != field_ || !renamed_) return QHeaderView::eventFilter(watched, event);
    if (event->type() == QEvent::FocusOut &&
        static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason) {
        tryToRename();
        closeField();
    }
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key != Qt::Key_Return && key != Qt::Key_Enter && key != Qt::Key_Escape) return false;
    if (key == Qt::Key_Escape || tryToRename()) closeField();
    return true;
}

} // namespace headway::ui
