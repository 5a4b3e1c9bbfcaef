#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>

#include "app/features/features.h"
#include "app/window/shell.h"
#include "widgets/study/algebra_panel.h"
#include "widgets/study/lesson_panel.h"
#include "widgets/study/lessons.h"
#include "widgets/study/phase_panel.h"
#include "widgets/study/regions_panel.h"
#include "widgets/study/working_panel.h"
#include "widgets/style/theme.h"

namespace headway::ui {
namespace {

void beginLesson(Shell& shell, int index);

/// A lesson is read while its links bring other panels forward, so it has a column beside them all.
LessonPanel* addLessonColumn(Shell& shell) {
    auto* panel = new LessonPanel(shell.document());
    auto* column = new QDockWidget(QObject::tr("Lesson"), &shell.window());
    column->setObjectName("lesson");
    column->setTitleBarWidget(new QWidget);
    column->setWidget(panel);
    qobject_cast<QMainWindow*>(&shell.window())->addDockWidget(Qt::LeftDockWidgetArea, column);
    QObject::connect(panel, &LessonPanel::lessonWanted, panel,
                     [&shell](int next) { beginLesson(shell, next); });
    QObject::connect(panel, &LessonPanel::panelWanted, panel,
                     [&shell](const QString& id) { shell.showPanel(id); });
    QObject::connect(panel, &LessonPanel::left, column, &QWidget::hide);
    return panel;
}

void beginLesson(Shell& shell, int index) {
    const Lesson& lesson = lessons()[index];
    auto* panel = shell.window().findChild<LessonPanel*>();
    if (!shell.openModel(lesson.model(), false)) return;
    if (panel == nullptr) panel = addLessonColumn(shell);
    panel->parentWidget()->show();
    panel->showLesson(index);
    for (const char* id : {"graph", "summary", lesson.plot}) shell.showPanel(id);
}

void installLessons(Shell& shell) {
    QWidget* window = &shell.window();
    QMenu* menu = shell.menu(Shell::Menu::Help).addMenu(QObject::tr("&Lessons"));
    for (int index = 0; index < std::ssize(lessons()); ++index)
        menu->addAction(QStringLiteral("&%1  %2").arg(index + 1).arg(lessons()[index].title()), window,
                        [&shell, index] { beginLesson(shell, index); });

    auto* learn = new QAction(icon("lesson"), QObject::tr("Learn in six lessons"), window);
    learn->setStatusTip(QObject::tr("A first course in max-plus dynamics, with tasks that Headway checks"));
    learn->setToolTip(learn->statusTip());
    QObject::connect(learn, &QAction::triggered, window, [&shell] { beginLesson(shell, 0); });
    shell.addWelcomeAction(learn);
}

} // namespace

void installStudy(Shell& shell) {
    Document& document = shell.document();
    shell.addPanel(Shell::Area::Side, "working", QObject::tr("Working"), new WorkingPanel(document));
    shell.addPanel(Shell::Area::Plots, "phase", QObject::tr("Phase plane"), new PhasePanel(document));
    shell.addPanel(Shell::Area::Plots, "regions", QObject::tr("Regions"), new RegionsPanel(document));
    shell.addPanel(Shell::Area::Plots, "algebra", QObject::tr("Algebra"), new AlgebraPanel(document));
    installLessons(shell);
}

} // namespace headway::ui
