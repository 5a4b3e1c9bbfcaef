#pragma once

#include <optional>

#include "widgets/style/theme.h"

class QMenu;
class QWidget;

namespace headway::ui {

/// From "light", "dark" or "system".
std::optional<Appearance> appearanceNamed(const QString& name);
/// The one that the user chose last.
Appearance rememberedAppearance();
/// Choosing from it applies an appearance and remembers it.
QMenu* appearanceMenu(Appearance current, QWidget& parent);

} // namespace headway::ui
