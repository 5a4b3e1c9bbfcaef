#pragma once

#include <QColor>
#include <QIcon>
#include <QString>

class QPalette;

namespace headway::ui {

enum class Appearance { System, Light, Dark };
/// Sets the application's palette. Widgets hear of it as QEvent::PaletteChange.
void applyAppearance(Appearance appearance);
bool isDark(const QPalette& palette);

/// Colours by meaning, safe for colour-blind eyes and legible on the palette's base.
enum class Ink {
    Accent, ///< critical arcs, the bottleneck
    Path,   ///< what a view points out
    Holds,
    Fails,
    Unknown,
    Muted, ///< secondary text, outdated results
    Grid,
    Shade, ///< a translucent band behind a loop or a transient
};
QColor colourOf(Ink ink, const QPalette& palette);
/// `base` with a `share` of `tint`, from 0 to 1.
QColor mixed(const QColor& base, const QColor& tint, double share);
/// The same for an event in every view.
QColor eventColour(int event, const QPalette& palette);

/// resources/icons/NAME.svg, with `currentColor` drawn in the palette's text colour.
QIcon icon(const QString& name);
/// The same, drawn in `ink`.
QIcon icon(const QString& name, Ink ink);

} // namespace headway::ui
