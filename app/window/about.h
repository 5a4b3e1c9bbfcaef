#pragma once

#include <QString>

class QWidget;

namespace headway::ui {

QString headwayVersion();
void showAbout(QWidget& parent);

} // namespace headway::ui
