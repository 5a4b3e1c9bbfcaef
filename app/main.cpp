#include <QApplication>
#include <QCommandLineParser>
#include <algorithm>
#include <array>
#include <cstdio>
#include <optional>

#include "app/window/about.h"
#include "app/window/appearance_menu.h"
#include "app/window/main_window.h"

namespace {

using namespace headway::ui;

struct Options {
    QString model;
    std::optional<Appearance> appearance;
};

[[noreturn]] void refuse(const QString& cause) {
    std::fprintf(stderr, "headway: %s\nTry headway --help.\n", qPrintable(cause));
    std::exit(2);
}

/// Needs no display, so that --help and --version work anywhere.
Options readOptions(int argc, char** argv) {
    const QCoreApplication console(argc, argv);
    QCommandLineParser parser;
    parser.setApplicationDescription("Headway, a workbench for max-plus linear systems.");
    const QCommandLineOption help({"h", "help"}, "Show this help.");
    const QCommandLineOption version("version", "Show the version.");
    const QCommandLineOption appearance("appearance", "Use this palette for this run.", "light|dark|system");
    parser.addOptions({help, version, appearance});
    parser.addPositionalArgument("MODEL", "A model file, or any other file that Headway reads.", "[MODEL]");

    if (!parser.parse(QCoreApplication::arguments())) refuse(parser.errorText());
    if (parser.isSet(help)) parser.showHelp();
    if (parser.isSet(version)) parser.showVersion();
    if (parser.positionalArguments().size() > 1) refuse("A window holds one model; give one file.");
    const Options options{parser.positionalArguments().value(0), appearanceNamed(parser.value(appearance))};
    if (parser.isSet(appearance) && !options.appearance) refuse("--appearance takes light, dark or system.");
    return options;
}

/// Without one, Qt would abort with a page about its plugins.
bool hasDisplay() {
#ifdef Q_OS_LINUX
    return !std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                                qEnvironmentVariableIsEmpty);
#else
    return true;
#endif
}

} // namespace

int main(int argc, char** argv) {
    QCoreApplication::setOrganizationName("headway");
    QCoreApplication::setApplicationName("headway");
    QCoreApplication::setApplicationVersion(headwayVersion());
    const Options options = readOptions(argc, argv);
    if (!hasDisplay()) refuse("There is no display to open the workbench on. headway-cli needs none.");

    const QApplication application(argc, argv);
    QApplication::setApplicationDisplayName("Headway");
    QApplication::setWindowIcon(icon("headway"));

    MainWindow window(options.appearance);
    window.show();
    if (!options.model.isEmpty()) window.open(options.model);
    return QApplication::exec();
}
