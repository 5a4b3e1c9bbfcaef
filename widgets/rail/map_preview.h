#pragma once

#include <QWidget>

#include "core/model/model.h"

namespace headway::ui {

/// A small map of a railway model, with as many station names as there is room for.
class MapPreview : public QWidget {
    Q_OBJECT

public:
    explicit MapPreview(QWidget* parent = nullptr);

    void showModel(const Model& model);
    /// Shows plain text in place of a map.
    void showMessage(const QString& text);
    const QString& message() const { return message_; }

    QSize sizeHint() const override { return {480, 300}; }
    QSize minimumSizeHint() const override { return {240, 120}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Stop {
        QString name;
        QPointF at;
        bool terminus = false;
    };
    struct Track {
        std::optional<QColor> colour;
        QList<QLineF> pieces;
    };

    void drawNames(QPainter& painter, const QTransform& toView) const;

    QString message_;
    /// Termini first, since their names matter most.
    std::vector<Stop> stops_;
    std::vector<Track> tracks_;
};

} // namespace headway::ui
