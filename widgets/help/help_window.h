#pragma once

#include <QTextDocument>
#include <QWidget>
#include <vector>

#include "widgets/help/manual.h"

class QLabel;
class QLineEdit;
class QListWidget;
class QToolBar;

namespace headway::ui {

class MarkdownView;

/// The manual, in a window of its own so that it can stand beside the work.
class HelpWindow : public QWidget {
    Q_OBJECT

public:
    /// `folder` holds the pages.
    explicit HelpWindow(const QString& folder, QWidget* parent = nullptr);

    /// Follows a link, such as `engines.md#limits`, from the present page.
    void follow(const QUrl& link);

private:
    struct Visit {
        QString page;
        int scrolled = 0;
    };

    QToolBar* makeToolBar();
    bool visit(const QString& page);
    void travel(int by);
    void showPlace();
    void search();
    void markMatches();
    void findNext(QTextDocument::FindFlags flags);

    QString folder_;
    std::vector<ManualPage> pages_;
    std::vector<Visit> history_;
    int place_ = -1;
    MarkdownView* view_;
    QListWidget* contents_;
    QLineEdit* find_;
    QLabel* status_;
    QAction* back_ = nullptr;
    QAction* forward_ = nullptr;
};

} // namespace headway::ui
