#pragma once

#include "ui/export/movie_file.h"
#include "ui/session/background.h"

#include <QElapsedTimer>
#include <QImage>
#include <QProgressDialog>

#include <optional>

namespace depletion {

/// Takes a movie's frames one by one while the window stays in use, and shows how far it has come. Closing it ends the
/// movie early.
class MovieRecorder : public QProgressDialog {
    Q_OBJECT

public:
    /// Gives the frame of this number, from 0, or a null image to end the movie.
    using Source = std::function<QImage(int frame)>;

    /// It starts at once, and deletes itself in the end. A `live` source is asked no faster than the movie will play.
    MovieRecorder(QWidget* parent, const QString& path, int frames, bool live, Source source);

signals:
    void recorded(const QString& message);
    void failed(const QString& message);

private:
    void takeFrame();
    void post(Background::Job job);

    Source source_;
    bool live_;
    int taken_ = 0;
    QElapsedTimer sinceFrame_;
    std::optional<MovieFile> file_; ///< the writer's alone
    Background writer_{*this};
};

} // namespace depletion
