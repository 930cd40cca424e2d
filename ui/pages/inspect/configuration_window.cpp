#include "ui/pages/inspect/configuration_window.h"

#include "engine/base/input_error.h"
#include "ui/pages/inspect/analysis_view.h"
#include "ui/pages/inspect/column_preview.h"
#include "ui/pages/inspect/question_form.h"
#include "ui/scene/scene_canvas.h"
#include "ui/scene/scene_view.h"
#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"

#include <QAction>
#include <QBoxLayout>
#include <QDateTime>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedWidget>
#include <QTimer>

namespace depletion {
namespace {

QString typed(const Position& position) {
    return QString("%1 %2 %3").arg(position[0], 0, 'g', 5).arg(position[1], 0, 'g', 5).arg(position[2], 0, 'g', 5);
}

/// Where the first cut goes: through the first fault, the probe or the deepest overlap.
QVector3D placeOfInterest(const Analysis& analysis) {
    const Configuration& all = analysis.configuration;
    Position place = all.space.middle();
    if (!analysis.faults.empty()) {
        place = all.spheres[analysis.faults.front().sphere].centre;
    } else if (analysis.probe) {
        place = analysis.probe->centre;
    } else if (!analysis.overlaps.empty()) {
        place = all.spheres[analysis.overlaps.front().first].centre;
    }
    return toVector(drawn(all.space.wrapped(place)));
}

QWidget* stacked(QWidget* top, QWidget* bottom, int topStretch) {
    auto* holder = new QWidget;
    auto* column = new QVBoxLayout(holder);
    column->setContentsMargins(6, 6, 6, 6);
    column->addWidget(top, topStretch);
    column->addWidget(bottom, 1 - topStretch);
    return holder;
}

} // namespace

std::vector<ExampleMistake> exampleMistakes() {
    return {{QObject::tr("A Missed &Periodic Image"),
             "periodic-image.xyz",
             {{"probe-at", "1.5 5 5"}, {"probe-diameter", "5"}, {"expect", "periodic-image.txt"}}},
            {QObject::tr("A Forgotten &Inner Wall"),
             "inner-wall.lammpstrj",
             {{"probe-at", "5 5 5"}, {"probe-diameter", "5"}, {"expect", "inner-wall.txt"}}},
            {QObject::tr("A &Cluster Cut Short"),
             "short-cluster.xyz",
             {{"start", "0"}, {"pivot", "6 6 6"}, {"after", "short-cluster-after.xyz"}}}};
}

ConfigurationWindow::ConfigurationWindow(const QString& path, QWidget* parent)
    : QWidget(parent, Qt::Window), path_(path), form_(new QuestionForm(QFileInfo(path).absoluteDir())),
      scene_(new SceneView), view_(new AnalysisView(*scene_)), centre_(new QStackedWidget), preview_(new ColumnPreview),
      prompt_(new QLabel(tr("Reading…"))), findings_(new QLabel), typing_(new QTimer(this)) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("%1 – Depletion Lab").arg(QFileInfo(path).fileName()));
    for (const auto& [label, name] : {std::pair(prompt_, "prompt"), {findings_, "findings"}}) {
        label->setObjectName(name);
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    }
    prompt_->setTextFormat(Qt::PlainText);
    prompt_->setAlignment(Qt::AlignCenter);
    prompt_->setMargin(30);
    findings_->setTextFormat(Qt::RichText);
    findings_->setTextInteractionFlags(Qt::TextBrowserInteraction);
    connect(findings_, &QLabel::linkActivated, this, [this](const QString& frame) { form_->set("frame", frame); });
    centre_->addWidget(prompt_);
    centre_->addWidget(scene_);
    scene_->canvas().setProbeMovable(true);

    auto* fields = new QScrollArea;
    fields->setFrameShape(QFrame::NoFrame);
    fields->setWidgetResizable(true);
    fields->setWidget(form_);
    fields->setMinimumWidth(form_->minimumSizeHint().width());
    auto* probe = new QPushButton(tr("Add a Probe to Drag"));
    probe->setObjectName("addProbe");
    auto* splitter = new QSplitter;
    splitter->addWidget(stacked(fields, probe, 1));
    splitter->addWidget(stacked(centre_, preview_, 1));
    splitter->widget(1)->layout()->setContentsMargins({});
    splitter->addWidget(stacked(findings_, view_, 0));
    splitter->setChildrenCollapsible(false);
    splitter->setStretchFactor(1, 1);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(splitter);
    resize(QSize(1280, 700).boundedTo(screen()->availableSize()));
    splitter->setSizes({350, 510, 420});

    typing_->setSingleShot(true);
    connect(typing_, &QTimer::timeout, this, &ConfigurationWindow::ask);
    connect(form_, &QuestionForm::edited, this, [this] { typing_->start(300); });
    connect(preview_, &ColumnPreview::chosen, this, [this](const QString& columns) { form_->set("columns", columns); });
    connect(probe, &QPushButton::clicked, this, &ConfigurationWindow::addProbe);
    connect(&scene_->canvas(), &SceneCanvas::probeDragged, this, [this](const QVector3D& centre) {
        if (fileAnalysis_ && fileAnalysis_->analysis.probe && fileAnalysis_->analysis.probe->self) {
            return; // it is one of the file's spheres
        }
        form_->set("probe-at", typed({centre.x(), centre.y(), centre.z()}));
        ask();
    });
    addAction(tr("Read Again"), Qt::Key_F5, this, &ConfigurationWindow::ask);
    addAction(tr("Close"), QKeySequence::Close, this, &QWidget::close);
    typing_->start(0);
}

