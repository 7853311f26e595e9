#pragma once

#include <QPointer>

#include "ui/model/jobs/notices.h"
#include "ui/model/jobs/worker.h"

namespace refrain::ui {

/// All background work together: one progress bar and one Cancel for the workers that the user waits for.
class JobTracker : public QObject {
    Q_OBJECT

public:
    enum class Kind {
        Awaited,  ///< Shows its progress, and can be cancelled.
        Quiet,    ///< Only counts for settled().
    };

    explicit JobTracker(Notices& notices) : notices_(notices) {}

    /// For as long as `worker` lives. The progress shown is that of the first busy worker. With a `topic`,
    /// its failures become notices.
    void watch(Worker& worker, Kind kind, const QString& topic = {});

    [[nodiscard]] bool busy() const { return firstAwaited() != nullptr; }
    /// Whether nothing at all is being computed.
    [[nodiscard]] bool settled() const;
    [[nodiscard]] Progress progress() const;
    void cancel();

signals:
    void changed();

private:
    struct Watched {
        QPointer<Worker> worker;
        Kind kind;

        [[nodiscard]] bool busy() const { return worker && worker->busy(); }
        [[nodiscard]] bool awaited() const { return kind == Kind::Awaited && busy(); }
    };

    [[nodiscard]] const Worker* firstAwaited() const;

    Notices& notices_;
    std::vector<Watched> watched_;
};

}  // namespace refrain::ui
