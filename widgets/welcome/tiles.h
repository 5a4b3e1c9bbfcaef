#pragma once

#include <QAbstractButton>

#include "widgets/welcome/examples.h"

namespace headway::ui {

/// A button of the welcome screen. Enter presses it, as it does a link.
class Tile : public QAbstractButton {
protected:
    explicit Tile(const QString& title);

    void keyPressEvent(QKeyEvent* event) override;
    /// The rounded ground, which answers to the mouse and the keyboard.
    void drawGround(QPainter& painter, bool outlined) const;
    void drawLine(QPainter& painter, const QRect& rect, const QString& line, const QFont& font,
                  bool muted) const;
    const QString& title() const { return title_; }

private:
    QString title_;
};

/// An icon and a title in a row, with a quiet remark at its end.
class RowTile : public Tile {
public:
    RowTile(const QIcon& icon, const QString& title, QString remark);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString remark_;
};

/// An example with a picture of its graph, and what it is about.
class CardTile : public Tile {
public:
    enum class Size { Small, Featured };

    CardTile(Example example, Size size);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void drawSummary(QPainter& painter, const QRect& rect) const;

    Example example_;
    Size size_;
};

/// An Underground line, in its colour.
class LineTile : public Tile {
public:
    explicit LineTile(Example example);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Example example_;
};

} // namespace headway::ui
