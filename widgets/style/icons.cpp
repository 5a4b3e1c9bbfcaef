#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>
#include <optional>

#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

/// Draws the SVG when it is asked for, so it is sharp at any scale and follows the palette.
class TintedIcon : public QIconEngine {
public:
    TintedIcon(QByteArray svg, QString name, std::optional<Ink> ink)
        : svg_(std::move(svg)), name_(std::move(name)), ink_(ink) {}

    QIconEngine* clone() const override { return new TintedIcon(svg_, name_, ink_); }
    QString iconName() override { return name_; }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        QSvgRenderer renderer(QByteArray(svg_).replace("currentColor", colour(mode).name().toLatin1()));
        renderer.setAspectRatioMode(Qt::KeepAspectRatio);
        renderer.render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        const QString key = QStringLiteral("icon/%1/%2/%3x%4")
                                .arg(name_, colour(mode).name())
                                .arg(size.width())
                                .arg(size.height());
        QPixmap picture;
        if (size.isEmpty() || QPixmapCache::find(key, &picture)) return picture;
        picture = QPixmap(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        painter.end();
        QPixmapCache::insert(key, picture);
        return picture;
    }

private:
    QColor colour(QIcon::Mode mode) const {
        const QPalette palette = QApplication::palette();
        if (mode == QIcon::Disabled) return palette.color(QPalette::Disabled, QPalette::Text);
        if (mode == QIcon::Selected) return palette.color(QPalette::HighlightedText);
        return ink_ ? colourOf(*ink_, palette) : palette.color(QPalette::Text);
    }

    QByteArray svg_;
    QString name_;
    std::optional<Ink> ink_;
};

QIcon load(const QString& name, std::optional<Ink> ink) {
    QFile file(":/icons/" + name + ".svg");
    if (!file.open(QIODevice::ReadOnly)) {
        qWarning("There is no icon called %s", qPrintable(name));
        return {};
    }
    return QIcon(new TintedIcon(file.readAll(), name, ink));
}

} // namespace

QIcon icon(const QString& name) {
    return load(name, std::nullopt);
}

QIcon icon(const QString& name, Ink ink) {
    return load(name, ink);
}

} // namespace headway::ui
