#pragma once

#include "tests/cli/process_control.h"

#include <QDir>
#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

inline constexpr int timeLimit = 300'000; // ms

struct Result {
    int status = -1;
    QByteArray out;
    QString err;

    QJsonValue operator[](const char* key) const { return QJsonDocument::fromJson(out)[key]; }
};

/// Drives the real program, as a script would, in a scratch folder.
class ProgramTest : public QObject {
protected:
    QString path(const QString& name) const { return QDir(scratch_.path()).filePath(name); }

    void start(QProcess& process, const QString& arguments, const QString& program = DEPLETION_PROGRAM) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("XDG_DATA_HOME", path("data"));
        environment.insert("PATH",
                           QFileInfo(DEPLETION_PROGRAM).path() + QDir::listSeparator() + environment.value("PATH"));
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(scratch_.path());
        isolate(process);
        process.start(program, QProcess::splitCommand(arguments));
    }

    static Result finish(QProcess& process) {
        const bool ended = process.waitForFinished(timeLimit) || process.error() != QProcess::FailedToStart;
        return {ended && process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
                process.readAllStandardOutput(), process.readAllStandardError()};
    }

    Result depletion(const QString& arguments, const QString& program = DEPLETION_PROGRAM) const {
        QProcess process;
        start(process, arguments, program);
        return finish(process);
    }

    QByteArray contents(const QString& name) const {
        QFile file(path(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    void write(const QString& name, const QByteArray& bytes) const {
        QFile file(path(name));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size());
    }

private:
    QTemporaryDir scratch_;
};
