// Which causes a whole run is given, where the lengths of its writes or their times decide.
#include "tests/support/tallied.h"
#include "tests/support/test.h"

#define FOUR "HCMS-3966"
#define EIGHT "HCMS-3976"
#define SCANNED "HCMS-2353"
#define DIGITS "TSM6755"

// Bytes with no order in them, with and without bit 7.
#define JUNK " #950ECCE317 #1BD68F29F3 #B365128C4B #9EF0A53AC1 "
#define NOISE_1 " #2D53166A4B #35592B4D1A #6B12553629 #4A2C57195A "
#define NOISE_2 " #53264D6A15 #1A652B5234 #2956134A6D #55326C1B25 "
#define NOISE_3 " #4B35521D6A #2A4D63155B #165A2D4932 #6D294B5613 "
#define NOISE_4 " #59162B654A #32554C1B69 #4D2A59136C #25561A6B52 "
#define BARS " #7F7F7F7F7F #7F7F000000 "

// A column of "E___" that is on for the given time.
#define COLUMN(number, bits, time)                                                                 \
    " #00000" bits " 5us col" #number "=1 " time " col" #number "=0 5us"
#define SCAN_OF_E(first, last)                                                                     \
    COLUMN(1, "7F", first)                                                                         \
    COLUMN(2, "49", "1ms") COLUMN(3, "49", "1ms") COLUMN(4, "49", "1ms") COLUMN(5, "41", last)

#define FAINT_SCAN(time)                                                                           \
    COLUMN(1, "7F", time)                                                                          \
    " 1ms" COLUMN(2, "49", time) " 1ms" COLUMN(3, "49", time) " 1ms" COLUMN(                       \
        4, "49", time) " 1ms" COLUMN(5, "41", time) " 1ms"

// "E___" twice, with four zeros after the bits of each package.
#define PADDED(number, bits)                                                                       \
    " #00000" bits "0 #00000" bits "0 5us col" #number "=1 1ms col" #number "=0 5us"
#define PADDED_SCAN PADDED(1, "7F") PADDED(2, "49") PADDED(3, "49") PADDED(4, "49") PADDED(5, "41")

typedef struct {
    const char *setup, *steps;
    // The remark, and then each cause with its pins, the rules that follow from it and its message.
    // A * stands for any text.
    const char *told;
} Case;

#define RIGHT ""
#define UNREAD_GLYPHS "* not read*font)"

