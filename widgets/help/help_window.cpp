#include "widgets/help/help_window.h"

#include <QAction>
#include <QBoxLayout>
#include <QDesktopServices>
#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QScreen>
#include <QScrollBar>
#include <QShortcut>
#include <QSplitter>
#include <QToolBar>

#include "widgets/style/markdown_view.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

HelpWindow::HelpWindow(const QString& folder, QWidget* parent)
    : QWidget(parent, Qt::Window),
      folder_(folder),
      pages_(readManual(folder)),
      view_(new MarkdownView),
      contents_(new QListWidget),
      find_(new QLineEdit),
      status_(mutedLabel()) {
    setObjectName("manual");
    setWindowTitle(tr("Manual"));
    setAttribute(Qt::WA_QuitOnClose, false);
    resize(QSize(980, 800).boundedTo(screen()->availableSize() * 0.88));
    view_->setAccessibleName(tr("Page"));
    view_->setPageMargin(22);
    contents_->setAccessibleName(tr("Contents"));
    contents_->setFrameShape(QFrame::NoFrame);
    contents_->setWordWrap(true);
    contents_->setSpacing(3);
    contents_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (const ManualPage& page : pages_) contents_->addItem(page.title);

    auto* splitter = new QSplitter;
    splitter->addWidget(contents_);
    splitter->addWidget(view_);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({210, 770});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeToolBar());
    layout->addWidget(splitter, 1);

    connect(view_, &QTextBrowser::anchorClicked, this, &HelpWindow::follow);
    connect(contents_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row < 0 || pages_[row].path == view_->page()) return;
        visit(pages_[row].path);
        findNext({});
    });
    connect(find_, &QLineEdit::textChanged, this, &HelpWindow::search);
    connect(find_, &QLineEdit::returnPressed, this, [this] { findNext({}); });
    new QShortcut(QKeySequence::Find, this, this, [this] {
        find_->setFocus();
        find_->selectAll();
    });
    new QShortcut(QKeySequence::Close, this, this, [this] { close(); });
    new QShortcut(QKeySequence::Cancel, this, this, [this] {
        if (find_->text().isEmpty()) close();
        find_->clear();
    });
    visit(folder_ + "/README.md");
    view_->setFocus();
}

QToolBar* HelpWindow::makeToolBar() {
    auto* bar = new QToolBar;
    bar->setIconSize({18, 18});
    const auto add = [&](const char* picture, const QString& text, QKeySequence::StandardKey key, auto act) {
        QAction* action = bar->addAction(icon(picture), text, this, act);
        action->setShortcuts(key);
        return action;
    };
    back_ = add("manual-back", tr("Back"), QKeySequence::Back, [this] { travel(-1); });
    forward_ = add("manual-forward", tr("Forward"), QKeySequence::Forward, [this] { travel(1); });
    status_->setWordWrap(false);
    status_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    status_->setContentsMargins(8, 0, 8, 0);
    status_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(status_);
    find_->setPlaceholderText(tr("Find in the manual"));
    find_->setAccessibleName(find_->placeholderText());
    find_->setClearButtonEnabled(true);
    find_->setMaximumWidth(240);
    bar->addWidget(find_);
    add("match-previous", tr("Find previous"), QKeySequence::FindPrevious,
        [this] { findNext(QTextDocument::FindBackward); });
    add("match-next", tr("Find next"), QKeySequence::FindNext, [this] { findNext({}); });
    return bar;
}

void HelpWindow::follow(const QUrl& link) {
    if (link.scheme() == "https" || link.scheme() == "http") {
        if (!QDesktopServices::openUrl(link))
            status_->setText(tr("No browser opened %1").arg(link.toString()));
        return;
    }
    const QString page = link.path().isEmpty() ? view_->page() : QDir::cleanPath(folder_ + '/' + link.path());
    if (!link.isRelative() || !page.endsWith(".md") || !visit(page)) {
        status_->setText(tr("%1 is not in the manual. It is part of Headway's source.").arg(link.toString()));
        return;
    }
    if (link.hasFragment()) view_->scrollToHeading(link.fragment());
}

bool HelpWindow::visit(const QString& page) {
    const int scrolled = view_->verticalScrollBar()->value();
    if (!view_->showPage(page)) return false;
    if (place_ >= 0) history_[place_].scrolled = scrolled;
    if (place_ < 0 || history_[place_].page != page || scrolled > 0) {
        history_.resize(++place_);
        history_.push_back({page});
    }
    showPlace();
    return true;
}

void HelpWindow::travel(int by) {
    history_[place_].scrolled = view_->verticalScrollBar()->value();
    place_ += by;
    view_->showPage(history_[place_].page);
    view_->verticalScrollBar()->setValue(history_[place_].scrolled);
    showPlace();
}

void HelpWindow::showPlace() {
    back_->setEnabled(place_ > 0);
    forward_->setEnabled(place_ + 1 < std::ssize(history_));
    const auto page = std::ranges::find(pages_, view_->page(), &ManualPage::path);
    contents_->setCurrentRow(page == pages_.end() ? -1 : static_cast<int>(page - pages_.begin()));
    markMatches();
}

void HelpWindow::search() {
    for (int row = 0; row < contents_->count(); ++row)
        contents_->setRowHidden(row, !pages_[row].markdown.contains(find_->text(), Qt::CaseInsensitive));
    QTextCursor cursor = view_->textCursor();
    cursor.setPosition(cursor.selectionStart());
    view_->setTextCursor(cursor);
    markMatches();
    if (!view_->extraSelections().isEmpty()) findNext({});
}

void HelpWindow::markMatches() {
    QColor shade = colourOf(Ink::Accent, palette());
    shade.setAlpha(70);
    QTextCharFormat format;
    format.setBackground(shade);
    QList<QTextEdit::ExtraSelection> matches;
    const QString wanted = find_->text();
    const QTextDocument& text = *view_->document();
    for (QTextCursor at = text.find(wanted); !at.isNull(); at = text.find(wanted, at))
        matches.push_back({at, format});
    view_->setExtraSelections(matches);

    int others = 0;
    for (int row = 0; row < contents_->count(); ++row)
        others += !contents_->isRowHidden(row) && pages_[row].path != view_->page() ? 1 : 0;
    if (wanted.isEmpty())
        status_->clear();
    else if (matches.isEmpty() && others == 0)
        status_->setText(tr("Not found"));
    else
        status_->setText(
            tr("%1 on this page, and on %2").arg(matches.size()).arg(countText(others, tr("other page"))));
}

/// Past the last match of a page, goes on to the next page that has one.
void HelpWindow::findNext(QTextDocument::FindFlags flags) {
    const QString wanted = find_->text();
    if (wanted.isEmpty() || view_->find(wanted, flags)) return;
    const bool backward = flags.testFlag(QTextDocument::FindBackward);
    const int count = contents_->count();
    const int from = std::max(0, contents_->currentRow());
    for (int turned = 1; turned <= count; ++turned) {
        const int row = (from + (backward ? count - turned : turned)) % count;
        if (contents_->isRowHidden(row)) continue;
        visit(pages_[row].path);
        if (backward) view_->moveCursor(QTextCursor::End);
        if (view_->find(wanted, flags)) return;
    }
}

} // namespace headway::ui
