#pragma once

#include <QPlainTextEdit>

namespace headway::ui {

class Document;

/// The latest steps that engines have reported, each with its time of day.
class LogView : public QPlainTextEdit {
    Q_OBJECT

public:
    static constexpr int mostLines = 5'000;

    explicit LogView(Document& document, QWidget* parent = nullptr);

    void add(const QString& line);

protected:
    void showEvent(QShowEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    void flush();

    /// Lines wait here while the log is hidden, and are laid out in batches while it is not.
    QStringList waiting_;
};

} // namespace headway::ui
