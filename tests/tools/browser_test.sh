# shellcheck shell=bash
# The report's page and the site, in headless Chromium.

test_the_site_gives_the_native_report_of_every_script() {
    in_browser test_same_as_native.py
}

test_the_site_works() {
    in_browser test_site.py
}

test_the_reports_page_reads_well() {
    in_browser test_report_page.py
}
