#include "widgets/matrix/cell_delegate.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <array>

#include "core/base/diagnostic.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/typed_input.h"
#include "widgets/matrix/matrix_model.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {
namespace {

QColor translucent(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

void outline(QPainter& painter, const QRectF& box, const QColor& colour, double width) {
    painter.setPen(QPen(colour, width));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(box.adjusted(width / 2, width / 2, -width / 2, -width / 2), 2, 2);
}

void paintText(QPainter& painter, const QStyleOptionViewItem& option, const QString& text,
               const CellLook& look) {
    QFont font = option.font;
    font.setBold(look.critical);
    painter.setFont(font);
    const QColor muted = colourOf(Ink::Muted, option.palette);
    painter.setPen(look.shade ? option.palette.color(QPalette::Text) : translucent(muted, 0.6));
    painter.drawText(option.rect, Qt::AlignCenter,
                     painter.fontMetrics().elidedText(text, Qt::ElideRight, option.rect.width() - 8));

    const QRect corner = option.rect.adjusted(0, 1, -3, 0);
    if (look.parallels > 0) {
        font.setBold(false);
        font.setPixelSize(9);
        painter.setFont(font);
        painter.drawText(corner, Qt::AlignRight | Qt::AlignTop, QStringLiteral("+%1").arg(look.parallels));
    }
    if (look.inOtherLayers) {
        painter.setPen(QPen(muted, 1.2));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(QPointF(corner.right() - 3, corner.bottom() - 5), 2.6, 2.6);
    }
}

} // namespace

QColor pointerColour(Document& document, const QPalette& palette) {
    return colourOf(document.highlights().current().tone == Highlight::Tone::Problem ? Ink::Fails : Ink::Path,
                    palette);
}

CellDelegate::CellDelegate(Document& document, MatrixModel& model, QObject* parent)
    : QStyledItemDelegate(parent), document_(document), model_(model) {}

void CellDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                         const QModelIndex& index) const {
    const CellLook look = model_.look(index);
    const QPalette& palette = option.palette;
    const QRectF box = option.rect;
    const QColor selection = palette.color(QPalette::Link);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    // Covers the ground that the style gives a selected cell.
    painter->fillRect(box, index.row() == index.column() ? palette.alternateBase() : palette.base());
    if (look.shade)
        painter->fillRect(
            box, translucent(eventColour(4, palette), 0.08 + (isDark(palette) ? 0.26 : 0.36) * *look.shade));
    if (look.critical) {
        const std::array corners{box.topLeft(), box.topLeft() + QPointF(11, 0),
                                 box.topLeft() + QPointF(0, 11)};
        painter->setPen(Qt::NoPen);
        painter->setBrush(colourOf(Ink::Accent, palette));
        painter->drawPolygon(corners.data(), corners.size());
    }
    if (look.deciding)
        painter->fillRect(QRectF(box.center().x() - 12, box.bottom() - 5, 24, 2), palette.text());
    if (option.state & QStyle::State_Selected) {
        painter->fillRect(box, translucent(selection, 0.1));
        outline(*painter, box, translucent(selection, 0.7), 1);
    }
    if (look.pointedOut) outline(*painter, box.adjusted(1, 1, -1, -1), pointerColour(document_, palette), 2);
    if (option.state & QStyle::State_HasFocus) outline(*painter, box, selection, 2);
    paintText(*painter, option, index.data().toString(), look);
    painter->restore();
}

QWidget* CellDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                                    const QModelIndex& index) const {
    auto* editor = new QLineEdit(parent);
    editor->setAlignment(Qt::AlignCenter);
    editor->setAccessibleName(model_.describe(index));
    return editor;
}

void CellDelegate::updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                                        const QModelIndex& /*index*/) const {
    editor->setGeometry(option.rect);
}

bool CellDelegate::eventFilter(QObject* watched, QEvent* event) {
    auto* editor = qobject_cast<QLineEdit*>(watched);
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    const bool confirms = key == Qt::Key_Return || key == Qt::Key_Enter;
    if (editor == nullptr || (!confirms && key != Qt::Key_Tab && key != Qt::Key_Backtab &&
                              key != Qt::Key_Up && key != Qt::Key_Down))
        return QStyledItemDelegate::eventFilter(watched, event);
    try {
        typedTime(editor->text());
    } catch (const InputError& error) {
        editor->selectAll();
        emit model_.objected(qt(error.diagnostic().cause));
        return true;
    }
    if (!confirms) return QStyledItemDelegate::eventFilter(watched, event);
    emit commitData(editor);
    emit closeEditor(editor, SubmitModelCache);
    return true;
}

} // namespace headway::ui