ConfigurationWindow* ConfigurationWindow::openExample(const ExampleMistake& example, QWidget* parent) {
    auto folder = std::make_unique<QTemporaryDir>();
    for (const QFileInfo& file : QDir(":/mistakes").entryInfoList()) {
        QFile::copy(file.filePath(), folder->filePath(file.fileName()));
    }
    auto* window = new ConfigurationWindow(folder->filePath(example.file), parent);
    window->exampleFolder_ = std::move(folder);
    for (const auto& [key, text] : example.fields) {
        window->form_->set(key, text);
    }
    window->ask();
    return window;
}

Background::Reply ConfigurationWindow::answer(const Question& question) {
    Excerpt excerpt;
    try {
        const QFileInfo info(path_);
        const std::tuple stamp(info.lastModified().toMSecsSinceEpoch(), info.size(), question.columns);
        if (!kept_.file || stamp != kept_.stamp) {
            kept_ = {};
            kept_ = {std::make_unique<const ConfigurationFile>(path_.toStdString(), question.columns), stamp, nullptr};
        }
        excerpt = kept_.file->excerpt();
        kept_.answer = std::make_shared<const FileAnalysis>(analyseFile(*kept_.file, question, kept_.answer.get()));
        return [this, excerpt, answer = kept_.answer] {
            preview_->setExcerpt(excerpt);
            showAnswer(answer);
        };
    } catch (const InputError& error) {
        return [this, excerpt, error] {
            preview_->setExcerpt(excerpt);
            showRefusal(QString::fromStdString(error.key()), error.what());
        };
    }
}

bool ConfigurationWindow::busy() const {
    return working_ || typing_->isActive();
}

void ConfigurationWindow::ask() {
    typing_->stop();
    if (working_) {
        askAgain_ = true;
        return;
    }
    Question question;
    try {
        question = form_->question(fileHasProbe_);
    } catch (const InputError& error) {
        showRefusal(QString::fromStdString(error.key()), error.what());
        return;
    }
    working_ = true;
    const auto conclude = [this] {
        working_ = false;
        if (std::exchange(askAgain_, false)) {
            ask();
        }
    };
    worker_.post(
        [this, question, conclude]() -> Background::Reply {
            return [conclude, reply = answer(question)] {
                reply();
                conclude();
            };
        },
        [this, conclude](const std::string& message) {
            showRefusal({}, QString::fromStdString(message));
            conclude();
        });
}

