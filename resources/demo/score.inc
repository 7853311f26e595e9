// The demo piece. engine/demo/score.cpp explains the notation.

constexpr std::array<Bar, 4> kIntroBars{{
    {"C2 G3 D4 E4",   ". . . . G5 - E5 -"},
    {"C2 A3 C4 F4",   "A5 - - - - - . ."},
    {"C2 G3 D4 E4",   ". . . . G5 - D5 -"},
    {"G2 G3 C4 D4",   "D5 - - - - - . ."}}};
constexpr std::array<Bar, 8> kVerseBars{{
    {"A2 A3 C4 E4",   ". . E4 A4 C5 - B4 A4"},
    {"A2 A3 C4 E4",   "E5 - - - C5 - A4 -"},
    {"D2 A3 D4 F4",   ". . F4 A4 D5 - C5 A4"},
    {"D2 A3 D4 F4",   "F5 - - E5 D5 - - ."},
    {"E2 G3 B3 E4",   ". . G4 B4 E5 - D5 B4"},
    {"A2 A3 C4 E4",   "C5 - - B4 A4 - - ."},
    {"B1 A3 D#4 F#4", "B4 - A4 - F#4 - A4 -"},
    {"E2 G#3 B3 E4",  "G#4 - - - B4 - - ."}}};
constexpr std::array<Bar, 8> kChorusBars{{
    {"F2 A3 C4 F4",   "A5 - - G5 F5 - C5 -"},
    {"G2 B3 D4 G4",   "D5 - G5 - - - D5 E5"},
    {"C2 G3 C4 E4",   "G5 - - E5 C5 - D5 E5"},
    {"C2 Bb3 E4 G4",  "G5 - - - - - E5 G5"},
    {"F2 A3 C4 F4",   "A5 - - G5 F5 - A5 -"},
    {"F2 Ab3 C4 F4",  "C6 - - - Ab5 - F5 -"},
    {"G2 B3 D4 G4",   "G5 - - F5 D5 - B4 D5"},
    {"C2 G3 C4 E4",   "C5 - - - - - . ."}}};
constexpr std::array<Bar, 8> kBridgeBars{{
    {"Ab2 Ab3 C4 Eb4", "C5 - - - Eb5 - - -"},
    {"Bb2 Bb3 D4 F4",  "F5 - - - D5 - Bb4 -"},
    {"Eb2 G3 Bb3 Eb4", "G4 - - - Bb4 - Eb5 -"},
    {"C2 G3 C4 Eb4",   "Eb5 - - D5 C5 - - ."},
    {"Db2 Ab3 Db4 F4", "Db5 - - - F5 - - -"},
    {"Ab2 Ab3 C4 Eb4", "Eb5 - - - C5 - - -"},
    {"G2 G3 C4 D4",    "D5 - - - C5 - - -"},
    {"G2 G3 B3 D4",    "B4 - - - D5 - G5 -"}}};
constexpr std::array<Bar, 3> kOutroBars{{
    {"Ab2 Ab3 C4 Eb4", "Eb5 - - - C5 - Eb5 -"},
    {"Bb2 Bb3 D4 F4",  "F5 - - - D5 - F5 -"},
    {"C2 G3 C4 E4",    "E5 - - - - - - -"}}};

//                                 lead               piano       bass        kick        snare       shaker
constexpr Part kIntro {"intro",  {Instrument::Bell,  "12321232", "0-------", "",         "",         "",         0.5F}, kIntroBars};
constexpr Part kVerse {"verse",  {Instrument::Flute, "12312312", "0--0--0-", "x..x....", "",         ".x.x.x.x", 0.4F}, kVerseBars};
constexpr Part kChorus{"chorus", {Instrument::Piano, "x-.x-.x-", "0--00-00", "x..xx...", "..x...x.", "xxxxxxxx", 1.0F}, kChorusBars};
constexpr Part kBridge{"bridge", {Instrument::Flute, "1-2-3-2-", "0-------", "x.......", "",         "",         0.9F}, kBridgeBars};
constexpr Part kOutro {"outro",  {Instrument::Bell,  "123x----", "0-------", "x.......", "",         "",         0.8F}, kOutroBars};

constexpr std::array<FormEntry, 9> kForm{{
    {kIntro}, {kVerse}, {kChorus}, {kVerse}, {kChorus}, {kBridge}, {kChorus, 120}, {kChorus, 100, 2}, {kOutro, 100, 2}}};
