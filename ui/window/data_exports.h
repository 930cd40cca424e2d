#pragma once

#include "ui/session/background.h"

#include <QObject>

#include <atomic>

namespace depletion {

class Draft;
class FileMenu;
class Workspace;

/// The shown run as files for other programs: CSV, extended XYZ and a LAMMPS table.
class DataExports : public QObject {
    Q_OBJECT

public:
    /// It adds to the submenu of `files`.
    DataExports(QWidget& window, Workspace& workspace, FileMenu& files);
    ~DataExports() override;

signals:
    void done(const QString& message);
    void failed(const QString& message);

private:
    void exportCsv();
    void exportConfiguration();
    void exportLammpsTable();
    /// Asks where, and then has `write` called off the window's thread.
    void save(const QString& title, const QString& suffix, std::function<void(Draft&)> write);

    QWidget& window_;
    Workspace& workspace_;
    FileMenu& files_;
    std::atomic<bool> closing_ = false;
    Background writer_{*this};
};

} // namespace depletion
