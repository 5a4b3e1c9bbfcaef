#pragma once

#include <QSize>
#include <QString>
#include <functional>
#include <string>

class QPaintDevice;
class QPalette;
class QWidget;

namespace headway::ui {

/// Something to take away as a file.
struct Picture {
    /// Names the file at first, and is the title inside an SVG or PDF.
    QString title;
    /// In pixels of a screen at 1×. A PNG is drawn at twice that, for print, unless it is very large.
    QSize size;
    /// Opens a painter on the device and fills (0, 0)…size, the background too.
    std::function<void(QPaintDevice&)> paint;
    /// The numbers behind the picture as CSV, if it has any.
    std::function<std::string()> csv;
};

/// Dark on white, whatever the theme, since pictures are for print.
QPalette picturePalette();

/// Writes PNG, SVG, PDF or CSV by the extension, whole or not at all. Throws InputError.
void savePicture(const Picture& picture, const QString& path);

/// Asks for a file, saves it, and says so if that fails. Returns its path; empty if nothing was written.
QString exportPicture(const Picture& picture, QWidget* parent);

} // namespace headway::ui
