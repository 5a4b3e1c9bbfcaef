#pragma once

#include <QEvent>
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
    bool event(QEvent* event) override {
        if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
            if (toolButtonStyle() != Qt::ToolButtonIconOnly) fullWidth_ = sizeHint().width();
            setToolButtonStyle(width() < fullWidth_ ? Qt::ToolButtonIconOnly : Qt::ToolButtonTextBesideIcon);
        }
        return QToolBar::event(event);
    }

private:
    int fullWidth_ = 0;
};

} // namespace headway::ui
