#include "widgets/style/theme.h"

#include <QApplication>
#include <QPalette>
#include <QToolTip>
#include <array>

#include "widgets/style/flat_style.h"

namespace headway::ui {

namespace {

/// One colour, as it is on a light and on a dark base.
struct Shades {
    QRgb light;
    QRgb dark;

    QColor on(bool darkBase) const { return {darkBase ? dark : light}; }
};

constexpr Shades text{0x1d2530, 0xe3e7ed};
constexpr Shades muted{0x5f6b7a, 0x9aa5b4};
constexpr Shades disabled{0xa0a8b3, 0x646d7a};
constexpr Shades blue{0x0b67b2, 0x62b0f0};

QPalette paletteFor(bool dark) {
    constexpr std::array<std::pair<QPalette::ColorRole, Shades>, 20> roles{{
        {QPalette::Window, {0xf3f5f8, 0x252a32}},
        {QPalette::WindowText, text},
        {QPalette::Base, {0xffffff, 0x1b1f25}},
        {QPalette::AlternateBase, {0xf6f8fa, 0x21262d}},
        {QPalette::Text, text},
        {QPalette::PlaceholderText, muted},
        {QPalette::Button, {0xfcfdfe, 0x313741}},
        {QPalette::ButtonText, text},
        {QPalette::BrightText, {0xffffff, 0xffffff}},
        {QPalette::Light, {0xffffff, 0x434b57}},
        {QPalette::Midlight, {0xe6eaef, 0x353c46}},
        {QPalette::Mid, {0xcdd3dc, 0x434b57}},
        {QPalette::Dark, {0x9aa3b0, 0x14171c}},
        {QPalette::Shadow, {0x6b7480, 0x0b0d10}},
        {QPalette::Highlight, {0x0b67b2, 0x2f74b8}},
        {QPalette::HighlightedText, {0xffffff, 0xffffff}},
        {QPalette::Link, blue},
        {QPalette::LinkVisited, blue},
        {QPalette::ToolTipBase, {0xffffff, 0x313741}},
        {QPalette::ToolTipText, text},
    }};
    QPalette palette;
    for (const auto& [role, shades] : roles) palette.setColor(role, shades.on(dark));
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText})
        palette.setColor(QPalette::Disabled, role, disabled.on(dark));
    palette.setColor(QPalette::Disabled, QPalette::Highlight, disabled.on(dark));
    return palette;
}

/// Qt 6.4 tells only through the palette that it starts with, so the answer is kept from the first call.
bool desktopIsDark() {
    constexpr auto key = "desktopIsDark";
    if (!qApp->property(key).isValid())
        qApp->setProperty(key, isDark(QApplication::palette()) ||
                                   qEnvironmentVariable("GTK_THEME").contains("dark", Qt::CaseInsensitive));
    return qApp->property(key).toBool();
}

} // namespace

void applyAppearance(Appearance appearance) {
    const bool desktop = desktopIsDark();
    const QPalette palette =
        paletteFor(appearance == Appearance::System ? desktop : appearance == Appearance::Dark);
    if (!dynamic_cast<FlatStyle*>(QApplication::style())) QApplication::setStyle(new FlatStyle);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Base).lightness() < palette.color(QPalette::Text).lightness();
}

// The hues are Okabe and Ito's, darkened or lightened until they can be read as text.
QColor colourOf(Ink ink, const QPalette& palette) {
    const bool dark = isDark(palette);
    switch (ink) {
        case Ink::Accent: return Shades{0xb86200, 0xf2a93b}.on(dark);
        case Ink::Path: return Shades{0x9c3f96, 0xdf9ad8}.on(dark);
        case Ink::Holds: return Shades{0x007a5e, 0x3ecfa5}.on(dark);
        case Ink::Fails: return Shades{0xc4321c, 0xff8069}.on(dark);
        case Ink::Unknown: return Shades{0x866a00, 0xe3cf57}.on(dark);
        case Ink::Muted: return muted.on(dark);
        case Ink::Grid: return Shades{0xe2e6ec, 0x323943}.on(dark);
        case Ink::Shade: return dark ? QColor(120, 170, 230, 34) : QColor(11, 103, 178, 22);
    }
    return text.on(dark);
}

QColor mixed(const QColor& base, const QColor& tint, double share) {
    const auto part = [share](int from, int to) { return qRound(from + share * (to - from)); };
    return {part(base.red(), tint.red()), part(base.green(), tint.green()), part(base.blue(), tint.blue())};
}

QColor eventColour(int event, const QPalette& palette) {
    constexpr std::array<Shades, 8> colours{{{0x0072b2, 0x4ba3e3},
                                             {0xd18a00, 0xf0b030},
                                             {0x009670, 0x2fc79c},
                                             {0xc2649a, 0xe096c0},
                                             {0x3a9fd8, 0x9bd7fa},
                                             {0xd55e00, 0xf58240},
                                             {0x5b4bb0, 0xa397ee},
                                             {0x8c8420, 0xdcd45e}}};
    return colours[static_cast<unsigned>(event) % colours.size()].on(isDark(palette));
}

} // namespace headway::ui
