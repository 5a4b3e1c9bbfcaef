#pragma once

#include <QWidget>
#include <functional>
#include <map>
#include <optional>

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
    /// By line, counted from 0.
    using Marks = std::map<int, GutterMark>;

    /// `source` is asked when marks are next needed, so that a flood of verdicts costs one pass.
    Gutter(QPlainTextEdit& editor, std::function<Marks()> source);

    const Marks& marks() const;
    void outdateMarks();
    QSize sizeHint() const override;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    QPlainTextEdit& editor_;
    std::function<Marks()> source_;
    mutable std::optional<Marks> marks_;
};

} // namespace headway::ui