// clang-format off
static const Case cases[] = {
    // ---- Short writes ----
    {EIGHT, "wake [ 'STOP' ] 30ms [ 'STOP' ] 30ms", "the display is garbled (chain-length)|chain-length: A write has 20 bytes, *It then reads \"STOP\"."},
    {EIGHT, "( #4545 ] [ 'STOP' ] 30ms", "*|chain-length undefined-dots: *"},
    {EIGHT, "wake [ 'LAP1' ] 30ms [ 'LAP2' ] 30ms", "*|chain-length: *\"LAP2\"."},
    {EIGHT, "wake [ 'STOP' ] 30ms [ 'PLAY' ] 30ms [ 'NEXT' ] 30ms", "*|chain-length: *"},
    {EIGHT, "wake [ 'GAME_OFF' ] 30ms [ 'STOP' ] 30ms [ 'PLAY' ] 30ms [ 'NEXT' ] 30ms", RIGHT},
    {EIGHT, "wake [ 'STOP' ] 30ms", RIGHT},
    {EIGHT, "( #4545 ] [ 'LOW_' ] [ 'BATT' ] 30ms", RIGHT},
    {EIGHT, "wake [ '12_' ] 30ms [ '12_' ] 30ms", "*|chain-length: A write has 15 bytes, which is for 3 characters*after a short text."},
    {EIGHT, "wake [ 'Welcome!' ] 30ms [ 'Ready' ] 30ms", "*|chain-length: *for 5 characters*"},
    {EIGHT, "wake [ 'Welcome_' ] 30ms [ 'Ready' ] 30ms", RIGHT},
    {EIGHT, "wake [ 'Welcome!' ] 30ms [ '_Ready' ] 30ms", RIGHT},
    {EIGHT, "wake [ 'Welcome!' ] 30ms [ 'Ready_' ] 30ms", RIGHT},
    {EIGHT, "wake [ 'Welcome!' ] 30ms [ 'Temp:' ] [ '23C' ] 30ms", RIGHT},
    {EIGHT, "( #4545 ] [ 'Ready' ] 30ms", "*|chain-length undefined-dots: *for 5 characters*"},
    {EIGHT, "wake [ 'ON_' ] 30ms [ 'AIR' ] 30ms", RIGHT},
    {EIGHT, "wake 3{ [ '1' ] 30ms }", RIGHT},
    {FOUR, "wake [ 'PLAY' ] 30ms 3{ [ #0000 ] 30ms }", UNREAD_GLYPHS},
    {FOUR, "wake [ 'PLAY' ] 30ms [ #00 ] 30ms", "*|foreign-bits: *has 1 byte,*"},
    {FOUR, "wake [ 'PLAY' ] 30ms [ #0102 ] 30ms", "*|foreign-bits: 1 of 3 writes, the first at 31.*"},
    {FOUR, "wake [ 'PLAY' ] 30ms 3{ [ #81 ] 30ms }", "*|foreign-bits: *has 1 byte,*"},
    {FOUR, "wake [ 'PLAY' ] 30ms [ #00000000000000 ] 30ms [ #00000000000000 ] 30ms", "*|foreign-bits: *7 bytes*"},
    {FOUR, "wake [ 'PLAY' ] 30ms [ %101 ] 30ms", "*|shifted partial-write: *has 3 bits, which pushes the picture along.*\"PLAY\"."},
    {FOUR, "wake [ 'PLA' #03047804 ] 30ms", "*|shifted: A write has 19 bytes, *1 byte too few*"},
    {FOUR, "wake [ #057F020C02 #057F494949 #057F060830 #053F404040 ] 30ms", "*|font-offset: *1 byte too early*leads each glyph."},
    {FOUR, "wake [ #504C4159 ] 30ms", "*|no-font: *\"PLAY\"."},
    {FOUR, "wake [ #5050505050 #4C4C4C4C4C #4141414141 #5959595959 ] 30ms", "*|no-font: *\"PLAY\"."},
    // ---- Long writes ----
    {FOUR, "wake [ 'LOW_BATT' ] 30ms", "*|chain-length: *for 8 characters*make the chain 2. It then reads \"LOW BATT\"."},
    {FOUR, "wake [ 'HELLO' ] 30ms", "*|chain-length: *for 5 characters*each time."},
    {FOUR, "wake [ 'LOW_BATTERY_' ] 30ms", "*|chain-length: *make the chain 3."},
    {FOUR, "wake [ '____PLAY' ] 30ms", RIGHT},
    {FOUR, "wake [ '1STOP' ] 30ms [ '22STOP' ] 30ms [ '333STOP' ] 30ms", RIGHT},
    {FOUR, "wake [ 'L' ] [ 'O' ] [ 'W' ] [ 'E' ] [ 'R' ] 30ms", RIGHT},
    {FOUR, "wake [ #A5 'PLAY' ] 30ms", RIGHT},
    {FOUR, "wake [ #00" BARS BARS "] 30ms", UNREAD_GLYPHS},
    {FOUR, "wake [ #A5" BARS BARS "] 30ms", "*|shifted: A write has 21 bytes*"},
    {FOUR, "wake [ %0" BARS BARS "] 30ms", "*|shifted partial-write: A write has 161 bits*"},
    {FOUR, "wake [" BARS BARS "] 30ms [ #00" BARS BARS "] 30ms", "*|shifted: 1 of 3 writes*"},
    {FOUR, "wake [ 'PL' #5A 'AY' ] 30ms", "*|foreign-bits: *1 byte too many in the middle*\"PLAY\"."},
    {FOUR, "wake [ #00 'P' #0000 'L' #0000 'A' #0000 'Y' #00 ] 30ms", "*|glyph-width: 28 bytes for 4 characters is 7 a glyph*\"PLAY\"."},
    {FOUR, "wake [ 'P' #00 'L' #00 'A' #00 #0304 ] 30ms", "*|glyph-width: The driver sends 6 bytes a glyph*"},
    {EIGHT, "wake [ 'S' #00 'E' #00 'T' #00 ] 30ms", "*|glyph-width: The driver sends 6 bytes a glyph*\"SET\"."},
    {FOUR, "wake [ 4{ #7F7F7F7F7F00 } ] 30ms", "*|glyph-width: 24 bytes for 4 characters is 6 a glyph*built in."},
    {FOUR, "wake [ 20{ #7F00 } ] 30ms", "*|word-size: *16 bits for each column*"},
    {FOUR, "wake [ 20{ #7F1C } ] 30ms", "*|chain-length: *"},
    {EIGHT, "wake [ '3C8D_2E2' ] 30ms", RIGHT},
    {FOUR, "wake [ 'TUPQ' ] 30ms", "*|font-index: *1 later*\"STOP\"."},
    {EIGHT, "wake [ 'R' #4040404040 '______' ] 99ms [ 'RE' #4040404040 '_____' ] 99ms [ 'REA' #4040404040 '____' ] 99ms [ 'READ' #4040404040 '___' ] 99ms [ 'READY' #4040404040 '__' ] 99ms", RIGHT},
    {FOUR, "wake [ 'O___' ] 99ms [ 'pO__' ] 99ms [ 'epO_' ] 99ms [ 'nepO' ] 99ms [ '_nep' ] 99ms [ 'a_ne' ] 99ms [ 'la_n' ] 99ms [ 'lla_' ] 99ms", "*|character-order: *"},
    {FOUR, "wake [ '8___' ] 99ms [ '38__' ] 99ms [ '738_' ] 99ms [ '4738' ] 99ms [ '_473' ] 99ms [ '__47' ] 99ms [ '___4' ] 99ms", RIGHT},
    {EIGHT " chain=2", "wake [ '___EMPTYRoom_464' ] 30ms", RIGHT},
    {EIGHT " chain=2", "wake [ 'ure_23_CTemperat' ] 30ms", "*|character-order: *\"Temperature 23 C\"."},
    {EIGHT " chain=2", "wake [ 20{ #80 } #FF888888FF #C1FFC1C1BE #BEC1C1C9BA 5{ #80 } #BEC9C9C9B2 #A2C1C9C9B6 #BEC1C1C1BE 25{ #80 } ] 30ms", "*not read*"}, // bit 7 is set
    {FOUR, "wake [ #7F4141417F #494949497F #794949494F #010101017F ] 30ms", RIGHT},
    // ---- Scans ----
    {SCANNED, "6{ <LOW_BATT> }", "*|chain-length: *56 bits*\"LOW BATT\"."},
    {SCANNED, "6{ <PLAY____> }", RIGHT},
    {SCANNED " chain=2", "6{ <STOP,0000,> }", "*|chain-length*: *32 bits, which is for 4 characters*"},
    {SCANNED " chain=2", "6{ <STOP_O> }", "*|shifted*: *42 bits*14 bits too few*"},
    {SCANNED " chain=2", "6{" PADDED_SCAN " }", "*|word-size*: *64 bits, with 32 bits for each package, and the display takes 28.*"},
    {SCANNED, "6{ <PLAY,000,> }", RIGHT},
    {SCANNED, "6{ <PLAY,1010,> }", RIGHT},
    {SCANNED " chain=3", "6{ <No_signal___,11011011,> }", RIGHT},
    {SCANNED, "6{ <PLAY,,-> }", "*|shifted column-clocks: *27 bits*\"PLAY\"."},
    {SCANNED, "6{ <PLAY> } <PLAY,,00000> 6{ <PLAY> }", "*|shifted*: At 3*33 bits*"},
    {SCANNED, "6{" SCAN_OF_E("1ms", "1400us") " }", RIGHT},
    {SCANNED, "6{" SCAN_OF_E("1ms", "1500us") " }", "*|uneven-columns col5: COL5 is on for 1.5 ms a scan and COL1 for 1 ms, *"},
    {SCANNED, "6{" SCAN_OF_E("2ms", "900us") " }", RIGHT}, // with 7 dots against 2
    {SCANNED, "6{" SCAN_OF_E("3ms", "600us") " }", "*|uneven-columns col1: COL1 is on for 3 ms a scan and COL5 for 600 us*"},
    {SCANNED, "2{" SCAN_OF_E("1ms", "3ms") " }", RIGHT},
    {SCANNED, "6{ <E___> } 18{" COLUMN(2, "49", "1ms") COLUMN(3, "49", "1ms") COLUMN(4, "49", "1ms") " }", "*|missing-column col1 col5: The scan has only 3 of the 5 columns: COL1 stays off.*"},
    {SCANNED, "6{ <E___> } 8{" COLUMN(2, "49", "1ms") COLUMN(3, "49", "1ms") COLUMN(4, "49", "1ms") " }", UNREAD_GLYPHS},
    {SCANNED, "col3=1 6{" COLUMN(1, "7F", "1ms") COLUMN(2, "49", "1ms") COLUMN(4, "49", "1ms") COLUMN(5, "41", "1ms") " }", "*|column-overlap col3 column-overlap: COL3 stays on*"},
    {SCANNED, "6{" FAINT_SCAN("8us") " }", "*|blanked: The display is lit for only *faint glow. Wait while each column is on*"},
    {SCANNED, "6{" FAINT_SCAN("30us") " }", RIGHT},
    {SCANNED, "2{" FAINT_SCAN("8us") " }", RIGHT},
    {SCANNED, "6{ <PLAY> } vb=0 3ms vb=1 <PLAY> vb=0 1ms", RIGHT},
    // ---- Frames ----
    {DIGITS, "[ %1 '34' ] [ '12' %000 ] 30ms", RIGHT},
    {DIGITS, "[ %1 '1234' %000 %1111 ] 30ms", "*|shifted incomplete-frame: A frame has 40 clocks*"},
    {DIGITS, "[ %1 '1234' %000 ] 30ms [ %1 '78' #49 '12' %000 ] 30ms", "*|foreign-bits*: *44 clocks*\"1278\"."},
    {DIGITS, "[ %1 '78' #49 '12' %000 ] 30ms", "*|foreign-bits*: *\"1278\"."},
    {DIGITS, "[ #0001 #00 '4' #00 '3' #00 '2' #00 '1' #00 ] 30ms", "*|word-size*: *16 bits for each digit*"},
    {DIGITS, "[ #8000 '1234' %000 ] 30ms", "*|start-bit*: 15 bits come between*\"1234\"."},
    {DIGITS, "[ %1000 '1234' %000 ] 30ms", "*|start-bit*: 3 bits come between*\"1234\"."},
    {DIGITS, "[ %1 #01090607 %000 ] 30ms", "*|no-font: *BCD*\"7691\"."},
    {DIGITS, "[ %1 #02040000 %000 ] 30ms", "*|no-font: *\"42\"."},
    {DIGITS, "[ #FF '1234' %000 ] 30ms", "*|start-bit*: 7 bits come between*\"1234\"."},
    {DIGITS, "[ #FF 'boot' %000 ] 30ms", "*|start-bit*\"boot\"."},
    {DIGITS, "[ %1 'nur_' %000 ] 99ms [ %1 'P' #55 'Et' %000 ] 99ms", "*glyph was not read"},
    {DIGITS, "[ %1 '_tES' %000 ] 30ms", "*|character-order: *Et\"."},
    {DIGITS, "[ %1 #B2C5D98B %000 ] 30ms", "*|random-data: The segments make no digits*"},
    {DIGITS, "[ %1 #04081004 %000 ] 30ms", "*glyphs were not read"},
    // ---- Noise and effects ----
    {FOUR, "wake [" NOISE_1 "] 30ms", "*|random-data: The driver sends*pgm_read_byte*"},
    {FOUR, "wake [" NOISE_1 "] 30ms [" NOISE_2 "] 30ms [" NOISE_3 "] 30ms", UNREAD_GLYPHS},
    {FOUR, "wake [" NOISE_1 "] 30ms [" NOISE_2 "] 30ms [" JUNK "] 30ms [" NOISE_3 "] 30ms", "*|random-data: *"},
    {FOUR, "wake [" NOISE_1 "] 30ms [" NOISE_2 "] 30ms [ #53264D6A15 #4B35521D6A #2A4D63155B #165A2D4932 ] 30ms [" NOISE_4 "] 30ms", "*|random-data: *"},
    {FOUR, "wake [ 'PLAY' ] 200ms [" NOISE_1 "] 30ms [" NOISE_2 "] 30ms [" NOISE_3 "] 30ms [ 'STOP' ] 30ms", RIGHT},
    {FOUR, "wake [ 'PLAY' ] 200ms [" NOISE_1 "] 30ms [" NOISE_2 "] 30ms [" NOISE_3 "] 900ms", UNREAD_GLYPHS},
    {FOUR, "wake [ 'PLAY' ] 200ms [" NOISE_1 "] 30ms [" NOISE_2 "] 30ms [ 'STOP' ] 30ms", "*|random-data: From 201.*"},
    {FOUR, "wake [ 'PLAY' ] 900ms [" NOISE_1 "] 30ms [" NOISE_2 "] 120ms [" NOISE_3 "] 30ms", "*|random-data: From 901.*"},
    {FOUR, "wake [ 'LAP1' ] 50ms [" NOISE_1 "] 50ms [" NOISE_2 "] 50ms [" NOISE_3 "] 50ms", "*|random-data: The driver sends*"},
    {FOUR, "wake [ 'PLAY' ] 30ms blank=1 [" JUNK "] 10ms [ 'STOP' ] 1ms blank=0 30ms", RIGHT},
    {FOUR, "wake [ 'PLAY' ] 30ms [ 'STOP' ] 30ms [ #6DD3B5 ] 30ms [ #B6D9CB ] 30ms", "*|foreign-bits: *3 bytes*"},
    {FOUR, "wake [ #0800000000 #0000030000 #0000000000 #0040000100 ] 30ms", "*|random-data: *"},
    {FOUR, "wake [ #0800000000 #0000030000 #0000000000 #0000030000 ] 30ms", "*|random-data: *"},
    {FOUR, "wake [ #0800000000 #0000030000 #0C0C000000 #7F7F000000 ] 30ms", UNREAD_GLYPHS},
    {FOUR, "wake [ #0800000000 #3F3F3F3F3F #3F3F3F3F3F #0000000000 ] 30ms", UNREAD_GLYPHS},
    {FOUR, "wake [ #0800000000 '7__' ] 30ms", UNREAD_GLYPHS},
    {FOUR, "wake [ #1022202210 '___' ] 30ms", UNREAD_GLYPHS}, // a smile
    {FOUR, "wake [ #1000000000 '___' ] 99ms [ #0800000000 #0000030000 #0000000000 #0040000100 ] 30ms", UNREAD_GLYPHS},
    {FOUR, "wake [ 'p' #2D53166A4B #35592B4D1A #6B12553629 ] 30ms", "*|font-index: *32 later*\"P???\"."},
    {FOUR, "wake [ '&,' #2D53166A4B #35592B4D1A ] 30ms", "*|font-index: *32 earlier*\"FL\"."},
    {FOUR, "wake [ #367F497F36 #3E7F457D38 #2777457D39 #41494B7F36 ] 30ms", UNREAD_GLYPHS}, // bold
    {FOUR, "wake [ 'NEE' #2D53166A4B ] 90ms [ 'NM' #2D53166A4B #2D53166A4B ] 90ms [ 'QTM' #2D53166A4B ] 90ms", "*|font-index: *1 earlier*"},
    {FOUR, "wake [ 'NEE' #2D53166A4B ] 90ms [ 'NM' #35592B4D1A #35592B4D1A ] 90ms [ 'QTM' #6B12553629 ] 90ms", UNREAD_GLYPHS},
    {FOUR, "wake [ 'MENU' ] 90ms [ #462919097F #414949497F #7E0909097E #1C2241417F ] 90ms [ 'STOP' ] 90ms", "*|mirrored: *\"READ\"."},
    // ---- Light ----
    {FOUR, "wake [ 'DEMO' ] 30ms ( #50 ] 200ms [ '12V_' ] 30ms", "*|zero-brightness: *goes on writing text."},
    {FOUR, "wake [ 'PLAY' ] 30ms ( #05 ] 30ms", "the display ends dark (asleep)"},
    {FOUR, "wake [ 'PLAY' ] 30ms [ '____' ] 30ms", "the display ends dark"},
    {FOUR, "sel=1 wake rst=0 10us rst=1 [ 'PLAY' ] 30ms", "the display is dark (asleep)|*"},
    {FOUR, "wake 30ms", "the display is dark (no-data)|no-data din: *"},
    {FOUR, "[ 'YALP' ] 30ms", "the display is dark (asleep, character-order)|asleep rs asleep: *|character-order: *With all of this put right, it reads \"PLAY\"."},
    {FOUR, "[ 'PLAY' %0 ] 30ms", "the display is dark (shifted, asleep)|*"},
    {FOUR, "( #45 ] 30ms", "the display is garbled (no-data)|no-data rs: No dots are ever written*"},
    {FOUR, "wake [ 'MENU' ] 30ms [ 'PLAY' 30ms 'STOP' 30ms", "*|no-strobe: CE stays low for the last 320 bits*"},
    {FOUR, "wake [ 'MENU' ] 30ms [ 'PLAY' 'STO'", RIGHT},
    {FOUR, "( #CD ] [ 'PLAY' ] 30ms", "*|asleep*: *the word 0xCD has bit 7 set*Clear that bit*"},
    {FOUR, "( #FF ] [ 'PLAY' ] 30ms", "*|asleep*: *DIN is not stuck high*"},
    {EIGHT, "wake ( '145.500_' ] 30ms", "the display is dark (no-data)|no-data: *"},
    {FOUR, "wake ( 'PLAY' ] 30ms", "the display is dark (no-data)|no-data: A whole picture is written with RS high*"},
    {EIGHT, "[ '____PLAY' ] ( #45 ] 30ms", "the display is dark (asleep)|asleep*IC 1 is dark*"},
    {EIGHT, "[ 'PLAY____' ] ( #45 ] 30ms", "the display is dark (asleep)|asleep*: IC 1 is dark*"},
    {FOUR, "blank=1 wake [ 'PLAY' ] 3{ 99ms blank=0 20us blank=1 } 99ms", "the display is dark (blanked)|blanked: *only 0.02 % of the time*Wait after turning it on*"},
    {FOUR, "blank=1 wake [ 'PLAY' ] 99ms blank=0", RIGHT},
    {FOUR, "blank=1 wake [ 'PLAY' ] 30{ 2ms blank=0 20us blank=1 } 1ms", "the display ends dark (blanked)"},
    {FOUR, "blank=1 wake [ 'PLAY' ] 3{ 99s blank=0 30ms blank=1 } 1ms", "the display ends dark (blanked)"},
    {FOUR, "wake [ 'PLAY' ] 1ms [ '____' ] 98ms", "the display is dark (cleared-too-soon)|cleared-too-soon: Each text is cleared after about 1.646 ms, so the display is lit for only 1.7 % of the time.*"},
    {FOUR, "wake [ 'MENU' ] 30ms 2{ [ '____' ] 99ms [ 'PLAY' ] 3ms } [ '____' ] 99ms", "*|cleared-too-soon: *about 3.646 ms*"},
    {FOUR, "wake [ 'MENU' ] 30ms [ '____' ] 99ms [ 'PLAY' ] 3ms [ '____' ] 99ms", "the display ends dark"},
    {"HCMS-2922", "wake [ '____FFO_TTAB_WOL' ] 30ms", "*|*\"LOW BATT /  OFF\"."},
};
// clang-format on

