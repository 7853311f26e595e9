#pragma once

#include <string>
#include <string_view>

namespace refrain::test {

inline constexpr int kChordPartSeconds = 20;

/// The text of a chroma table at 10 Hz, in which each letter of `form` is a part of ten chords and '.' is
/// silence. The same for a seed on every system.
///
/// It is fair to a relative threshold, which keeps a fixed share of the cells whatever they hold. As in real
/// songs, each part has a colour of its own, so the best cells lie within parts, and every rendition has
/// another melody and other noise, so none is exact.
[[nodiscard]] std::string chordTable(std::string_view form, unsigned seed = 1);

inline constexpr std::string_view kAlbumForm = "ABACAB";
inline constexpr int kAlbumGapSeconds = 3;
/// From the start of one song of albumTable() to that of the next.
inline constexpr int kAlbumStepSeconds = kAlbumForm.size() * kChordPartSeconds + kAlbumGapSeconds;

/// The same of songs in a row, each of kAlbumForm and followed by silence. Equal seeds give the same song.
[[nodiscard]] std::string albumTable(std::initializer_list<unsigned> seeds);

}  // namespace refrain::test
