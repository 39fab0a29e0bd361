# Lists every small change that can be made to C files, as FILE, LINE, COLUMN, LENGTH and the new
# text with tabs between, each behind a number that shuffles them. Takes the variable `seed`.
BEGIN {
    OFS = "\t"
    state = seed
    swap("==", "!="); swap("!=", "=="); swap("<", ">="); swap("<=", ">"); swap(">", "<=")
    swap(">=", "<"); swap("&&", "||"); swap("||", "&&"); swap("+", "-"); swap("-", "+")
    swap("*", "/"); swap("/", "*"); swap("+=", "-="); swap("|=", "="); swap("<<", ">>")
    swap(">>", "<<"); swap("&", "|")
    add("true", "false"); add("false", "true")
    add("if (", "if (0 && ")
}

function add(from, to) {
    olds[++count] = from
    news[count] = to
}

function swap(from, to) {
    add(" " from " ", " " to " ")
}

function emit(column, size, text) {
    state = (state * 48271) % 2147483647
    printf "%010d\t%s\t%d\t%d\t%d\t%s\n", state, FILENAME, FNR, column, size, text
}

# Strings and comments become underscores, so that columns stay where they are.
function masked(line,    blank) {
    while (match(line, /"([^"\\]|\\.)*"|'([^'\\]|\\.)'|\/\/.*/)) {
        blank = sprintf("%*s", RLENGTH, "")
        gsub(/ /, "_", blank)
        line = substr(line, 1, RSTART - 1) blank substr(line, RSTART + RLENGTH)
    }
    return line
}

/^ *(#|_Static_assert)/ { next }

{
    code = masked($0) " "
    for (i = 1; i <= count; i++) {
        for (from = 1; (at = index(substr(code, from), olds[i])) > 0; from += at) {
            emit(from + at - 1, length(olds[i]), news[i])
        }
    }
    # A whole statement that is a call or an assignment is left out.
    if (previous ~ /[;{}] *_* *$/ && code ~ /^ +[a-z_*][][a-z_0-9.>-]*(\(.*\)| [|+-]?= .*); *_* *$/) {
        emit(1, length($0), ";")
    }
    previous = code ~ /^ *_* *$/ ? previous : code
}
