#pragma once

#include <QWidget>
#include <optional>

#include "widgets/style/theme.h"

namespace headway::ui {

/// What a plot shows, in words. It takes no more than a few lines from the plot; the rest is in its tooltip.
class Caption : public QWidget {
    Q_OBJECT

public:
    struct Text {
        QString headline;
        QString detail;
        /// Holds, Fails or Unknown puts that mark before the headline.
        std::optional<Ink> verdict;
        /// Whether the detail is a warning.
        bool warns = false;
    };

    explicit Caption(QWidget* parent = nullptr);

    void setText(Text text);
    const Text& text() const { return text_; }
    QString plainText() const;
    void setMostLines(int lines);
    /// Always takes that many, up to three.
    void keepHeight() { keepsHeight_ = true; }
    /// Greys it until the next text.
    void outdate();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void wrap();
    int indent() const;

    Text text_;
    QStringList headlineLines_;
    QStringList detailLines_;
    int mostLines_ = 3;
    bool keepsHeight_ = false;
    bool outdated_ = false;
};

} // namespace headway::ui
