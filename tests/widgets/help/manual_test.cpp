#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTemporaryDir>
#include <QTest>
#include <QTextBlock>
#include <QTextTable>

#include "core/io/model_file.h"
#include "core/spec/sheet.h"
#include "widgets/help/help_window.h"
#include "widgets/style/markdown_view.h"
#include "widgets/style/theme.h"

using namespace headway;
using namespace headway::ui;

namespace {

std::vector<QTextCharFormat> formatsIn(const QTextDocument& document) {
    std::vector<QTextCharFormat> formats;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next())
        for (auto part = block.begin(); !part.atEnd(); ++part)
            formats.push_back(part.fragment().charFormat());
    return formats;
}

QTextCursor cursorIn(const MarkdownView& view, const QString& words) {
    QTextCursor cursor = view.document()->find(words);
    cursor.setPosition(cursor.selectionStart() + 1);
    return cursor;
}

void clickOn(MarkdownView& view, const QString& words) {
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.cursorRect(cursorIn(view, words)).center());
}

} // namespace

class ManualTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        const auto write = [&](const char* name, const QString& text) {
            writeFile(folder_.filePath(name).toStdString(), text.toStdString());
        };
        write("README.md",
              "# Index\n\nSee [the depths](zebra.md#time-and-ε), or [a script](../scripts/run).\n\n"
              "| Sign | Meaning |\n|---|---|\n| `a \\| b` | either <b> |\n\n![Wide](wide.png)\n");
        const QString filler = QString("A paragraph.\n\n").repeated(80);
        write("zebra.md",
              "# Zebra\n\nA needle.\n\n" + filler + "## Time and ε\n\nAnother needle.\n\n" + filler);
        write("apple.md", "# Apple\n\nNothing sharp.\n");
        QImage wide(3'000, 300, QImage::Format_RGB32);
        wide.fill(Qt::gray);
        QVERIFY(wide.save(folder_.filePath("wide.png")));
    }

    void init() {
        window_ = std::make_unique<HelpWindow>(folder_.path());
        view_ = window_->findChild<MarkdownView*>();
        window_->show();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
    }

    void cleanup() { window_.reset(); }

    void linksLeadToHeadingsAndBackAgain() {
        clickOn(*view_, "the depths");
        QVERIFY(view_->page().endsWith("zebra.md"));
        QVERIFY(view_->viewport()->rect().contains(view_->cursorRect(cursorIn(*view_, "Another needle"))));
        const int scrolled = view_->verticalScrollBar()->value();
        QTest::keyClick(view_, Qt::Key_Left, Qt::AltModifier);
        QVERIFY(view_->page().endsWith("README.md"));
        clickOn(*view_, "a script");
        QVERIFY(window_->findChild<QLabel*>()->text().contains("not in the manual"));
        QTest::keyClick(view_, Qt::Key_Right, Qt::AltModifier);
        QCOMPARE(view_->verticalScrollBar()->value(), scrolled);
    }

    void findGoesOnToOtherPages() {
        QTest::keyClick(view_, Qt::Key_F, Qt::ControlModifier);
        QTest::keyClicks(window_->focusWidget(), "NEEDLE");
        const auto* contents = window_->findChild<QListWidget*>();
        QCOMPARE(contents->item(1)->text(), "Zebra");
        QVERIFY(!contents->isRowHidden(1) && contents->isRowHidden(2));
        for (const char* paragraph : {"A needle.", "Another needle.", "A needle."}) {
            QTest::keyClick(window_->focusWidget(), Qt::Key_Return);
            QCOMPARE(view_->textCursor().block().text(), paragraph);
        }
        QTest::keyClicks(window_->focusWidget(), "s");
        QCOMPARE(window_->findChild<QLabel*>()->text(), "Not found");
    }

    void tablesAndPicturesFitInBothThemes() {
        for (const Appearance appearance : {Appearance::Dark, Appearance::Light}) {
            applyAppearance(appearance);
            QTRY_COMPARE(cursorIn(*view_, "the depths").charFormat().foreground().color(),
                         QGuiApplication::palette().link().color());
            QVERIFY(cursorIn(*view_, "a | b").currentTable() != nullptr);
            QVERIFY(view_->toPlainText().contains("either <b>"));
            const auto formats = formatsIn(*view_->document());
            const auto picture = std::ranges::find_if(formats, &QTextFormat::isImageFormat)->toImageFormat();
            QVERIFY(picture.width() > 300 && picture.width() < view_->viewport()->width());
            QCOMPARE(view_->horizontalScrollBar()->maximum(), 0);
        }
    }

    void theRealManualHasNoBrokenLinkOrPicture() {
        QStringList broken;
        MarkdownView target;
        for (const ManualPage& page : readManual(":/docs")) {
            QVERIFY(view_->showPage(page.path));
            for (const QTextCharFormat& format : formatsIn(*view_->document())) {
                const QString picture = format.toImageFormat().name();
                if (format.isImageFormat() && QImage(":/docs/" + picture).isNull())
                    broken << page.path + ": " + picture;
                const QUrl link(format.anchorHref());
                if (!format.isAnchor() || !link.isRelative()) continue;
                // Tests run beside docs/, so a link into the source leads to the same place from here.
                if (link.path().startsWith("../") && QFile::exists(link.path())) continue;
                if (!target.showPage(link.path().isEmpty() ? page.path : ":/docs/" + link.path()) ||
                    (link.hasFragment() && !target.scrollToHeading(link.fragment())))
                    broken << page.path + ": " + format.anchorHref();
            }
        }
        QVERIFY2(broken.isEmpty(), qPrintable(broken.join('\n')));
    }

    void everyExampleOnTheCardParses() {
        static const QRegularExpression firstCell(R"(^\| `(.+?)` \|)", QRegularExpression::MultilineOption);
        static const QRegularExpression statement("^(spec|init|start|set|let|#) ");
        int examples = 0;
        for (const QRegularExpressionMatch& match : firstCell.globalMatch(readPage(":/docs/spec-card.md"))) {
            QString text = match.captured(1).replace("\\|", "|");
            if (!text.contains(statement)) text.prepend("let p = a < b\nlet q = b < c\nspec example: ");
            const Sheet sheet = parseSheet(text.toStdString(), {"a", "b", "c", "King's Cross"}, 4);
            QVERIFY2(sheet.errors.empty(), qPrintable(text));
            ++examples;
        }
        QVERIFY(examples >= 30);
    }

private:
    QTemporaryDir folder_;
    std::unique_ptr<HelpWindow> window_;
    MarkdownView* view_ = nullptr;
};

QTEST_MAIN(ManualTest)
#include "manual_test.moc"
