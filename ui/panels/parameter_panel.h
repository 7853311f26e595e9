#pragma once

#include <QScrollArea>

#include "ui/model/document/document.h"

class QLabel;

namespace refrain::ui {

/// A control for each parameter of the chosen method and of the stages, made from their declarations. Each
/// has the object name of its parameter. What the user has changed stands out.
class ParameterPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit ParameterPanel(Document& document);

    [[nodiscard]] QSize sizeHint() const override { return {300, 260}; }

private:
    struct Control {
        const Parameter* parameter = nullptr;
        QWidget* widget = nullptr;
        std::function<void(const ParameterValue&)> show;
        QLabel* label = nullptr;
    };

    [[nodiscard]] Control controlFor(const Parameter& parameter);
    void build();
    void showValues();

    Document& document_;
    const Method* method_ = nullptr;
    std::vector<Control> controls_;
};

}  // namespace refrain::ui
