#pragma once

#include <QLabel>

namespace headway::ui {

/// One line of plain text that ends in an ellipsis where it does not fit, and is then whole in its tooltip.
class ElidedLabel : public QLabel {
public:
    explicit ElidedLabel(const QString& text = {}, QWidget* parent = nullptr);

    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
};

} // namespace headway::ui
