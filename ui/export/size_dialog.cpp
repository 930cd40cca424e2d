#include "ui/export/size_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>

namespace depletion {
namespace {

QSpinBox* addWhole(QFormLayout& form, const char* name, const QString& label, const QString& unit, int least, int most,
                   int value) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(least, most);
    box->setSuffix(" " + unit);
    box->setValue(value);
    form.addRow(label, box);
    return box;
}

} // namespace

std::optional<ExportSize> askForSize(QWidget& parent, const QString& title, const QString& note, ExportSize suggested) {
    QDialog dialog(&parent);
    dialog.setWindowTitle(title);
    auto* form = new QFormLayout(&dialog);
    if (!note.isEmpty()) {
        auto* explanation = new QLabel(note);
        explanation->setWordWrap(true);
        form->addRow(explanation);
    }

    auto* usual = new QComboBox;
    usual->setPlaceholderText(QObject::tr("Custom"));
    for (const QSize size : {QSize(1280, 720), QSize(1600, 1200), QSize(1920, 1080), QSize(3840, 2160)}) {
        usual->addItem(QString("%1 × %2").arg(size.width()).arg(size.height()), size);
    }
    form->addRow(QObject::tr("&Size"), usual);
    // A graphics driver need not draw anything larger.
    QSpinBox* width =
        addWhole(*form, "width", QObject::tr("&Width"), QObject::tr("pixels"), 320, 7680, suggested.pixels.width());
    QSpinBox* height =
        addWhole(*form, "height", QObject::tr("&Height"), QObject::tr("pixels"), 240, 7680, suggested.pixels.height());
    QSpinBox* seconds = suggested.seconds
                            ? addWhole(*form, "seconds", QObject::tr("&Length"), "s", 1, 600, *suggested.seconds)
                            : nullptr;
    QCheckBox* withPlot = nullptr;
    if (suggested.withPlot) {
        withPlot = new QCheckBox(QObject::tr("With the &plot beside the scene"));
        withPlot->setObjectName("withPlot");
        withPlot->setChecked(*suggested.withPlot);
        form->addRow(withPlot);
    }
    const auto pixels = [&] { return QSize(width->value(), height->value()); };
    const auto showUsual = [&] { usual->setCurrentIndex(usual->findData(pixels())); };
    showUsual();
    QObject::connect(width, &QSpinBox::valueChanged, &dialog, showUsual);
    QObject::connect(height, &QSpinBox::valueChanged, &dialog, showUsual);
    QObject::connect(usual, &QComboBox::activated, &dialog, [&] {
        const QSize size = usual->currentData().toSize();
        width->setValue(size.width());
        height->setValue(size.height());
    });

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    form->addRow(buttons);
    if (dialog.exec() != QDialog::Accepted) {
        return std::nullopt;
    }
    return ExportSize{pixels(), seconds ? std::optional(seconds->value()) : std::nullopt,
                      withPlot ? std::optional(withPlot->isChecked()) : std::nullopt};
}

} // namespace depletion
