# shellcheck shell=bash
# The Debian package.

test_the_package_is_clean_and_works_where_it_is_unpacked() {
    make -s -C "$ROOT" deb BUILD="$PWD/build" >log
    lintian build/ledsim_*.deb >findings 2>/dev/null || true
    equal "$(grep '^E:' findings)" 'E: ledsim: no-copyright-file'
    dpkg-deb --field build/ledsim_*.deb Depends >depends
    dpkg-deb --field build/ledsim_*.deb Recommends >recommends
    for library in libsdl2 libsimavr libpng libzip; do
        lacks depends $library
        has recommends $library
    done
    dpkg-deb --extract build/ledsim_*.deb unpacked
    equal "$(dpkg-deb --field build/ledsim_*.deb Version)" "$(ledsim --version | cut -d ' ' -f 2)"
    rm -rf build
    PATH=$PWD/unpacked/usr/bin:$PATH
    equal "$(command -v ledsim)" "$PWD/unpacked/usr/bin/ledsim"
    hello
    status 0 ledsim run hello.vcd --part HCMS-3966 --png hello.png
    has out '"HELO"'
    status 0 ledsim test "$ROOT"/scenarios/{sketch,python}/*.scenario
    has unpacked/usr/share/doc/ledsim/docs/tutorial.md '# Tutorial'
}
