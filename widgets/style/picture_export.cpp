#include "widgets/style/picture_export.h"

#include <QBuffer>
#include <QFileDialog>
#include <QFileInfo>
#include <QImage>
#include <QMessageBox>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>
#include <algorithm>
#include <cmath>

#include "core/io/model_file.h"

namespace headway::ui {
namespace {

constexpr int screenDpi = 96;
constexpr double mostPixels = 16e6;
constexpr double longestSide = 30'000;

void writePng(const Picture& picture, QIODevice& out) {
    const QSizeF size = picture.size;
    const double ratio = std::min({2.0, std::sqrt(mostPixels / (size.width() * size.height())),
                                   longestSide / std::max(size.width(), size.height())});
    QImage image((picture.size * ratio).expandedTo({1, 1}), QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(ratio);
    image.fill(Qt::transparent);
    picture.paint(image);
    if (!image.save(&out, "PNG")) throw InputError("there is not enough memory for a PNG of this size");
}

void writeSvg(const Picture& picture, QIODevice& out) {
    QSvgGenerator svg;
    svg.setOutputDevice(&out);
    svg.setResolution(screenDpi);
    svg.setSize(picture.size);
    svg.setViewBox(QRect({}, picture.size));
    // Before 6.5.1, Qt copies the title into the XML as it is.
    svg.setTitle(QString(picture.title).remove(QRegularExpression("[<>\\x00-\\x1f]")).replace('&', "and"));
    picture.paint(svg);
}

void writePdf(const Picture& picture, QIODevice& out) {
    QPdfWriter pdf(&out);
    pdf.setTitle(picture.title);
    pdf.setCreator("Headway");
    pdf.setResolution(screenDpi);
    pdf.setPageSize(QPageSize(QSizeF(picture.size) / screenDpi, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    picture.paint(pdf);
}

QString extensionIn(const QString& filter) {
    return filter.section("*.", 1).chopped(1);
}

QString askForPath(const Picture& picture, QWidget* parent) {
    QStringList filters{QObject::tr("PNG image (*.png)"), QObject::tr("SVG drawing (*.svg)"),
                        QObject::tr("PDF document (*.pdf)")};
    if (picture.csv) filters << QObject::tr("CSV table (*.csv)");
    QFileDialog dialog(parent, QObject::tr("Export"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(extensionIn(filters.front()));
    dialog.selectFile(
        QString(picture.title).replace(QRegularExpression(R"([/\\:*?"<>|.])"), " ").simplified());
    QObject::connect(&dialog, &QFileDialog::filterSelected,
                     [&](const QString& filter) { dialog.setDefaultSuffix(extensionIn(filter)); });
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

} // namespace

QPalette picturePalette() {
    QPalette palette(Qt::white, Qt::white);
    palette.setColor(QPalette::Base, Qt::white);
    palette.setColor(QPalette::Text, Qt::black);
    return palette;
}

void savePicture(const Picture& picture, const QString& path) {
    const QString extension = QFileInfo(path).suffix().toLower();
    if (extension == "csv" && picture.csv) return writeFile(path.toStdString(), picture.csv());
    if (picture.size.isEmpty()) throw InputError("there is nothing to draw");

    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (extension == "png")
        writePng(picture, bytes);
    else if (extension == "svg")
        writeSvg(picture, bytes);
    else if (extension == "pdf")
        writePdf(picture, bytes);
    else
        throw InputError({{path.toStdString()}, "the name of a picture must end in .png, .svg or .pdf"});
    writeFile(path.toStdString(), {bytes.data().constData(), static_cast<std::size_t>(bytes.size())});
}

QString exportPicture(const Picture& picture, QWidget* parent) {
    QString path = askForPath(picture, parent);
    if (path.isEmpty()) return {};
    try {
        savePicture(picture, path);
        return path;
    } catch (const std::runtime_error& error) {
        QMessageBox box(QMessageBox::Warning, QObject::tr("Could not export"), error.what(), QMessageBox::Ok,
                        parent);
        box.setTextFormat(Qt::PlainText);
        box.exec();
        return {};
    }
}

} // namespace headway::ui
