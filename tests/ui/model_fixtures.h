#pragma once

#include <chrono>
#include <functional>

#include "tests/support/fixtures.h"
#include "ui/window/workspace.h"

/// Inputs of known form, and waiting for a workspace.
namespace refrain::test {

inline constexpr Seconds kPartLength{20};

/// A chroma table in which each letter of `form` is its own kPartLength of chords.
[[nodiscard]] std::string chromaTableOf(std::string_view form);
/// The annotation that goes with it.
[[nodiscard]] std::string labOf(std::string_view form);
/// The passage of the letter at `index`.
[[nodiscard]] TimeSpan partAt(int index);

/// Runs the event loop until `condition` holds. False if it still does not after a very long time.
[[nodiscard]] bool eventually(const std::function<bool()>& condition);
/// The same, until nothing is being computed.
[[nodiscard]] bool settle(const ui::Workspace& workspace);

/// Cancels each analysis at its first plot, which leaves that coarse, until this is disconnected.
QMetaObject::Connection cancelAtFirstPlot(ui::Workspace& workspace);

/// The notices that are shown, as one text.
[[nodiscard]] QString noticesOf(const ui::Workspace& workspace);

/// Whether both ends lie within `tolerance`.
[[nodiscard]] bool near(std::optional<TimeSpan> span, TimeSpan expected, Seconds tolerance);

/// Runs the program `refrain` to its end.
Outcome runWithoutDisplay(std::vector<std::string> arguments);

/// Turns settings, cache and data folders away from the user's own, for the rest of the process.
void isolateUserFolders();

}  // namespace refrain::test
