#pragma once

#include <QWidget>
#include <map>

#include "widgets/style/theme.h"

class QPlainTextEdit;

namespace headway::ui {

struct SpecStatus;

struct GutterMark {
    QString icon;
    Ink ink = Ink::Muted;
    /// What it means, in plain text.
    QString text;

    static GutterMark of(const SpecStatus& status);
    static GutterMark error(const QString& message);
};

/// Line numbers and marks beside an editor.
class Gutter : public QWidget {
    Q_OBJECT

public:
    explicit Gutter(QPlainTextEdit& editor);

    /// By line, counted from 0.
    const std::map<int, GutterMark>& marks() const { return marks_; }
    void setMarks(std::map<int, GutterMark> marks);
    QSize sizeHint() const override;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    QPlainTextEdit& editor_;
    std::map<int, GutterMark> marks_;
};

} // namespace headway::ui
