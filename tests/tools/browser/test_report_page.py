"""The page that --html writes."""
import base64
import pathlib
import subprocess

import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from site_driver import is_too_wide, requested_addresses


@pytest.fixture
def page(browser, ledsim):
    pathlib.Path("a.stim").write_text(
        'part HCMS-3966\ntext "<b>1"\nwait 1s\ntext "TWO"\ntiming data-setup 9ns\ntext "END"\n')
    assert ledsim("run", "a.stim", "--html", "a.html").returncode == 1
    return pathlib.Path("a.html").resolve().as_uri()


def find(browser, selector):
    return browser.find_element(By.CSS_SELECTOR, selector)


def lit_leds(browser):
    return browser.execute_script(
        "return [...document.querySelectorAll('.lit > *')].filter((led) => led.getAttribute('opacity') > 0.5).length")


def test_the_slider_shows_each_frame_and_nothing_is_fetched(browser, page, ledsim):
    browser.get(page)
    assert find(browser, "figcaption").text.startswith('"END "')
    find(browser, "input").send_keys(Keys.HOME)
    assert find(browser, "figcaption").text.startswith('"<b>1"')
    assert lit_leds(browser) == ledsim("run", "a.stim", "--at", "500ms").stdout.count("#")
    assert browser.find_elements(By.TAG_NAME, "b") == []
    assert requested_addresses(browser) == [page]


def test_it_needs_no_script(browser, page):
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    browser.get(page)
    assert not find(browser, "input").is_displayed()
    assert find(browser, ".display").is_displayed()
    assert "9 ns" in find(browser, ".lanes").text


def test_it_fits_a_phone(phone, page):
    phone.get(page)
    assert not is_too_wide(phone)


def lightness(colour):
    shares = [(int(part) / 255) ** 2.2 for part in colour[colour.index("(") + 1:-1].split(",")[:3]]
    return 0.2126 * shares[0] + 0.7152 * shares[1] + 0.0722 * shares[2] + 0.05


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_its_text_stands_out(browser, page, scheme):
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia",
                            {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
    browser.get(page)
    paper = lightness(find(browser, "body").value_of_css_property("background-color"))
    assert (paper < 0.5) == (scheme == "dark")
    for selector in ("h1", ".faint", ".verdict"):
        ink = lightness(find(browser, selector).value_of_css_property("color"))
        assert max(ink / paper, paper / ink) > 4.5


def test_it_prints(browser, page):
    browser.get(page)
    document = base64.b64decode(browser.execute_cdp_cmd("Page.printToPDF", {})["data"])
    text = subprocess.run(["pdftotext", "-", "-"], input=document, capture_output=True, check=True).stdout.decode()
    for words in ("FAIL", "data-setup", "at least 10 ns", "Decoded writes"):
        assert words in text
