"""A real `keypeg web` on 127.0.0.1, a client for it, and a player at its page."""

import http.client
import json
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import psutil

MASTERMIND = {"family": "mm", "pegs": "4", "colors": "6", "seconds": "0.1"}
# The advice for this new game takes all the time that it is given.
SLOW = {"family": "mm", "pegs": "5", "colors": "10", "seconds": "30"}


class Server:
    def __init__(self, process):
        self.process = process
        self.port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())[1])
        self.origin = f"http://127.0.0.1:{self.port}"

    def start(self, method, path, body=None, headers=None):
        """Send a request, and return its connection. A header that is None is left out."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        given = {"Origin": self.origin} | (headers or {})
        sent = {name: value for name, value in given.items() if value is not None}
        connection.request(method, path, body, sent)
        return connection

    def request(self, *arguments, **options):
        with closing(self.start(*arguments, **options)) as connection:
            reply = connection.getresponse()
            reply.text = reply.read().decode()
        return reply

    def call(self, name, /, **message):
        """The last piece of the reply."""
        reply = self.request("POST", f"/api/{name}", json.dumps(message))
        return json.loads(reply.text.splitlines()[-1])

    def change(self, view, action, **details):
        return self.call("change", **position(view), action=action, **details)

    def jobs(self):
        """Its processes at work, which are the children of its fork server."""
        children = psutil.Process(self.process.pid).children()
        return [job for child in children for job in child.children()]


def position(view):
    return {"table": view["table"], "revision": view["revision"]}


def eventually(find):
    for _ in range(3000):
        if found := find():
            return found
        time.sleep(0.01)
    raise AssertionError("it never happened")


@contextmanager
def running_server(*arguments, **environment):
    with subprocess.Popen(
        [Path(sys.executable).with_name("keypeg"), "web", *arguments],
        env=os.environ | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            yield Server(process)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


class Page:
    """Each action returns once the page has nothing more to wait for, unless told not to wait."""

    _IDLE = (
        "document.querySelector('main:not([hidden]) #progress[hidden]') "
        "&& !document.querySelector('[aria-busy=true]') && true"
    )

    def __init__(self, tab, server):
        self.tab = tab
        self.server = server

    def start(self, wait=True, **form):
        """Go straight to a new table, with a short time to think unless the form gives one."""
        view = self.server.call("open", **MASTERMIND | form)
        self.tab.open(f"{self.server.origin}/?{view['table']}#{view['table']}")
        self.tab.wait_for("!document.querySelector('main').hidden")
        if wait:
            self.settle()

    def settle(self):
        self.tab.wait_for(self._IDLE)

    def click(self, *selectors, wait=True):
        for selector in selectors:
            self.tab.click(_query(selector))
            if wait:
                self.settle()

    def type(self, text, wait=True):
        """A newline is Enter."""
        for character in text:
            self.tab.press("Enter" if character == "\n" else character)
        if wait:
            self.settle()

    def press(self, *keys):
        for key in keys:
            self.tab.press(key)
            self.settle()

    def tab_to(self, name):
        """Press Tab until the element with this id has the focus."""
        for _ in range(60):
            if self.tab.value("document.activeElement.id") == name:
                return
            self.tab.press("Tab")
        raise AssertionError(f"Tab never reaches {name}")

    def fill(self, dialog, **fields):
        for name, text in fields.items():
            field = _query(f"#{dialog} [name={name}]")
            self.tab.value(f"{field}.value = {json.dumps(text)}")
            self.tab.value(f"{field}.dispatchEvent(new Event('change'))")

    def paste(self, text, **fields):
        self.click("#paste")
        self.fill("paster", text=text, **fields)
        self.click("#paster .primary")

    def texts(self, selector):
        found = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return self.tab.value(f"{found}.map(each => each.textContent)")

    def text(self, selector):
        (found,) = self.texts(selector)
        return found

    def rows(self):
        """Read in one step, since the page may be drawn again between two."""
        parts = iter(self.texts("button.row .code, button.row .words"))
        return list(zip(parts, parts, strict=True))


def _query(selector):
    return f"document.querySelector({json.dumps(selector)})"
