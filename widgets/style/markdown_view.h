#pragma once

#include <QTextBrowser>

namespace headway::ui {

/// A page of Markdown, typeset in the theme's colours. It follows no link itself: connect to anchorClicked().
class MarkdownView : public QTextBrowser {
    Q_OBJECT

public:
    explicit MarkdownView(QWidget* parent = nullptr);

    /// Shows a file or a resource, from its top. False, with nothing changed, if it cannot be read.
    bool showPage(const QString& path);
    const QString& page() const { return page_; }
    /// Headings are named as on GitHub: "Time and ε" is `time-and-ε`. False if there is none of that name.
    bool scrollToHeading(const QString& name);
    void setPageMargin(int pixels);

    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void typeset();
    void fitPictures();
    QString pathOf(const QString& picture) const;

    QString page_;
    QString markdown_;
    int margin_ = 10;
};

/// The text of a file or a resource; empty if it cannot be read.
QString readPage(const QString& path);

} // namespace headway::ui
