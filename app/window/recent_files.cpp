#include "app/window/recent_files.h"

#include <QSettings>

namespace headway::ui {

namespace {

constexpr auto settingsKey = "files/recent";
constexpr int mostFiles = 9;

} // namespace

QStringList RecentFiles::paths() const {
    return QSettings().value(settingsKey).toStringList();
}

void RecentFiles::add(const QString& path) {
    QStringList all = paths();
    all.removeAll(path);
    all.prepend(path);
    store(all.mid(0, mostFiles));
}

void RecentFiles::remove(const QString& path) {
    QStringList all = paths();
    if (all.removeAll(path) > 0) store(all);
}

void RecentFiles::clear() {
    store({});
}

void RecentFiles::store(const QStringList& paths) {
    QSettings().setValue(settingsKey, paths);
    emit changed();
}

} // namespace headway::ui