static void tell(const Diagnosis *diagnosis, const ledsim_spec *spec, Text *text) {
    text_add(text, "%s", text_of(&diagnosis->remark));
    for (const Cause *cause = diagnosis->causes; cause < diagnosis->causes + diagnosis->count;
         cause++) {
        text_add(text, "|%s", cause->name);
        for (uint32_t pins = cause->pins; pins != 0; pins &= pins - 1) {
            text_add(text, " %s", ledsim_spec_pin(spec, (uint32_t)__builtin_ctz(pins))->name);
        }
        for (size_t i = 0; i < cause->follow_on_count; i++) {
            ck_assert(diagnosis_explains(diagnosis, cause->follow_on[i]));
            text_add(text, " %s", cause->follow_on[i]);
        }
        text_add(text, ": %s", text_of(&cause->message));
    }
}

static size_t count_bars(const char *text) {
    size_t count = 0;
    for (; *text != '\0'; text++) {
        count += *text == '|';
    }
    return count;
}

TEST_EACH(a_run_gets_its_causes, COUNT_OF(cases)) {
    Tallied *tallied = tallied_start(cases[turn].setup, cases[turn].steps);
    const Diagnosis *diagnosis = tallied_diagnose(tallied, (Symptoms){0});
    Text text = {0};
    tell(diagnosis, tallied->reader->map->spec, &text);
    assert_matches(text_of(&text), cases[turn].told);
    ck_assert(strstr(cases[turn].told, "|*") != NULL ||
              diagnosis->count == count_bars(cases[turn].told));
    ck_assert_int_eq(diagnosis_explains(diagnosis, "garbled-display"), diagnosis->count > 0);
    ck_assert(!diagnosis_explains(diagnosis, "data-setup") && !diagnosis->is_excused);
    text_free(&text);
    tallied_free(tallied);
}

