#include "widgets/plots/lasso_slider.h"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>
#include <algorithm>
#include <cmath>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/plots/steps.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr double inset = 16;
constexpr double trackY = 21;
constexpr double arrowY = 6.5;

} // namespace

LassoSlider::LassoSlider(QWidget* parent) : QWidget(parent) {
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setAccessibleName(tr("Step slider"));
}

void LassoSlider::setOrbit(std::shared_ptr<const Orbit> orbit, std::optional<Step> blamed) {
    orbit_ = std::move(orbit);
    blamed_ = blamed;
    reached_ = std::max(step_, blamed.value_or(0));
    setToolTip(orbit_ ? plainToolTip(settlingText(*orbit_)) : QString());
    update();
}

void LassoSlider::setStep(Step step) {
    step_ = step;
    reached_ = std::max(reached_, step);
    setAccessibleDescription(tr("Step %1").arg(step));
    update();
}

QSize LassoSlider::sizeHint() const {
    return {400, static_cast<int>(trackY) + 7 + QFontMetrics(smallFont()).height()};
}

QFont LassoSlider::smallFont() const {
    QFont small = font();
    small.setPixelSize(std::max(10, fontInfo().pixelSize() - 2));
    return small;
}

std::optional<Lasso> LassoSlider::lasso() const {
    return orbit_ ? orbit_->lasso() : std::nullopt;
}

Step LassoSlider::lastBead() const {
    if (const auto loop = lasso()) return loop->start + loop->period - 1;
    return orbit_ ? std::max(reached_, lastTellingStep(*orbit_)) : reached_;
}

double LassoSlider::spacing() const {
    const double tail = lasso() ? 0 : QFontMetrics(smallFont()).horizontalAdvance(loopText()) + 28;
    const double room = std::max(20.0, width() - 2 * inset - tail);
    return std::min(64.0, room / static_cast<double>(std::max<Step>(1, lastBead())));
}

QPointF LassoSlider::beadAt(Step k) const {
    if (const auto loop = lasso(); loop && k > loop->start)
        k = loop->start + (k - loop->start) % loop->period;
    return {inset + static_cast<double>(k) * spacing(), trackY};
}

QString LassoSlider::loopText() const {
    if (!orbit_) return {};
    if (!lasso()) return orbit_->drifts() ? tr("drifts apart") : tr("not settled");
    if (runsOut(*orbit_)) return tr("no more times");
    const QString shift = timeText(orbit_->shift(), orbit_->system().model().unit);
    return tr("%1%2 a lap").arg(orbit_->shift() < 0 ? "" : "+", shift);
}

void LassoSlider::paintLoop(QPainter& painter) const {
    const QPointF end = beadAt(lastBead());
    const QPen pen(colourOf(Ink::Muted, palette()), 1.2);
    painter.setPen(pen);
    const auto loop = lasso();
    if (!loop) {
        painter.drawText(QRectF(end.x() + 28, trackY - 10, width(), 20), Qt::AlignVCenter, loopText());
        painter.setPen(QPen(pen.color(), 1.2, Qt::DotLine));
        painter.drawLine(end, end + QPointF(24, 0));
        return;
    }
    const double left = beadAt(loop->start).x();
    const double right = end.x() + 13;
    QPainterPath back(end);
    back.lineTo(right - 6, trackY);
    back.cubicTo(right + 2, trackY, right + 2, arrowY, right - 6, arrowY);
    back.lineTo(left + 5, arrowY);
    back.quadTo(left, arrowY, left, trackY - 8);
    painter.drawPath(back);
    painter.setBrush(pen.color());
    painter.drawPolygon(QPolygonF({{-2.2, -10}, {2.2, -10}, {0, -6}}).translated(left, trackY));

    // On the arrow if there is room, else beside it.
    QRectF label(0, 0, painter.fontMetrics().horizontalAdvance(loopText()) + 8, 2 * arrowY + 1);
    if (label.width() + 24 < right - left)
        label.moveLeft((left + right - label.width()) / 2);
    else if (right + 4 + label.width() < width())
        label.moveLeft(right + 4);
    else
        label.moveRight(left - 4);
    painter.fillRect(label, palette().window());
    painter.drawText(label, Qt::AlignCenter | Qt::TextDontClip, loopText());
}

