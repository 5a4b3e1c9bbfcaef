#include "app/window/about.h"

#include <QMessageBox>

#include "widgets/style/theme.h"

namespace headway::ui {

QString headwayVersion() {
    return QStringLiteral(HEADWAY_VERSION);
}

void showAbout(QWidget& parent) {
    auto* box = new QMessageBox(&parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle(QObject::tr("About Headway"));
    box->setIconPixmap(icon("headway").pixmap({64, 64}, parent.devicePixelRatio()));
    box->setText(
        QObject::tr("<h2>Headway %1</h2>"
                    "<p>A workbench for max-plus linear systems.</p>"
                    "<p>It follows <i>Formal Analysis and Verification of Max-Plus Linear Systems</i> "
                    "by Mufid, Micheli, Abate and Cimatti. The running times of the Underground "
                    "examples are Transport for London’s.</p>"
                    "<p>Built with Qt %2, QCustomPlot, Z3 and GMP. Free software under the GNU General "
                    "Public License, version 3 or later, without any warranty.</p>")
            .arg(headwayVersion(), qVersion()));
    box->open();
}

} // namespace headway::ui
