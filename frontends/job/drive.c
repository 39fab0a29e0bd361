#include "frontends/job/drive.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool parse_bytes(const char *text, Text *bytes, Problem *problem) {
    static const char letters[] = "nrt0\\";
    static const char meanings[] = "\n\r\t\0\\";
    while (*text != '\0') {
        char byte = *text++;
        const char *letter = byte == '\\' && *text != '\0' ? strchr(letters, *text) : NULL;
        if (letter != NULL) {
            byte = meanings[letter - letters];
            text++;
        } else if (byte == '\\' && *text == 'x' && isxdigit((unsigned char)text[1]) &&
                   isxdigit((unsigned char)text[2])) {
            byte = (char)strtoul((const char[]){text[1], text[2], '\0'}, NULL, 16);
            text += 3;
        } else if (byte == '\\') {
            return FAIL(problem,
                        "serial text has the escapes \\n, \\r, \\t, \\0, \\\\ and \\xNN, "
                        "and no \"\\%.1s\"",
                        text);
        }
        text_add_span(bytes, &byte, 1);
    }
    return true;
}

static bool parse_value(char *value, Drive *drive, Problem *problem) {
    static const ledsim_setting_info volts = {"the voltage", "V", 1, 0, 100};
    if (same_word(drive->pin, "serial")) {
        drive->kind = DRIVE_SERIAL;
        return parse_bytes(value, &drive->bytes, problem);
    }
    value = trim(value);
    if (is_one_of(value, "0 low 1 high z")) {
        drive->level = same_word(value, "z")        ? LEDSIM_Z
                       : is_one_of(value, "1 high") ? LEDSIM_HIGH
                                                    : LEDSIM_LOW;
        return true;
    }
    if (same_word(value, "dout")) {
        drive->kind = DRIVE_DOUT;
        return drive->at == 0 ||
               FAIL(problem, "dout is wired for the whole run, and takes no time");
    }
    drive->kind = DRIVE_VOLTS;
    return (ends_with_any_case(value, "V") &&
            parse_setting(&volts, value, &drive->volts, problem) && drive->volts >= volts.least &&
            drive->volts <= volts.most) ||
           FAIL(problem, "\"%.60s\" is not 0, 1, z, dout or a voltage such as 2.5V", value);
}

bool drive_parse(const char *text, Drive *drive, Problem *problem) {
    *drive = (Drive){0};
    if (*text == '=' || strchr(text, '=') == NULL) {
        return FAIL(problem, "\"%.60s\" is not PIN=VALUE@TIME, such as D2=0@100ms", text);
    }
    char *copy = copy_text(text);
    char *value = copy;
    snprintf(drive->pin, sizeof drive->pin, "%s", trim(strsep(&value, "=")));
    char *time = strrchr(value, '@');
    if (time != NULL) {
        *time++ = '\0';
    }
    const bool parsed = (time == NULL || parse_time(trim(time), &drive->at, problem)) &&
                        parse_value(value, drive, problem);
    free(copy);
    return parsed;
}
