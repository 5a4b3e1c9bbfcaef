#include "widgets/graph/inks.h"

#include <QFontInfo>

#include "widgets/style/line_colour.h"

namespace headway::ui {

QFont bold(QFont font) {
    font.setBold(true);
    return font;
}

Inks::Inks(const Model& model, const QPalette& colours, const QFont& font)
    : palette(colours),
      paper(colours.color(QPalette::Base)),
      text(colours.color(QPalette::Text)),
      muted(colourOf(Ink::Muted, colours)),
      arc(mixed(text, paper, 0.45)),
      critical(colourOf(Ink::Accent, colours)),
      path(colourOf(Ink::Path, colours)),
      problem(colourOf(Ink::Fails, colours)),
      selection(colours.color(QPalette::Link)),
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
    return mixed(paper, bright, !strong ? 0.17 : isDark(palette) ? 0.32 : 0.45);
}

QColor Inks::ofEvent(const Model& model, EventId event) const {
    const LineId line = model.events[event].line;
    return line == noLine ? eventColour(event, palette) : lines[line];
}

} // namespace headway::ui
