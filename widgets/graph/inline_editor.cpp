#include "widgets/graph/inline_editor.h"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>
#include <QSpinBox>
#include <algorithm>

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

InlineEditor::InlineEditor(QWidget* parent)
    : QFrame(parent),
      text_(new QLineEdit),
      unit_(mutedLabel()),
      trains_(new QSpinBox),
      objection_(plainLabel()) {
    hide();
    setCursor(Qt::ArrowCursor);
    text_->setObjectName("inlineText");
    text_->setAlignment(Qt::AlignCenter);
    unit_->setWordWrap(false);
    trains_->setObjectName("inlineTrains");
    trains_->setAccessibleName(tr("Trains on the arc"));
    trains_->setToolTip(tr("The trains on this arc: how many steps back it reaches"));
    trains_->setRange(0, limits::tokens);
    trains_->setFixedWidth(fontMetrics().horizontalAdvance(tr("99 trains")) + 30);
    objection_->setObjectName("inlineObjection");

    auto* row = new QHBoxLayout;
    for (QWidget* field : std::initializer_list<QWidget*>{text_, unit_, trains_}) row->addWidget(field);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 6, 6, 6);
    column->addLayout(row);
    column->addWidget(objection_);

    const auto nameTrains = [this](int count) {
        trains_->setSuffix(count == 1 ? tr(" train") : tr(" trains"));
    };
    connect(trains_, &QSpinBox::valueChanged, this, nameTrains);
    nameTrains(0);
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, QWidget* now) {
        if (now != nullptr && !isAncestorOf(now)) leave();
    });
}

void InlineEditor::open(Request request) {
    leave();
    text_->setAccessibleName(request.accessibleName);
    text_->setText(request.text);
    text_->selectAll();
    text_->setMinimumWidth(
        std::clamp(fontMetrics().horizontalAdvance(request.text) + 24, request.trains ? 64 : 110, 320));
    unit_->setText(request.unit.left(12));
    unit_->setVisible(!request.unit.isEmpty());
    trains_->setValue(request.trains.value_or(0));
    trains_->setVisible(request.trains.has_value());
    objection_->hide();
    request_ = std::move(request);
    place();
    show();
    text_->setFocus();
}

void InlineEditor::replaceText(const QString& text) {
    text_->setText(text);
}

void InlineEditor::place() {
    const int wide = std::max(minimumSizeHint().width(), objection_->isHidden() ? 0 : 260);
    resize(wide, objection_->isHidden() ? sizeHint().height() : heightForWidth(wide));
    const QPoint corner = request_->centre.toPoint() - QPoint(wide / 2, 6 + text_->sizeHint().height() / 2);
    move(std::max(0, std::min(corner.x(), parentWidget()->width() - width())),
         std::max(0, std::min(corner.y(), parentWidget()->height() - height())));
}

QString InlineEditor::tryToAccept() {
    // Taken out first, since the edit comes back here as a change of the document.
    Request request = *std::exchange(request_, std::nullopt);
    try {
        trains_->interpretText();
        request.accept(text_->text(), trains_->value());
        return {};
    } catch (const InputError& error) {
        request_ = std::move(request);
        return qt(error.diagnostic().cause);
    }
}

void InlineEditor::leave() {
    if (!request_) return;
    const QString objection = tryToAccept();
    drop();
    if (!objection.isEmpty()) emit discarded(objection);
}

void InlineEditor::drop() {
    request_.reset();
    if (isAncestorOf(window()->focusWidget())) parentWidget()->setFocus();
    hide();
}

void InlineEditor::keyPressEvent(QKeyEvent* event) {
    if (!request_) return;
    if (event->key() == Qt::Key_Escape) {
        const auto giveUp = request_->giveUp;
        drop();
        if (giveUp) giveUp();
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        const QString objection = tryToAccept();
        if (objection.isEmpty()) return drop();
        QPalette colours;
        colours.setColor(QPalette::WindowText, colourOf(Ink::Fails, palette()));
        objection_->setPalette(colours);
        objection_->setText(objection);
        objection_->show();
        text_->setFocus();
        text_->selectAll();
        place();
    }
}

bool InlineEditor::focusNextPrevChild(bool next) {
    if (trains_->isHidden()) return QFrame::focusNextPrevChild(next);
    (text_->hasFocus() ? static_cast<QWidget*>(trains_) : text_)->setFocus(Qt::TabFocusReason);
    return true;
}

void InlineEditor::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().color(QPalette::Mid));
    painter.setBrush(palette().window());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

} // namespace headway::ui
