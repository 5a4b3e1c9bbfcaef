#include "widgets/graph/inks.h"

#include <QFontInfo>
#include <cmath>

#include "widgets/style/theme.h"

namespace headway::ui {
namespace {

double luminance(const QColor& colour) {
    return 0.2126 * std::pow(colour.redF(), 2.2) + 0.7152 * std::pow(colour.greenF(), 2.2) +
           0.0722 * std::pow(colour.blueF(), 2.2);
}

double contrast(const QColor& a, const QColor& b) {
    const double ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
    return std::max(ratio, 1 / ratio);
}

/// A line's own colour, changed no more than it takes to be seen: black and navy vanish on a dark ground.
QColor legible(QColor colour, const QPalette& palette) {
    const QColor paper = palette.color(QPalette::Base);
    const double least = isDark(palette) ? 3 : 1.4;
    if (contrast(colour, paper) >= least) return colour;
    if (colour.hsvSaturationF() < 0.2 || colour.valueF() < 0.2) return palette.color(QPalette::Text);
    for (int i = 0; i < 20 && contrast(colour, paper) < least; ++i)
        colour = isDark(palette) ? colour.lighter(108) : colour.darker(104);
    return colour;
}

} // namespace

QColor blend(const QColor& from, const QColor& to, double share) {
    const auto between = [&](int a, int b) { return static_cast<int>(std::lround(a + (b - a) * share)); };
    return {between(from.red(), to.red()), between(from.green(), to.green()),
            between(from.blue(), to.blue())};
}

QFont bold(QFont font) {
    font.setBold(true);
    return font;
}

Inks::Inks(const Model& model, const QPalette& colours, const QFont& font)
    : palette(colours),
      paper(colours.color(QPalette::Base)),
      text(colours.color(QPalette::Text)),
      muted(colourOf(Ink::Muted, colours)),
      arc(blend(text, paper, 0.45)),
      critical(colourOf(Ink::Accent, colours)),
      path(colourOf(Ink::Path, colours)),
      problem(colourOf(Ink::Fails, colours)),
      selection(colours.color(QPalette::Active, QPalette::Highlight)),
      name(font),
      number(font) {
    const int size = QFontInfo(font).pixelSize();
    name.setPixelSize(std::max(11, size - 1));
    number.setPixelSize(std::max(10, size - 1));
    for (const Line& line : model.lines)
        lines.push_back(line.colour ? legible(QColor::fromRgb(*line.colour), colours)
                                    : eventColour(static_cast<int>(lines.size()), colours));
}

QColor Inks::ofEvent(const Model& model, EventId event) const {
    const LineId line = model.events[event].line;
    return line == noLine ? eventColour(event, palette) : lines[line];
}

} // namespace headway::ui
