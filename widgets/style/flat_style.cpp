#include "widgets/style/flat_style.h"

#include <QPainter>
#include <QStyleOption>
#include <QTabBar>
#include <algorithm>

#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

constexpr double cornerRadius = 4;
constexpr int arrowRoom = 10;

bool has(const QStyleOption& option, QStyle::State state) {
    return (option.state & state) == state;
}

bool isHovered(const QStyleOption& option) {
    return has(option, QStyle::State_MouseOver | QStyle::State_Enabled);
}

bool hasKeyboardFocus(const QStyleOption& option) {
    return has(option, QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
}

/// Whether it is a tool button with a text that opens a menu. Qt squeezes that arrow under the last letter.
bool hasMenuArrow(const QStyleOption* option) {
    const auto* tool = qstyleoption_cast<const QStyleOptionToolButton*>(option);
    return tool && tool->features & QStyleOptionToolButton::HasMenu &&
           !(tool->features & QStyleOptionToolButton::MenuButtonPopup) &&
           (tool->toolButtonStyle != Qt::ToolButtonIconOnly || tool->icon.isNull());
}

QColor lineColour(const QStyleOption& option) {
    return option.palette.color(QPalette::Mid);
}

void drawBox(QPainter& painter, const QRect& rect, const QColor& fill, const QColor& outline,
             double radius = cornerRadius) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(outline);
    painter.setBrush(fill);
    painter.drawRoundedRect(QRectF(rect).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.restore();
}

void drawBottomLine(QPainter& painter, const QRect& rect, const QColor& colour, int width = 1) {
    painter.fillRect(rect.left(), rect.bottom() + 1 - width, rect.width(), width, colour);
}

void drawButton(QPainter& painter, const QStyleOption& option) {
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(&option);
    const bool isDefault =
        button && button->features & QStyleOptionButton::DefaultButton && has(option, QStyle::State_Enabled);
    const QColor accent = option.palette.color(QPalette::Link);
    const bool down = option.state & (QStyle::State_Sunken | QStyle::State_On);
    const double tint = down ? 0.2 : isHovered(option) || hasKeyboardFocus(option) ? 0.08 : 0;
    drawBox(painter, option.rect, mixed(option.palette.color(QPalette::Button), accent, tint),
            isDefault || hasKeyboardFocus(option) ? accent : lineColour(option));
}

void drawToolButton(QPainter& painter, const QStyleOption& option) {
    if (!has(option, QStyle::State_AutoRaise)) {
        drawButton(painter, option);
        return;
    }
    const bool on = has(option, QStyle::State_On | QStyle::State_Enabled);
    QColor fill = option.palette.color(on ? QPalette::Link : QPalette::Text);
    fill.setAlpha((on ? 36 : 0) + (has(option, QStyle::State_Sunken) ? 40 : isHovered(option) ? 20 : 0));
    drawBox(painter, option.rect, fill, Qt::transparent);
}

void drawIndicator(QPainter& painter, const QStyleOption& option, bool round) {
    const bool on = option.state & (QStyle::State_On | QStyle::State_NoChange);
    const QColor fill = option.palette.color(on ? QPalette::Highlight : QPalette::Base);
    const QRect box = QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, {14, 14}, option.rect);
    drawBox(painter, box, fill, on ? fill : option.palette.color(QPalette::PlaceholderText), round ? 7 : 3);
    if (!on) return;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(box.topLeft());
    painter.setPen(
        QPen(option.palette.highlightedText(), round ? 5 : 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    if (round)
        painter.drawPoint(QPointF(7, 7));
    else if (has(option, QStyle::State_NoChange))
        painter.drawLine(4, 7, 10, 7);
    else
        painter.drawPolyline(QPolygonF({{3.5, 7.3}, {6, 9.8}, {10.5, 4.5}}));
    painter.restore();
}

void drawTab(QPainter& painter, const QStyleOption& option) {
    if (has(option, QStyle::State_Selected))
        drawBottomLine(painter, option.rect.adjusted(6, 0, -6, 0), option.palette.color(QPalette::Link), 2);
    else if (isHovered(option))
        drawBottomLine(painter, option.rect.adjusted(6, 0, -6, 0), lineColour(option), 2);
}

/// A tint, on which the item's icon keeps its own colour and can still be seen.
QStyleOptionMenuItem withSoftHighlight(QStyleOptionMenuItem item) {
    QPalette& palette = item.palette;
    palette.setColor(QPalette::Highlight,
                     mixed(palette.color(QPalette::Button), palette.color(QPalette::Link), 0.2));
    palette.setColor(QPalette::HighlightedText, palette.color(QPalette::Text));
    return item;
}

void drawHeaderSection(QPainter& painter, const QStyleOption& option) {
    const QColor line = option.palette.color(QPalette::Midlight);
    painter.fillRect(option.rect,
                     mixed(option.palette.color(QPalette::AlternateBase),
                           option.palette.color(QPalette::Link), has(option, QStyle::State_On) ? 0.12 : 0));
    drawBottomLine(painter, option.rect, line);
    painter.fillRect(option.rect.right(), option.rect.top(), 1, option.rect.height(), line);
}

void drawProgress(QPainter& painter, const QStyleOptionProgressBar& option) {
    QRect bar = option.rect;
    const double range = static_cast<double>(option.maximum) - option.minimum;
    bar.setWidth(qRound(bar.width() * std::max(0, option.progress - option.minimum) / range));
    if (!bar.isEmpty()) drawBox(painter, bar, option.palette.color(QPalette::Highlight), Qt::transparent, 3);
}

/// A scroll bar has no arrows, so its groove is all of it.
QRect scrollBarPart(const QStyleOptionSlider& bar, QStyle::SubControl part) {
    constexpr int shortestHandle = 28;
    const bool across = bar.orientation == Qt::Horizontal;
    const int length = across ? bar.rect.width() : bar.rect.height();
    const double range = static_cast<double>(bar.maximum) - bar.minimum;
    const int share = range > 0 ? qRound(length * (bar.pageStep / (range + bar.pageStep))) : length;
    const int handle = std::min(length, std::max(share, shortestHandle));
    const int start = QStyle::sliderPositionFromValue(bar.minimum, bar.maximum, bar.sliderPosition,
                                                      length - handle, bar.upsideDown);
    const auto span = [&](int from, int size) {
        return across ? QRect(from, 0, size, bar.rect.height()) : QRect(0, from, bar.rect.width(), size);
    };
    switch (part) {
        case QStyle::SC_ScrollBarGroove: return span(0, length);
        case QStyle::SC_ScrollBarSlider: return span(start, handle);
        case QStyle::SC_ScrollBarSubPage: return span(0, start);
        case QStyle::SC_ScrollBarAddPage: return span(start + handle, length - start - handle);
        default: return {};
    }
}

void drawScrollBar(QPainter& painter, const QStyleOptionSlider& bar) {
    const QColor base = bar.palette.color(QPalette::Base);
    const bool active = isHovered(bar) || has(bar, QStyle::State_Sunken);
    painter.fillRect(bar.rect, base);
    if (bar.minimum == bar.maximum) return;
    drawBox(painter, scrollBarPart(bar, QStyle::SC_ScrollBarSlider).adjusted(2, 2, -2, -2),
            mixed(base, bar.palette.color(QPalette::Text), active ? 0.5 : 0.26), Qt::transparent, 3);
}

} // namespace

FlatStyle::FlatStyle() : QProxyStyle(QStringLiteral("Fusion")) {}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const QColor accent = option->palette.color(QPalette::Link);
    const QColor line = lineColour(*option);
    const QRect& rect = option->rect;
    switch (element) {
        case PE_PanelButtonCommand: drawButton(*painter, *option); break;
        case PE_PanelButtonTool:
        case PE_IndicatorButtonDropDown: drawToolButton(*painter, *option); break;
        case PE_IndicatorCheckBox: drawIndicator(*painter, *option, false); break;
        case PE_IndicatorRadioButton: drawIndicator(*painter, *option, true); break;
        case PE_FrameLineEdit:
            drawBox(*painter, rect, Qt::transparent, has(*option, State_HasFocus) ? accent : line, 3);
            break;
        case PE_FrameFocusRect:
            if (has(*option, State_KeyboardFocusChange)) drawBox(*painter, rect, Qt::transparent, accent, 3);
            break;
        case PE_Frame:
        case PE_FrameDockWidget:
        case PE_FrameTabWidget: drawBox(*painter, rect, Qt::transparent, line, 0); break;
        case PE_PanelMenu:
            painter->fillRect(rect, option->palette.color(QPalette::Button));
            drawBox(*painter, rect, Qt::transparent, line, 0);
            break;
        case PE_IndicatorTabTearLeft:
        case PE_IndicatorTabTearRight: break;
        case PE_FrameTabBarBase: drawBottomLine(*painter, rect, line); break;
        case PE_IndicatorDockWidgetResizeHandle: painter->fillRect(rect, line); break;
        case PE_IndicatorToolBarSeparator:
            painter->fillRect(rect.center().x(), rect.top() + 5, 1, rect.height() - 10, line);
            break;
        case PE_IndicatorArrowDown: {
            QStyleOption arrow = *option;
            if (widget && hasMenuArrow(option))
                arrow.rect = {widget->width() - arrowRoom - 4, 1, arrowRoom, widget->height()};
            QProxyStyle::drawPrimitive(element, &arrow, painter, widget);
            break;
        }
        case PE_FrameStatusBarItem: break;
        case PE_PanelStatusBar: painter->fillRect(rect.left(), rect.top(), rect.width(), 1, line); break;
        default: QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const auto* tab = qstyleoption_cast<const QStyleOptionTab*>(option);
    const auto* progress = qstyleoption_cast<const QStyleOptionProgressBar*>(option);
    const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
    const auto* tool = qstyleoption_cast<const QStyleOptionToolButton*>(option);
    const bool isIdleMenu = element == CE_MenuBarItem && !has(*option, State_Selected | State_Sunken);
    if (element == CE_TabBarTabShape) {
        drawTab(*painter, *option);
    } else if (element == CE_TabBarTabLabel && tab && !has(*tab, State_Selected)) {
        QStyleOptionTab quiet = *tab;
        quiet.palette.setColor(QPalette::WindowText, tab->palette.color(QPalette::PlaceholderText));
        QProxyStyle::drawControl(element, &quiet, painter, widget);
    } else if (element == CE_ToolBar || element == CE_MenuBarEmptyArea) {
        // They stand on the window's own colour.
    } else if (isIdleMenu) {
        QCommonStyle::drawControl(element, option, painter, widget);
    } else if (item && (element == CE_MenuItem || element == CE_MenuBarItem)) {
        const QStyleOptionMenuItem soft = withSoftHighlight(*item);
        QProxyStyle::drawControl(element, &soft, painter, widget);
    } else if (element == CE_ToolButtonLabel && tool) {
        QStyleOptionToolButton label = *tool;
        // Qt leaves all the spare room on the right.
        if (tool->toolButtonStyle == Qt::ToolButtonTextBesideIcon) label.rect.translate(3, 0);
        if (hasMenuArrow(option)) label.rect.adjust(0, 0, -arrowRoom, 0);
        QProxyStyle::drawControl(element, &label, painter, widget);
    } else if (element == CE_Splitter) {
        painter->fillRect(option->rect, lineColour(*option));
    } else if (element == CE_HeaderSection || element == CE_HeaderEmptyArea) {
        drawHeaderSection(*painter, *option);
    } else if (element == CE_ProgressBarGroove) {
        drawBox(*painter, option->rect, option->palette.color(QPalette::Midlight), Qt::transparent, 3);
    } else if (element == CE_ProgressBarContents && progress && progress->maximum > progress->minimum) {
        drawProgress(*painter, *progress);
    } else {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (control == CC_ScrollBar && bar)
        drawScrollBar(*painter, *bar);
    else
        QProxyStyle::drawComplexControl(control, option, painter, widget);
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                const QWidget* widget) const {
    const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (control == CC_ScrollBar && bar) return scrollBarPart(*bar, part);
    return QProxyStyle::subControlRect(control, option, part, widget);
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    const QSize fusion = QProxyStyle::sizeFromContents(type, option, size, widget);
    if (type == CT_TabBarTab) return {size.width(), option->fontMetrics.height() + 12};
    if (type == CT_ToolButton && hasMenuArrow(option)) return fusion + QSize(arrowRoom, 0);
    if (type == CT_PushButton) return fusion.expandedTo({size.width() + 20, 0});
    return fusion;
}

QIcon FlatStyle::standardIcon(StandardPixmap which, const QStyleOption* option, const QWidget* widget) const {
    switch (which) {
        case SP_MessageBoxQuestion: return icon("result-unknown", Ink::Muted);
        case SP_MessageBoxWarning: return icon("caution", Ink::Accent);
        case SP_MessageBoxCritical: return icon("result-fails", Ink::Fails);
        case SP_LineEditClearButton: return icon("dismiss", Ink::Muted);
        case SP_ToolBarHorizontalExtensionButton: return icon("more");
        default: return QProxyStyle::standardIcon(which, option, widget);
    }
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
        // Qt widens the grip of a one-pixel handle by itself.
        case PM_DockWidgetSeparatorExtent:
        case PM_SplitterWidth: return 1;
        case PM_DockWidgetFrameWidth:
        case PM_HeaderMargin: return 3;
        case PM_ScrollBarExtent: return 11;
        case PM_TabBarTabHSpace: return 20;
        case PM_TabBarTabShiftVertical:
        case PM_TabBarTabOverlap: return 0;
        case PM_ToolBarExtensionExtent: return 20;
        case PM_ToolBarIconSize: return 18;
        case PM_ToolBarSeparatorExtent: return 11;
        default: return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* data) const {
    switch (hint) {
        case SH_EtchDisabledText:
        case SH_DialogButtonBox_ButtonsHaveIcons: return 0;
        case SH_Table_GridLineColor:
            if (option) return static_cast<int>(colourOf(Ink::Grid, option->palette).rgba());
            [[fallthrough]];
        default: return QProxyStyle::styleHint(hint, option, widget, data);
    }
}

} // namespace headway::ui
