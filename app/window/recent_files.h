#pragma once

#include <QObject>
#include <QStringList>

namespace headway::ui {

/// The files that were opened or saved lately, newest first, kept in the user's settings.
class RecentFiles : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    QStringList paths() const;
    void add(const QString& path);
    void remove(const QString& path);
    void clear();

signals:
    void changed();

private:
    void store(const QStringList& paths);
};

} // namespace headway::ui