void ConfigurationWindow::showAnswer(std::shared_ptr<const FileAnalysis> fileAnalysis) {
    const std::shared_ptr<const FileAnalysis> before = std::exchange(fileAnalysis_, std::move(fileAnalysis));
    const Analysis& analysis = fileAnalysis_->analysis;
    form_->blame({});
    fileHasProbe_ = analysis.probe && analysis.probe->self && form_->text("probe-id").isEmpty();
    QString html =
        "<p style='margin:0 0 5px 0'>" + QString::fromStdString(fileAnalysis_->reading).toHtmlEscaped() + "</p>";
    for (const std::string& finding : fileAnalysis_->findings) {
        html += "<p style='margin:0 0 5px 0'>" + richText(finding) + "</p>";
    }
    if (const auto& earlier = fileAnalysis_->earlier; earlier && !earlier->faulty.empty()) {
        html +=
            tr("<p style='margin:0 0 5px 0'><a href='%1' style='color:%2'><b>Show the overlap in frame %1</b></a></p>")
                .arg(earlier->faulty.front())
                .arg(Colours(palette()).fault.name());
    }
    for (const std::string& note : fileAnalysis_->notes) {
        html += "<p style='margin:0 0 5px 0'><i>" + richText(note) + "</i></p>";
    }
    findings_->setText(html);

    QString caption = "<b>" + QFileInfo(path_).fileName().toHtmlEscaped() + "</b>";
    if (fileAnalysis_->frames > 1) {
        caption += tr(" · frame %1 of 0 to %2").arg(fileAnalysis_->frame).arg(fileAnalysis_->frames - 1);
    }
    centre_->setCurrentWidget(scene_);
    view_->setEnabled(true);
    view_->setAnalysis({fileAnalysis_, &analysis}, caption);
    if (analysis.reflection && !(before && before->analysis.reflection)) {
        view_->showFrame(lastFrame(analysis, false));
    }
    const bool newProbe = analysis.probe && before && !before->analysis.probe;
    if (!std::exchange(answered_, true) || newProbe) {
        scene_->cutThrough(placeOfInterest(analysis));
    }
}

void ConfigurationWindow::showRefusal(const QString& key, const QString& refusal) {
    const QString message = QuestionForm::inItsWords(refusal);
    fileAnalysis_.reset();
    QWidget* field = form_->blame(key);
    view_->setEnabled(false);
    if (answered_) {
        findings_->setText(
            QString("<span style='color:%1'>%2</span>").arg(Colours(palette()).fault.name(), message.toHtmlEscaped()));
        return;
    }
    prompt_->setText(key == "columns" && !preview_->isHidden()
                         ? tr("%1\n\nType them under Columns, or choose them in the lists below.").arg(message)
                         : message);
    // Only from the start, since a pause in typing may bring the next question.
    const QWidget* focus = focusWidget();
    const bool atColumns = focus != nullptr && (preview_->isAncestorOf(focus) || focus->objectName() == "columns");
    if (field != nullptr && !atColumns && (focus == nullptr || form_->text("diameter").isEmpty())) {
        field->setFocus();
    }
}

void ConfigurationWindow::addProbe() {
    if (fileAnalysis_) {
        const Configuration& all = fileAnalysis_->analysis.configuration;
        form_->set("probe-id", {});
        form_->set("probe-at", typed(all.space.middle()));
        if (form_->text("probe-diameter").isEmpty()) {
            form_->set("probe-diameter", QString::number(std::ranges::min(all.space.sides) / 2, 'g', 2));
        }
        ask();
    }
}

} // namespace depletion
