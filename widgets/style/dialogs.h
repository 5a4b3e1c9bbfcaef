#pragma once

#include <QString>

class QWidget;

namespace headway::ui {

/// Says what could not be done and why, both in plain text. It returns at once.
void showFailure(QWidget& parent, const QString& what, const QString& why);

} // namespace headway::ui
