#pragma once

#include "engine/inspect/files/question.h"

#include <QDir>
#include <QWidget>

namespace depletion {

/// The options of `depletion inspect` as a form. Each editor's object name is its option's key.
class QuestionForm : public QWidget {
    Q_OBJECT

public:
    /// The names of further files count from `folder`.
    explicit QuestionForm(const QDir& folder);

    /// Throws InputError.
    Question question(bool fileHasProbe) const;
    /// Counts as an edit.
    void set(const QString& key, const QString& text);
    QString text(const QString& key) const;
    /// Outlines the field that is at fault, and no other. Returns it, if there is one with this key.
    QWidget* blame(const QString& key);
    /// A message of the engine, with the labels of the fields for the keys of the options.
    static QString inItsWords(const QString& message);

signals:
    void edited();

private:
    QWidget* makeEditor(const QuestionOption& option);

    QDir folder_;
};

} // namespace depletion
