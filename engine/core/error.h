#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/paths.h"
#include "engine/core/wording.h"

namespace refrain {

/// A failure whose what() is one sentence fit for the user. Exit status 1 unless a subclass says otherwise.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// `Cannot read "<file>": <cause>.` Give the cause in lower case, without a full stop.
class InputError : public Error {
public:
    InputError(const std::filesystem::path& file, std::string_view cause);
};

/// `Cannot write "<file>": <cause>.`
class OutputError : public Error {
public:
    OutputError(const std::filesystem::path& file, std::string_view cause);
};

/// A wrong call: an unknown name, or a value out of range. Exit status 2.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Unwinds a call whose task was stopped. It is no failure, and so no Error.
class Cancelled : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override { return "Cancelled."; }
};

/// Whole sentences on what was odd but did not stop the work.
using Warnings = std::vector<std::string>;

}  // namespace refrain
