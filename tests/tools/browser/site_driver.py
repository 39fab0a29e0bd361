"""The site, as its user works it."""
import json
import pathlib

from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

PATIENCE_S = 60


def requested_addresses(browser):
    messages = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    return [message["params"]["request"]["url"] for message in messages
            if message["method"] == "Network.requestWillBeSent"]


def is_too_wide(browser):
    return browser.execute_script("return document.documentElement.scrollWidth > 360")


class Site:
    def __init__(self, browser, address):
        self.browser = browser
        browser.get(address)
        self.wait_for("#verdict", "")

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.browser.execute_script(
            "const found = document.querySelector(arguments[0]); return found ? found.textContent : ''", selector)

    def until(self, condition):
        return WebDriverWait(self.browser, PATIENCE_S, 0.02).until(lambda _: condition(), self.text("#problem"))

    def wait_for(self, selector, words):
        return self.until(lambda: words in self.text(selector) and self.text(selector))

    def choose(self, selector, value):
        Select(self.find(selector)).select_by_value(value)

    def fill(self, selector, value):
        self.browser.execute_script(
            """const field = document.querySelector(arguments[0]);
            field.value = arguments[1];
            for (const kind of ['input', 'change']) field.dispatchEvent(new Event(kind, {bubbles: true}));""",
            selector, value)

    def give_file(self, path, field="#file"):
        if not self.find("[value=file]").is_selected():
            self.find("[value=file]").click()
        self.find(field).send_keys(str(pathlib.Path(path).resolve()))

    def download(self, name):
        path = pathlib.Path("downloads", name)
        self.find(f'[download="{name}"]').click()
        self.until(lambda: path.exists() and path.stat().st_size > 0)
        text = path.read_text()
        path.unlink()
        return text
