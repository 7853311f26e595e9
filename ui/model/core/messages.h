#pragma once

#include "ui/model/core/strings.h"

namespace refrain::ui {

/// The label of the control that sets a parameter or another of the engine's options.
[[nodiscard]] QString optionLabel(std::string_view option);

/// An error or a warning as the window shows it: each option that it mentions is named by optionLabel().
/// Whatever displays a message of the engine's passes it through here.
[[nodiscard]] QString messageText(const QString& message);

[[nodiscard]] bool mentionsAny(const QString& message, const QStringList& options);

}  // namespace refrain::ui
