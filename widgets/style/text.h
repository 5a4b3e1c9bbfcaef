#pragma once

#include <QFont>
#include <QString>
#include <cstdint>
#include <string>
#include <string_view>

class QLabel;
class QWidget;

namespace headway {
class Time;
}

namespace headway::ui {

inline QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// The exact time with a real minus sign, and its unit if there is one: "−3.5 min", "ε".
QString timeText(const Time& time, const std::string& unit = {});
/// "1 step", "2,500 steps".
QString countText(std::int64_t count, const QString& noun);
/// A reason from core, with a capital and a full stop.
QString sentence(QString text);
/// Plain text made safe for a menu, a tab or a button, which would read & as a mnemonic.
QString plainMenuText(QString text);
/// Plain text made safe for a tooltip, which Qt would otherwise read as HTML.
QString plainToolTip(const QString& text);
/// `font` at `scale` times its size.
QFont scaled(QFont font, double scale, QFont::Weight weight = QFont::Normal);
/// A wrapping label that never reads its text as HTML.
QLabel* plainLabel(const QString& text = {}, QWidget* parent = nullptr);
/// A plainLabel for secondary text.
QLabel* mutedLabel(const QString& text = {}, QWidget* parent = nullptr);
/// The quiet, centred plainLabel with which an empty panel says what to do.
QLabel* placeholder(const QString& text = {}, QWidget* parent = nullptr);

} // namespace headway::ui
