#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/audio/decoders/byte_source.h"
#include "engine/core/error.h"

namespace refrain {

struct Cover {
    std::string mimeType;
    std::string bytes;

    friend bool operator==(const Cover&, const Cover&) = default;
};

/// What a recording says about itself.
struct Tags {
    /// In UTF-8, by the names of Vorbis comments, such as TITLE. Without what holds only for the whole file,
    /// such as its chapters and its loudness.
    std::map<std::string, std::vector<std::string>> fields;
    std::optional<Cover> cover;

    /// All values of a field, with "; " between them.
    [[nodiscard]] std::string text(const std::string& field) const;
    [[nodiscard]] std::string title() const { return text("TITLE"); }
    [[nodiscard]] std::string artist() const { return text("ARTIST"); }

    friend bool operator==(const Tags&, const Tags&) = default;
};

/// Text that is not marked as Unicode is taken to be in `encoding`. If that is empty it is guessed, and a
/// warning names the guess unless the text is plainly Western. Tags that cannot be read are empty. Throws
/// UsageError for an unknown encoding.
[[nodiscard]] Tags readTags(const ByteSource& source, const std::string& encoding, Warnings& warnings);

}  // namespace refrain
