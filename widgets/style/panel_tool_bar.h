#pragma once

#include <QToolBar>

namespace headway::ui {

/// The tools along the top of a panel. Where it is narrow, buttons lose their captions before any is hidden.
class PanelToolBar : public QToolBar {
public:
    explicit PanelToolBar(const QString& title) : QToolBar(title) {
        setIconSize({16, 16});
        setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }

protected:
    void resizeEvent(QResizeEvent* event) override {
        if (toolButtonStyle() != Qt::ToolButtonIconOnly) fullWidth_ = sizeHint().width();
        setToolButtonStyle(width() < fullWidth_ ? Qt::ToolButtonIconOnly : Qt::ToolButtonTextBesideIcon);
        QToolBar::resizeEvent(event);
    }

private:
    int fullWidth_ = 0;
};

} // namespace headway::ui
