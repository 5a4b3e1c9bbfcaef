// How long the window is deaf while a large model opens, is looked at in each panel, and is edited.

#include <QApplication>
#include <QTabBar>
#include <QTemporaryDir>
#include <QThread>
#include <QUndoStack>

#include "app/window/main_window.h"
#include "core/io/model_file.h"
#include "tests/app/large_model.h"
#include "tests/bench/stopwatch.h"
#include "widgets/document/document.h"
#include "widgets/document/jobs.h"

using namespace headway;

namespace {

template <class Action>
void measure(ui::Document& document, const std::string& what, Action action) {
    constexpr int quietRounds = 50;
    constexpr double patience = 20;
    QString last;
    const QObject scope;
    QObject::connect(&document.jobs(), &ui::Jobs::progressed, &scope,
                     [&](const QString& text) { last = text.section(':', 0, 0).remove(u'…'); });
    double longest = bench::secondsOf(action);
    double total = longest;
    double untilRest = total;
    for (int quiet = 0; quiet < quietRounds;) {
        const double pause = bench::secondsOf([] { QApplication::processEvents(); });
        longest = std::max(longest, pause);
        total += pause + bench::secondsOf([] { QThread::msleep(4); });
        if (total > patience) document.jobs().stopAll();
        quiet = document.jobs().isBusy() ? 0 : quiet + 1;
        if (quiet <= 1) untilRest = total;
    }
    fmt::print("| {} | {:.0f} ms | {}{:.2f} s | {} |\n", what, 1000 * longest,
               untilRest > patience ? "stopped at " : "", untilRest, last.toStdString());
    std::fflush(stdout);
}

} // namespace

int main(int argc, char** argv) {
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"})
        qputenv(variable, home.path().toLocal8Bit());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    const QString path = home.filePath("large.toml");
    Model large = test::largeSparseModel(100'000);
    large.specs = "init forall e in events: e = 0\nspec steady: G (e0[1] - e0 >= 9)\n";
    saveModel(large, path.toStdString());

    ui::MainWindow window;
    window.show();
    ui::Document& document = window.document();
    fmt::print(
        "| 100,000 events, 200,001 arcs | Longest pause of the window | Until all is at rest | Last to end "
        "|\n"
        "|---|--:|--:|---|\n");
    measure(document, "Open", [&] { window.open(path); });
    measure(document, "Change an arc",
            [&] { document.edit("Retime", [](Model& model) { model.arcs[0].time = 8; }); });
    measure(document, "Undo", [&] { document.undoStack().undo(); });
    measure(document, "Type a letter",
            [&] { document.edit("Type", [](Model& model) { model.specs += "#"; }); });
    for (QTabBar* tabs : window.findChildren<QTabBar*>("panelTabs"))
        for (int i = 1; i < tabs->count(); ++i)
            measure(document, "Show " + tabs->tabText(i).toStdString(), [&] { tabs->setCurrentIndex(i); });
}
