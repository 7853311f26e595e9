#pragma once

#include <QPaintDevice>
#include <memory>

namespace refrain::ui {

/// Passes what is painted on it to `target`, with shapes already cut to the clip's rectangle. Qt's SVG
/// generator ignores clipping before version 6.7.
class ClippingDevice : public QPaintDevice {
public:
    explicit ClippingDevice(QPaintDevice& target);
    ~ClippingDevice() override;

    [[nodiscard]] QPaintEngine* paintEngine() const override;

protected:
    [[nodiscard]] int metric(PaintDeviceMetric which) const override;

private:
    QPaintDevice& target_;
    std::unique_ptr<QPaintEngine> engine_;
};

}  // namespace refrain::ui
