#include "ui/files/export_dialog.h"

#include "ui/files/saving.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace depletion {
namespace {

/// Its fields write to the choices as they change.
class ChoicesForm : public QFormLayout {
public:
    using QFormLayout::QFormLayout;

    QSpinBox* addWhole(const char* name, const QString& label, const QString& unit, int least, int most, int& value) {
        auto* box = new QSpinBox;
        box->setObjectName(name);
        box->setRange(least, most);
        box->setSuffix(" " + unit);
        box->setValue(value);
        value = box->value();
        connect(box, &QSpinBox::valueChanged, this, [&value](int typed) { value = typed; });
        addRow(label, box);
        return box;
    }

    void addSwitch(const char* name, const QString& text, std::optional<bool>& on) {
        if (on) {
            auto* box = new QCheckBox(text);
            box->setObjectName(name);
            box->setChecked(*on);
            connect(box, &QCheckBox::toggled, this, [&on](bool checked) { on = checked; });
            addRow(box);
        }
    }

    void addSize(QSize& pixels) {
        auto* usual = new QComboBox;
        usual->setPlaceholderText(QObject::tr("Custom"));
        for (const QSize size : {QSize(1280, 720), QSize(1600, 1200), QSize(1920, 1080), QSize(3840, 2160)}) {
            usual->addItem(QString("%1 × %2").arg(size.width()).arg(size.height()), size);
        }
        addRow(QObject::tr("&Size"), usual);
        // A graphics driver need not draw anything larger.
        QSpinBox* width = addWhole("width", QObject::tr("&Width"), QObject::tr("pixels"), 320, 7680, pixels.rwidth());
        QSpinBox* height =
            addWhole("height", QObject::tr("&Height"), QObject::tr("pixels"), 240, 7680, pixels.rheight());
        const auto showUsual = [usual, &pixels] { usual->setCurrentIndex(usual->findData(pixels)); };
        showUsual();
        connect(width, &QSpinBox::valueChanged, this, showUsual);
        connect(height, &QSpinBox::valueChanged, this, showUsual);
        connect(usual, &QComboBox::activated, this, [=] {
            const QSize size = usual->currentData().toSize();
            width->setValue(size.width());
            height->setValue(size.height());
        });
    }

    void addFormat(QString& format) {
        auto* list = new QComboBox;
        list->setObjectName("format");
        list->addItems({"PNG", "PDF", "SVG"});
        list->setCurrentText(format.toUpper());
        format = list->currentText().toLower();
        connect(list, &QComboBox::currentTextChanged, this,
                [&format](const QString& text) { format = text.toLower(); });
        addRow(QObject::tr("&Format"), list);
    }

    void addTitle(QString& title) {
        auto* line = new QLineEdit(title);
        line->setObjectName("title");
        line->setPlaceholderText(QObject::tr("none"));
        line->setMinimumWidth(36 * line->fontMetrics().averageCharWidth());
        connect(line, &QLineEdit::textChanged, this, [&title](const QString& text) { title = text; });
        addRow(QObject::tr("&Title"), line);
    }
};

} // namespace

ExportChoices ExportChoices::forPicture() {
    return {.pixels = exportMemory().value("pixels", ExportChoices().pixels).toSize(),
            .typeSize = exportMemory().value("typeSize", 18).toInt()};
}

void ExportChoices::remember() const {
    exportMemory()["pixels"] = pixels;
    exportMemory()["typeSize"] = typeSize.value();
    if (format) {
        exportMemory()["format"] = *format;
    }
}

double ExportChoices::scaleFor(const QFont& font) const {
    return typeSize.value() * resolution() / QFontInfo(font).pixelSize();
}

std::optional<ExportChoices> askHowToExport(QWidget& parent, const QString& title, const QString& note,
                                            ExportChoices suggested) {
    QDialog dialog(parent.window());
    dialog.setWindowTitle(title);
    auto* form = new ChoicesForm(&dialog);
    if (!note.isEmpty()) {
        auto* explanation = new QLabel(note);
        explanation->setWordWrap(true);
        form->addRow(explanation);
    }
    if (suggested.format) {
        form->addFormat(*suggested.format);
    }
    form->addSize(suggested.pixels);
    if (suggested.typeSize) {
        form->addWhole("typeSize", QObject::tr("T&ype size"), QObject::tr("pt on a slide"), 8, 36, *suggested.typeSize)
            ->setToolTip(QObject::tr("When the picture is as high as a slide of 7.5 inches"));
    }
    if (suggested.title) {
        form->addTitle(*suggested.title);
    }
    if (suggested.seconds) {
        form->addWhole("seconds", QObject::tr("&Length"), "s", 1, 600, *suggested.seconds);
    }
    form->addSwitch("withState", QObject::tr("&Name the state after the title"), suggested.withState);
    form->addSwitch("caption", QObject::tr("With the scene's c&aption"), suggested.caption);
    form->addSwitch("highlights", QObject::tr("With its h&ighlights"), suggested.highlights);
    form->addSwitch("withPlot", QObject::tr("With the &plot beside the scene"), suggested.withPlot);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    form->addRow(buttons);
    return dialog.exec() == QDialog::Accepted ? std::optional(suggested) : std::nullopt;
}

} // namespace depletion