TEST_EACH(what_is_known_of_the_run_changes_its_causes, 8) {
    const struct {
        const char *steps;
        Symptoms symptoms;
        const char *told;
    } runs[] = {{"wake [ 'YALP' ] 30ms", {.is_all_expected = true}, ""},
                {"wake [ 'YALP' ] 30ms", {.is_cut_short = true}, "*|character-order: *"},
                {"[ 'PLAY' ] 30ms", {.is_cut_short = true}, "the display ends dark (asleep)"},
                {"[ 'PLAY' ] 30ms", {.is_cut_short = true, .expected = "PLAY"}, "*|asleep *"},
                {"wake [ 'PLAY' ] 30ms blank=1 30ms",
                 {.expected = "PLAY"},
                 "the display is dark (blanked)|*"},
                {"wake [ '4321' ] 30ms", {.expected = "1234"}, "*|character-order: *\"1234\"."},
                {"wake [ 'LOW_BATT' ] 30ms", {.is_link_of_chain = true}, ""},
                {"wake [ 'LOW_BATT' ] 30ms",
                 {.signals = (const char *[MOST_PINS]){""}},
                 "*simulate it with --chain 2.*"}};
    Tallied *tallied = tallied_start(FOUR, runs[turn].steps);
    Text text = {0};
    tell(tallied_diagnose(tallied, runs[turn].symptoms), tallied->reader->map->spec, &text);
    assert_matches(text_of(&text), runs[turn].told);
    text_free(&text);
    tallied_free(tallied);
}

