#pragma once

#include <QWidget>
#include <memory>
#include <optional>

#include "core/algebra/time.h"

namespace headway {
class Orbit;
}

namespace headway::ui {

/// A slider in the shape of an orbit: a bead for each step of the stem and the loop, and an arrow back. Past
/// the end of the loop, its knob goes round again.
class LassoSlider : public QWidget {
    Q_OBJECT

public:
    explicit LassoSlider(QWidget* parent = nullptr);

    void setOrbit(std::shared_ptr<const Orbit> orbit, std::optional<Step> blamed = {});
    void setStep(Step step);

    /// The bead that stands for step k.
    QPointF beadAt(Step k) const;
    /// What the arrow back says, or why there is none.
    QString loopText() const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {120, sizeHint().height()}; }

signals:
    void stepChosen(headway::Step step);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    std::optional<Lasso> lasso() const;
    Step lastBead() const;
    double spacing() const;
    QFont smallFont() const;
    void paintLoop(QPainter& painter) const;
    void paintBeads(QPainter& painter) const;
    void paintNumbers(QPainter& painter) const;

    std::shared_ptr<const Orbit> orbit_;
    std::optional<Step> blamed_;
    Step step_ = 0;
    /// The furthest that the knob has been on an orbit with no loop.
    Step reached_ = 0;
};

} // namespace headway::ui
