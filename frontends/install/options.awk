# Usage: ledsim --help | awk -v format=man|markdown -f options.awk - PAGE
# Prints the page, with the options of the help in place of its lines between two marks.

function plain(text) {
    if (format == "man") {
        gsub(/-/, "\\-", text)
    } else {
        gsub(/\|/, "\\|", text)
    }
    return text
}

function end_option() {
    if (option != "") {
        options = options sprintf(format == "man" ? ".TP\n.B %s\n%s\n" : "| `%s` | %s |\n", plain(option), plain(meaning))
    }
    option = ""
}

NR == FNR && /^  --/ {
    end_option()
    if (heading != "") {
        options = options sprintf(format == "man" ? ".SS %s\n" : "\n| %s | |\n|---|---|\n", heading)
    }
    heading = ""
    option = substr($0, 3, 23)
    sub(/ +$/, "", option)
    meaning = substr($0, 27)
    next
}
NR == FNR && /^   / && option != "" { meaning = meaning " " substr($0, 27); next }
NR == FNR { end_option(); heading = substr($0, 1, length($0) - 1); next }

/End of the options/ { is_replaced = 0 }
!is_replaced { print }
/Start of the options/ { printf "%s%s", options, format == "man" ? "" : "\n"; is_replaced = 1 }
