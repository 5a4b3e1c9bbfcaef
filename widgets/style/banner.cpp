#include "widgets/style/banner.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

constexpr int padding = 6;
constexpr int iconSize = 16;

} // namespace

Banner::Banner(Dismissal dismissal, QWidget* parent) : QWidget(parent), label_(plainLabel()) {
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label_->setFocusPolicy(Qt::NoFocus);
    label_->setMinimumWidth(1);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(2 * padding + iconSize + 2, padding, padding, padding);
    row->addWidget(label_, 1, Qt::AlignTop);
    if (dismissal == Dismissal::ByButton) {
        auto* dismiss = new QToolButton;
        dismiss->setAutoRaise(true);
        dismiss->setIcon(icon("dismiss"));
        dismiss->setFixedSize(18, 18);
        dismiss->setAccessibleName(tr("Dismiss"));
        dismiss->setToolTip(tr("Dismiss"));
        connect(dismiss, &QToolButton::clicked, this, [this] { setText({}); });
        row->addWidget(dismiss, 0, Qt::AlignTop);
    }
    hide();
}

QString Banner::text() const {
    return label_->text();
}

void Banner::setText(const QString& text) {
    label_->setText(text);
    setVisible(!text.isEmpty());
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(mixed(palette().color(QPalette::Base), colourOf(Ink::Accent, palette()), 0.14));
    painter.drawRoundedRect(rect(), 4, 4);
    icon("caution", Ink::Accent).paint(&painter, padding + 1, padding - 1, iconSize, iconSize);
}

} // namespace headway::ui
