#include "widgets/style/text.h"

#include <QLabel>
#include <QLocale>
#include <QRegularExpression>

#include "core/algebra/time.h"

namespace headway::ui {

QString timeText(const Time& time, const std::string& unit) {
    QString text = qt(time.toDisplay()).replace('-', u'−');
    if (time.isFinite() && !unit.empty()) text += ' ' + qt(unit);
    return text;
}

QString countText(std::int64_t count, const QString& noun) {
    return QStringLiteral("%1 %2%3").arg(QLocale(QLocale::English).toString(qlonglong{count}), noun,
                                         count == 1 ? "" : "s");
}

QString sentence(QString text) {
    if (text.isEmpty()) return text;
    static const QRegularExpression code("`([a-z][a-z0-9 -]*)`");
    static const QRegularExpression plainWord("^[a-z]+\\b");
    text.replace(code, QStringLiteral("“\\1”"));
    // A name such as x1 is spelt as it is.
    if (text.contains(plainWord)) text.front() = text.front().toUpper();
    return QStringView(u".?!…").contains(text.back()) ? text : text + '.';
}

QString plainToolTip(const QString& text) {
    if (text.isEmpty()) return {};
    // Qt wraps rich tooltips very narrowly, which only long ones need.
    constexpr int longestLine = 70;
    return QStringLiteral("<p style='white-space:%1'>%2</p>")
        .arg(text.size() > longestLine ? "pre-wrap" : "pre", text.toHtmlEscaped());
}

QString plainMenuText(QString text) {
    return text.replace('&', "&&").replace('\t', ' ').replace('\n', ' ');
}

QFont scaled(QFont font, double scale, QFont::Weight weight) {
    if (font.pointSizeF() > 0)
        font.setPointSizeF(font.pointSizeF() * scale);
    else
        font.setPixelSize(qRound(font.pixelSize() * scale));
    font.setWeight(weight);
    return font;
}

QLabel* plainLabel(const QString& text, QWidget* parent) {
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel* mutedLabel(const QString& text, QWidget* parent) {
    QLabel* label = plainLabel(text, parent);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QLabel* placeholder(const QString& text, QWidget* parent) {
    QLabel* label = mutedLabel(text, parent);
    label->setAlignment(Qt::AlignCenter);
    label->setMargin(12);
    return label;
}

} // namespace headway::ui