void LassoSlider::paintBeads(QPainter& painter) const {
    const QColor muted = colourOf(Ink::Muted, palette());
    const QColor accent = palette().color(QPalette::Active, QPalette::Highlight);
    const auto loop = lasso();
    painter.setPen(QPen(muted, 1.2));
    painter.drawLine(beadAt(0), beadAt(lastBead()));
    if (loop) {
        painter.setPen(QPen(muted, 2.6));
        painter.drawLine(beadAt(loop->start), beadAt(lastBead()));
    }
    painter.setPen(QPen(muted, 1.2));
    for (Step k = 0; spacing() >= 8 && k <= lastBead(); ++k) {
        painter.setBrush(loop && k >= loop->start ? QBrush(muted) : palette().base());
        painter.drawEllipse(beadAt(k), 3, 3);
    }
    painter.setPen(QPen(accent, hasFocus() ? 3 : 2));
    painter.setBrush(palette().base());
    painter.drawEllipse(beadAt(step_), 7, 7);
    painter.setBrush(accent);
    if (!blamed_ || beadAt(*blamed_) != beadAt(step_)) painter.drawEllipse(beadAt(step_), 1.5, 1.5);
    if (!blamed_) return;
    const QPointF at = beadAt(*blamed_);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colourOf(Ink::Fails, palette()));
    painter.drawEllipse(at, 5.5, 5.5);
    painter.setPen(QPen(palette().base(), 1.5));
    painter.drawLine(at + QPointF(-2, -2), at + QPointF(2, 2));
    painter.drawLine(at + QPointF(-2, 2), at + QPointF(2, -2));
}

void LassoSlider::paintNumbers(QPainter& painter) const {
    std::vector<Step> steps{0, lastBead()};
    if (const auto loop = lasso()) steps.insert(steps.begin(), loop->start);
    if (blamed_ && *blamed_ <= lastBead()) steps.insert(steps.begin(), *blamed_);
    const Step stride = spacing() >= 22 ? 1 : 5;
    for (Step k = stride; spacing() >= 5 && k < lastBead(); k += stride) steps.push_back(k);
    std::vector<QRectF> taken;
    painter.setPen(colourOf(Ink::Muted, palette()));
    for (const Step k : steps) {
        const QString text = QString::number(k);
        QRectF box(0, trackY + 7, painter.fontMetrics().horizontalAdvance(text) + 4,
                   painter.fontMetrics().height());
        box.moveLeft(std::max(0.0, std::min(beadAt(k).x() - box.width() / 2, width() - box.width())));
        if (std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); })) continue;
        taken.push_back(box);
        painter.drawText(box, Qt::AlignCenter, text);
    }
}

void LassoSlider::paintEvent(QPaintEvent*) {
    if (!orbit_) return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(smallFont());
    paintLoop(painter);
    paintBeads(painter);
    paintNumbers(painter);
}

void LassoSlider::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
}

void LassoSlider::mouseMoveEvent(QMouseEvent* event) {
    if (!(event->buttons() & Qt::LeftButton)) return;
    const Step k = std::llround(std::clamp((event->position().x() - inset) / spacing(), 0.0, 4e18));
    // A drag past the end goes on round the loop; a click there means the end.
    emit stepChosen(lasso() && event->type() == QEvent::MouseMove ? k : std::min(k, lastBead()));
}

void LassoSlider::keyPressEvent(QKeyEvent* event) {
    const Step lap = lasso() && lasso()->period > 1 ? lasso()->period : 10;
    switch (event->key()) {
        case Qt::Key_Left:
        case Qt::Key_Down: emit stepChosen(step_ - 1); break;
        case Qt::Key_Right:
        case Qt::Key_Up: emit stepChosen(step_ + 1); break;
        case Qt::Key_PageDown: emit stepChosen(step_ - lap); break;
        case Qt::Key_PageUp: emit stepChosen(step_ + lap); break;
        case Qt::Key_Home: emit stepChosen(0); break;
        case Qt::Key_End: emit stepChosen(lastBead()); break;
        default: QWidget::keyPressEvent(event);
    }
}

} // namespace headway::ui
