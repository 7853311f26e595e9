#pragma once

#include "ui/model/document/document.h"

namespace refrain::ui {

/// Every method run on the open input, one after another, each with its own best settings.
class MethodComparison : public QObject {
    Q_OBJECT

public:
    struct Row {
        const Method* method = nullptr;
        std::shared_ptr<const Analysis> analysis;  ///< Null while it waits, and after a failure.
        QString failure;
    };

    MethodComparison(const Document& document, JobTracker& jobs);

    [[nodiscard]] bool active() const { return active_; }
    /// While active, it starts anew for every input.
    void setActive(bool active);
    /// One for each method while active.
    [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

signals:
    void changed();

private:
    void restart();

    const Document& document_;
    bool active_ = false;
    std::vector<Row> rows_;
    Worker worker_;
};

}  // namespace refrain::ui
