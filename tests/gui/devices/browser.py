"""The system's Chromium as a phone with a touch screen. It can reach nothing but loopback."""

import shutil
from contextlib import contextmanager

# Browsers take loopback for secure, which would hide what a page lacks on a school's network.
HOST = "classroom.test"


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    program = shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "Chromium is missing. `python run.py test` installs it, or says how."
    rules = f"MAP {HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.*"
    flags = [f"--host-resolver-rules={rules}", "--no-proxy-server", "--disable-quic"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=flags)
        try:
            yield browser
        finally:
            browser.close()


def phone(browser, **options):
    screen = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
    context = browser.new_context(**screen | options)
    context.set_default_timeout(10_000)
    return context


class Phone:
    """Waits by polling, because the window shares this thread and must go on answering."""

    def __init__(self, room, page):
        self.room, self.page = room, page

    def allow_host(self):
        server = self.room.invitation.server
        server.hosts.add(f"{HOST}:{server.port}")

    def open(self, path=None):
        self.allow_host()
        invitation = self.room.invitation
        self.page.goto(
            f"http://{HOST}:{invitation.server.port}{path or '/' + invitation.roster.code}"
        )

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def tap(self, *names):
        for name in names:
            self.room.wait_until(self.button(name).is_visible)
            self.button(name).tap()

    def sees(self, *texts):
        def shown():
            return self.page.locator("body").inner_text()

        try:
            self.room.wait_until(lambda: all(map(shown().__contains__, texts)))
        except AssertionError:
            raise AssertionError(f"Waited for {texts}, and the page says {shown()!r}") from None
