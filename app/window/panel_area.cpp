#include "app/window/panel_area.h"

#include <QAction>
#include <QApplication>
#include <QHBoxLayout>
#include <QPainter>
#include <QTabBar>
#include <QToolButton>

namespace headway::ui {

namespace {

/// The strip behind the tabs, with the line that their marks stand on.
class Header : public QWidget {
public:
    using QWidget::QWidget;

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter(this).fillRect(0, height() - 1, width(), 1, palette().color(QPalette::Midlight));
    }
};

/// Where a panel that names no focus proxy is best entered: its largest control, which is its view.
QWidget* mainControlOf(QWidget& panel) {
    if (panel.focusProxy() || panel.focusPolicy() & Qt::TabFocus) return &panel;
    const auto size = [](const QWidget* widget) { return widget ? widget->width() * widget->height() : 0; };
    QWidget* largest = nullptr;
    for (QWidget* control : panel.findChildren<QWidget*>())
        if (control->isVisible() && control->isEnabled() && control->focusPolicy() & Qt::TabFocus &&
            size(control) > size(largest))
            largest = control;
    return largest;
}

} // namespace

PanelArea::PanelArea(const QString& name, QWidget* parent)
    : QStackedWidget(parent),
      header_(new Header(this)),
      headerRow_(new QHBoxLayout(header_)),
      tabs_(new QTabBar) {
    setAutoFillBackground(true);
    header_->setAutoFillBackground(true);
    tabs_->setObjectName("panelTabs");
    tabs_->setAccessibleName(name);
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabs_->setFocusPolicy(Qt::TabFocus);
    headerRow_->setContentsMargins(2, 0, 3, 0);
    headerRow_->setSpacing(0);
    headerRow_->addWidget(tabs_);
    headerRow_->addStretch();
    connect(tabs_, &QTabBar::currentChanged, this, &PanelArea::setCurrentIndex);
    connect(this, &PanelArea::currentChanged, tabs_, &QTabBar::setCurrentIndex);
}

void PanelArea::addHeaderAction(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setIconSize({16, 16});
    button->setAccessibleName(action->iconText());
    // Each has a menu item and a shortcut, so it need not lengthen the way round by Tab.
    button->setFocusPolicy(Qt::NoFocus);
    headerRow_->addWidget(button);
}

void PanelArea::add(QWidget* panel, const QString& title) {
    addWidget(panel);
    tabs_->setTabData(tabs_->addTab(title), panel->objectName());
    // A hidden tab bar does not tell its layout that it has grown.
    tabs_->updateGeometry();
}

void PanelArea::handOver(int first, PanelArea& other) {
    if (currentIndex() >= first) setCurrentIndex(0);
    while (count() > first) {
        QWidget* panel = widget(first);
        const QString title = tabs_->tabText(first);
        const QSignalBlocker quiet(tabs_);
        tabs_->removeTab(first);
        removeWidget(panel);
        other.add(panel, title);
    }
}

QWidget* PanelArea::find(const QString& id) const {
    for (int i = 0; i < count(); ++i)
        if (widget(i)->objectName() == id) return widget(i);
    return nullptr;
}

bool PanelArea::holds(const QWidget* control) const {
    return isAncestorOf(control) || header_->isAncestorOf(control);
}

bool PanelArea::holdsFocus() const {
    return holds(QApplication::focusWidget());
}

void PanelArea::focusPanel() {
    QWidget* control = currentWidget() ? mainControlOf(*currentWidget()) : nullptr;
    if (control) control->setFocus(Qt::TabFocusReason);
    if (!control || !window()->focusWidget() || !window()->focusWidget()->isVisible() ||
        !isAncestorOf(window()->focusWidget()))
        tabs_->setFocus(Qt::TabFocusReason);
    activateWindow();
}

void PanelArea::turn(int direction) {
    if (count() == 0) return;
    setCurrentIndex((currentIndex() + count() + direction) % count());
    focusPanel();
}

} // namespace headway::ui
