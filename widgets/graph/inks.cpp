#include "widgets/graph/inks.h"

#include <QFontInfo>
#include <cmath>

#include "widgets/style/line_colour.h"
#include "widgets/style/theme.h"

namespace headway::ui {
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
    for (LineId line = 0; line < std::ssize(model.lines); ++line)
        lines.push_back(lineColour(model, line, colours));
}

QColor Inks::glow(const QColor& ink, bool strong) const {
    // Darkened to be read as text, an ink would make a muddy tint.
    const QColor bright = QColor::fromHsv(ink.hsvHue(), ink.hsvSaturation(), 255);
    return blend(paper, bright, strong ? 0.45 : 0.17);
}

QColor Inks::ofEvent(const Model& model, EventId event) const {
    const LineId line = model.events[event].line;
    return line == noLine ? eventColour(event, palette) : lines[line];
}

} // namespace headway::ui
