# shellcheck shell=bash disable=SC2154 # common.sh sets the variables
# What an installed hardcopy must be able to do. Source this after common.sh.

# exercise PROGRAM: converts and captures in the working folder, which should be empty.
exercise() {
    local -r program=$1
    "$program" --version | grep '^hardcopy [0-9]'
    "$tools/make_screen" p4-chart p4.bin
    "$program" convert --board mirogdc-p4 p4.bin -o p4.png
    "$program" convert --board mirogdc-p4 p4.bin -o p4.tif
    (($(pngtopam -quiet p4.png | ppmhist -noheader | wc -l) > 2)) || die "p4.png is blank"
    cmp <(pngtopam -quiet p4.png) <(tifftopnm -quiet p4.tif)

    # The agent and the font must be built in.
    "$program" font --builtin -o font.bdf
    "$program" agent "${sio_options[@]}" -o HC.COM
    capture_simulated "$program" HC.COM mirogdc-p4 p4.bin -o captured.png -o captured.bin
    cmp p4.bin captured.bin
    cmp <(pngtopam -quiet p4.png) <(pngtopam -quiet captured.png)
}

# check_files PREFIX: the documents are all there.
check_files() {
    local file command
    for file in doc/hardcopy/{copyright,README.md,docs/printing.md,docs/images/p4.png} \
        bash-completion/completions/hardcopy; do
        [[ -s $1/share/$file ]] || die "share/$file is not installed"
    done
    for command in '' $("$1/bin/hardcopy" --help | sed -n 's/^  \([a-z]*\)  .*/-\1/p'); do
        gzip -cdf "$1/share/man/man1/hardcopy$command".1* | grep '^\.TH' >/dev/null ||
            die "hardcopy$command(1) is not installed"
    done
}
