#include "widgets/style/line_colour.h"

#include <QPalette>
#include <algorithm>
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

QColor legible(QColor colour, const QPalette& palette) {
    const QColor paper = palette.color(QPalette::Base);
    const double least = isDark(palette) ? 4 : 1.4;
    if (contrast(colour, paper) >= least) return colour;
    if (colour.hsvSaturationF() < 0.2 || colour.valueF() < 0.2) return palette.color(QPalette::Text);
    for (int i = 0; i < 20 && contrast(colour, paper) < least; ++i)
        colour = isDark(palette) ? colour.lighter(108) : colour.darker(104);
    return colour;
}

} // namespace

QColor lineColour(const Model& model, LineId line, const QPalette& palette) {
    const std::optional<std::uint32_t> colour = model.lines[line].colour;
    return colour ? legible(QColor::fromRgb(*colour), palette) : eventColour(line, palette);
}

} // namespace headway::ui
