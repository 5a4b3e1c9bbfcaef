#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QRegularExpression>

#include "tests/app/window_fixture.h"
#include "widgets/help/help_window.h"
#include "widgets/study/lesson_panel.h"
#include "widgets/study/lessons.h"
#include "widgets/style/markdown_view.h"

using namespace headway;
using namespace headway::test;
using namespace headway::ui;

namespace {

void click(QWidget& parent, const QString& text) {
    for (QAbstractButton* button : parent.findChildren<QAbstractButton*>())
        if (button->isVisible() && button->text().contains(text))
            return QTest::mouseClick(button, Qt::LeftButton);
    QFAIL(qPrintable("There is no button " + text));
}

} // namespace

class StudyTest : public QObject {
    Q_OBJECT

private slots:
    void aStudentTakesTheWholeCourse() {
        const auto window = openWindow();
        QVERIFY(window->findChild<LessonPanel*>() == nullptr);
        click(*window, "six lessons");
        auto* panel = window->findChild<LessonPanel*>();
        QVERIFY(panel != nullptr && panel->isVisible());

        Document& document = window->document();
        const auto answer = [&](const QString& text) {
            auto* field = panel->findChild<QLineEdit*>();
            field->selectAll();
            QTest::keyClicks(field, text);
        };
        const auto edit = [&](const std::function<void(Model&)>& change) { document.edit("Try", change); };
        const std::vector<std::function<void()>> solutions{
            [&] { answer("26, 25"); },
            [&] { edit([](Model& model) { model.arcs[1].time = 3; }); },
            [&] { answer("15, 13, 16"); },
            [&] { edit([](Model& model) { model.arcs[1].time = Rational(5999, 100); }); },
            [&] { edit([](Model& model) { model.arcs.push_back({.from = 2, .to = 1, .time = 5}); }); },
            [&] { edit([](Model& model) { model.specs.replace(model.specs.find("<= 4"), 4, "<= 10"); }); }};
        const QLabel& feedback = *panel->findChild<QLabel*>("feedback");
        for (std::size_t lesson = 0; lesson < solutions.size(); ++lesson) {
            QVERIFY(document.model() == lessons()[lesson].model());
            QVERIFY(panel->findChild<MarkdownView*>()->toPlainText().startsWith(lessons()[lesson].title()));
            click(*panel, "Check");
            QTRY_VERIFY_WITH_TIMEOUT(feedback.text().contains("Not yet."), patience);
            solutions[lesson]();
            QVERIFY(!feedback.isVisible());
            click(*panel, "Check");
            QTRY_VERIFY_WITH_TIMEOUT(feedback.text().contains("Right."), patience);
            if (lesson + 1 == solutions.size()) break;
            click(*panel, "Next lesson");
        }
        QVERIFY(feedback.text().contains("last lesson"));

        answerWith(*panel, QMessageBox::Cancel);
        click(*panel, "Start again");
        QVERIFY(document.isModified() && feedback.isVisible());
    }

    void aLessonKeepsOtherWorkAndLeavesWithItsModel() {
        const auto window = openWindow();
        click(*window, "six lessons");
        auto* panel = window->findChild<LessonPanel*>();
        Document& document = window->document();
        document.edit("Type", [](Model& model) { model.specs += "spec mine: G Town >= Port"; });
        QTest::keyClicks(panel->findChild<QLineEdit*>(), "26, 25");
        click(*panel, "Check");
        QTRY_VERIFY_WITH_TIMEOUT(panel->findChild<QLabel*>("feedback")->text().contains("Right."), patience);
        answerWith(*panel, QMessageBox::Cancel);
        click(*panel, "Next lesson");
        QVERIFY(document.model().specs.ends_with("Port") && document.isModified());

        answerWith(*panel, QMessageBox::Discard);
        QVERIFY(openAndWait(*window, ":/examples/production-line.toml"));
        QTRY_VERIFY(!panel->isVisible());
    }

    void lessonsLinkToPanelsThatExist() {
        const auto window = openWindow();
        const QRegularExpression link(R"(\(panel:(\w+)\))");
        for (const Lesson& lesson : lessons())
            for (const QRegularExpressionMatch& match : link.globalMatch(readPage(lesson.page())))
                QVERIFY2(window->findChild<QWidget*>(match.captured(1)), qPrintable(match.captured(1)));

        click(*window, "six lessons");
        auto* text = window->findChild<LessonPanel*>()->findChild<MarkdownView*>();
        QVERIFY(!window->findChild<QWidget*>("working")->isVisible());
        QTest::keyClick(text, Qt::Key_Tab);
        QTest::keyClick(text, Qt::Key_Return);
        QVERIFY(window->findChild<QWidget*>("working")->isVisible());
    }

    void f1OpensTheManualAndTheCard() {
        const auto window = openWindow();
        press(*window, Qt::Key_F1);
        const auto* manual = window->findChild<HelpWindow*>();
        QVERIFY(manual != nullptr && manual->isVisible());
        QCOMPARE(manual->findChild<MarkdownView*>()->page(), ":/docs/README.md");
        press(*window, Qt::Key_F1, Qt::ControlModifier);
        QCOMPARE(manual->findChild<MarkdownView*>()->page(), ":/docs/spec-card.md");
    }

private:
    ScratchHome home_;
};

QTEST_MAIN(StudyTest)
#include "study_test.moc"
