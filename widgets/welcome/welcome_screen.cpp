#include "widgets/welcome/welcome_screen.h"

#include <QAction>
#include <QDir>
#include <QGridLayout>
#include <QLabel>
#include <QPainter>

#include "widgets/style/text.h"
#include "widgets/style/theme.h"
#include "widgets/welcome/tiles.h"

namespace headway::ui {

namespace {

constexpr int gap = 10;
constexpr auto featured = ":/examples/underground/victoria.toml";

class Logo : public QWidget {
public:
    Logo() { setFixedSize(56, 56); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        icon("headway").paint(&painter, rect());
    }
};

QLayout* masthead() {
    QLabel* name = plainLabel(QStringLiteral("Headway"));
    name->setFont(scaled(name->font(), 2.2, QFont::DemiBold));
    QLabel* motto = mutedLabel(WelcomeScreen::tr(
        "Draw a network of events that wait for each other, ask about its timing, and get exact answers."));
    motto->setFont(scaled(motto->font(), 1.1));
    auto* words = new QVBoxLayout;
    words->setSpacing(2);
    words->addWidget(name);
    words->addWidget(motto);
    auto* row = new QHBoxLayout;
    row->setSpacing(16);
    row->addWidget(new Logo);
    row->addLayout(words, 1);
    return row;
}

QLabel* heading(const QString& text, int indent = 0) {
    QLabel* label = plainLabel(text);
    label->setFont(scaled(label->font(), 1.05, QFont::DemiBold));
    label->setContentsMargins(indent, 8, 0, 0);
    return label;
}

QVBoxLayout* column(int spacing) {
    auto* layout = new QVBoxLayout;
    layout->setSpacing(spacing);
    return layout;
}

QString folderOf(const QFileInfo& file) {
    QString folder = file.absolutePath();
    if ((folder + '/').startsWith(QDir::homePath() + '/')) folder.replace(0, QDir::homePath().size(), '~');
    return QDir::toNativeSeparators(folder);
}

void collectTiles(const QLayout& layout, QWidgetList& tiles) {
    for (int i = 0; i < layout.count(); ++i) {
        if (const QLayout* inner = layout.itemAt(i)->layout()) collectTiles(*inner, tiles);
        if (auto* tile = qobject_cast<QAbstractButton*>(layout.itemAt(i)->widget())) tiles.append(tile);
    }
}

} // namespace

WelcomeScreen::WelcomeScreen(Examples& examples, QWidget* parent)
    : QScrollArea(parent),
      examples_(examples),
      starts_(column(0)),
      recent_(column(0)),
      gallery_(column(gap)) {
    setObjectName("welcome");
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);

    QVBoxLayout* left = column(gap);
    left->addWidget(heading(tr("Start"), 8));
    left->addLayout(starts_);
    left->addWidget(heading(tr("Recent"), 8));
    left->addLayout(recent_);
    left->addStretch();
    auto* columns = new QHBoxLayout;
    columns->setSpacing(36);
    columns->addLayout(left, 27);
    columns->addLayout(gallery_, 73);

    auto* page = new QWidget;
    page->setMinimumWidth(860);
    page->setMaximumWidth(1160);
    auto* rows = new QVBoxLayout(page);
    rows->setContentsMargins(20, 12, 20, 12);
    rows->setSpacing(16);
    rows->addLayout(masthead());
    rows->addLayout(columns);

    auto* ground = new QWidget;
    auto* centred = new QGridLayout(ground);
    centred->addWidget(page, 1, 1);
    centred->setColumnStretch(0, 1);
    centred->setColumnStretch(1, 100);
    centred->setColumnStretch(2, 1);
    centred->setRowStretch(0, 1);
    centred->setRowStretch(2, 2);
    setWidget(ground);
    connect(&examples, &Examples::loaded, this, &WelcomeScreen::listExamples);
}

void WelcomeScreen::addStart(QAction* action) {
    auto* tile = new RowTile(action->icon().isNull() ? icon("begin") : action->icon(), action->iconText(),
                             action->shortcut().toString(QKeySequence::NativeText));
    tile->setToolTip(plainToolTip(action->statusTip()));
    connect(tile, &QAbstractButton::clicked, action, &QAction::trigger);
    connect(action, &QAction::visibleChanged, tile,
            [tile, action] { tile->setVisible(action->isVisible()); });
    starts_->addWidget(tile);
    if (!action->isVisible()) tile->hide();
    orderTabs();
}

void WelcomeScreen::setRecentFiles(const QStringList& paths) {
    while (const std::unique_ptr<QLayoutItem> item{recent_->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const QString& path : paths.mid(0, 7)) {
        const QFileInfo file(path);
        auto* tile = new RowTile(icon("file-recent"), file.fileName(), folderOf(file));
        tile->setObjectName(path);
        tile->setToolTip(plainToolTip(QDir::toNativeSeparators(path)));
        connect(tile, &QAbstractButton::clicked, this, [this, path] { emit fileChosen(path); });
        recent_->addWidget(tile);
    }
    if (paths.isEmpty()) {
        QLabel* hint =
            mutedLabel(tr("Models that you open or save are listed here. You can also drop a file on "
                          "this window: a model, a matrix from a spreadsheet, or a GTFS feed."));
        hint->setContentsMargins(8, 0, 0, 0);
        recent_->addWidget(hint);
    }
    orderTabs();
}

void WelcomeScreen::showEvent(QShowEvent* event) {
    QScrollArea::showEvent(event);
    examples_.load();
    if (starts_->count() > 0) starts_->itemAt(0)->widget()->setFocus();
}

void WelcomeScreen::listExamples() {
    const auto opening = [this](Tile* tile, const Example& example) {
        connect(tile, &QAbstractButton::clicked, this,
                [this, path = example.path] { emit fileChosen(path); });
        return tile;
    };
    const auto append = [](QGridLayout& grid, int columns, Tile* tile) {
        grid.addWidget(tile, grid.count() / columns, grid.count() % columns);
    };
    auto* cards = new QGridLayout;
    auto* lines = new QGridLayout;
    gallery_->addWidget(heading(tr("Examples")));
    for (const Example& example : examples_.all()) {
        if (example.path == featured)
            gallery_->addWidget(opening(new CardTile(example, CardTile::Size::Featured), example));
        if (example.isUnderground)
            append(*lines, 4, opening(new LineTile(example), example));
        else
            append(*cards, 2, opening(new CardTile(example, CardTile::Size::Small), example));
    }
    gallery_->addLayout(cards);
    if (lines->count() > 0) gallery_->addWidget(heading(tr("London Underground")));
    lines->setSpacing(gap - 2);
    gallery_->addLayout(lines);
    gallery_->addStretch();
    orderTabs();
}

void WelcomeScreen::orderTabs() {
    QWidgetList tiles;
    for (const QLayout* part : {starts_, recent_, gallery_}) collectTiles(*part, tiles);
    for (int i = 1; i < tiles.size(); ++i) setTabOrder(tiles[i - 1], tiles[i]);
}

} // namespace headway::ui