TEST(the_reason_is_the_first_sentence_and_the_worst_state_has_its_time) {
    Tallied *tallied = tallied_start(
        FOUR,
        "wake [ 'MENU' ] 1ms [ '____' ] 99ms [ 'PLAY' ] 1ms [ '____' ] 99ms [ 'PLAY' %0 ] 1ms");
    const Diagnosis *diagnosis = tallied_diagnose(tallied, (Symptoms){0});
    assert_matches(text_of(&diagnosis->reason),
                   "the display is garbled (shifted, cleared-too-soon). 1 of 6 writes*20 bytes.");
    ck_assert(diagnosis->since / LEDSIM_MS == 203 && diagnosis->garbled_at == diagnosis->since);
    tallied_free(tallied);
}

// A start bit and a bar of lamps, whose data changes as the clock rises, or just before it.
TEST_EACH(data_that_changes_at_the_taking_edge_is_of_the_wrong_spi_mode, 2) {
    const char *const steps[] = {"9us clock=1 data=1 9{ 2us clock=0 2us clock=1 } data=0 27{ 2us "
                                 "clock=0 2us clock=1 } 2us clock=0 30ms",
                                 "9us data=1 9ns 9{ clock=1 2us clock=0 2us } data=0 9ns 27{ "
                                 "clock=1 2us clock=0 2us } 30ms"};
    Tallied *tallied = tallied_start("MM5451", steps[turn]);
    const Diagnosis *diagnosis = tallied_diagnose(tallied, (Symptoms){0});
    Text text = {0};
    tell(diagnosis, tallied->reader->map->spec, &text);
    assert_matches(text_of(&text),
                   turn == 0 ? "|clock-edge clock data-*: *as in SPI mode 1.*Use SPI mode 0*" : "");
    ck_assert_int_eq(diagnosis->state, DISPLAY_LIT);
    text_free(&text);
    tallied_free(tallied);
}

TEST(a_long_text_is_quoted_up_to_64_characters) {
    Tallied *tallied = tallied_start(EIGHT " chain=9", "wake [ 18{ 'YALP' } ] 30ms");
    const Cause *cause = tallied_diagnose(tallied, (Symptoms){.expected = NULL})->causes;
    ck_assert_uint_eq(cause->reads.length, 72);
    ck_assert_uint_eq(strlen(strchr(text_of(&cause->message), '"')), strlen("\"...\".") + 64);
    tallied_free(tallied);
}
