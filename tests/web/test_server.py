"""`keypeg web` as a command and as a server, without a browser."""

import base64
import json
import os
import signal
import socket
import sys
from contextlib import closing
from pathlib import Path

import psutil
import pytest
from web_helpers import MASTERMIND, SLOW, eventually, position, running_server

from keypeg.game.rules import FAMILIES
from keypeg.web.limits import MAX_REQUEST_BYTES, MAX_TABLES

ROW = {"at": 0, "guess": [0, 0, 1, 1], "picks": [1, 0]}


def encoded(data):
    return base64.b64encode(data).decode()


def slow_advice(server):
    """A table, the connection that waits for its advice, and the process that works on it.

    The process is suspended, so that it cannot end by itself.
    """
    view = server.call("open", **SLOW)
    asking = server.start("POST", "/api/report", json.dumps(position(view) | {"report": "advice"}))
    (job,) = eventually(server.jobs)
    job.suspend()
    return view, asking, job


def has_ended(job):
    try:
        return job.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_it_listens_on_loopback_only(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    listening = [each.laddr for each in sockets if each.status == psutil.CONN_LISTEN]
    assert listening == [("127.0.0.1", server.port)]


@pytest.mark.parametrize(
    "host", ["example.test", "example.test:{}", "127.0.0.1.example.test:{}", "127.0.0.1:1"]
)
def test_another_host_is_refused(server, host):
    host = host.format(server.port)
    assert server.request("GET", "/", headers={"Host": host, "Origin": None}).status == 403
    headers = {"Host": host, "Origin": f"http://{host}"}
    assert server.request("POST", "/api/offers", "{}", headers).status == 403


@pytest.mark.parametrize("origin", [None, "null", "http://example.test", "http://127.0.0.1:1"])
def test_another_origin_is_refused(server, origin):
    assert server.request("POST", "/api/offers", "{}", {"Origin": origin}).status == 403


def test_localhost_is_its_other_name(server):
    host = f"localhost:{server.port}"
    headers = {"Host": host, "Origin": f"http://{host}"}
    assert server.request("POST", "/api/offers", "{}", headers).status == 200


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/", 200),
        ("/pegs.css", 200),
        ("/server.py", 404),
        ("/../server.py", 404),
        ("/api/show", 405),
    ],
)
def test_only_the_pages_files_are_served_and_all_under_the_policy(server, path, status):
    reply = server.request("GET", path)
    policy = reply.headers["Content-Security-Policy"]
    assert reply.status == status
    assert policy.startswith("default-src 'none'") and "unsafe" not in policy


def test_a_request_past_the_limit_is_refused_before_it_is_sent(server):
    length = {"Content-Length": str(MAX_REQUEST_BYTES + 1)}
    reply = server.request("POST", "/api/open", headers=length)
    assert reply.status == 413 and "6 MB" in reply.text


@pytest.mark.parametrize("body", [b"", b"[]", b"\xff", b"[" * 100_000], ids=range(4))
def test_a_body_that_is_no_object_is_refused(server, body):
    reply = server.request("POST", "/api/open", body)
    assert reply.status == 400 and "not a JSON object" in reply.text


@pytest.mark.parametrize(
    ("form", "reason"),
    [
        ({"pegs": "33"}, "limits are 32 pegs and 100 colours"),
        ({"pegs": "4.5"}, "whole number"),
        ({"pegs": 4}, "pegs cannot be 4"),
        ({"colors": ""}, "give the numbers"),
        ({"family": "ab", "pegs": "7"}, "more pegs than colours"),
        ({"seconds": "31"}, "up to 30 seconds"),
        ({"seconds": "1,5"}, "such as 2.5"),
        ({"guesses": "best"}, "best"),
        ({"symbols": "RGB"}, "3 symbols are given for 6"),
        ({"words": "words.txt"}, "not Base64"),
        ({"words": "", "pegs": "", "colors": ""}, "empty"),
        ({"words": encoded(b"cat dog"), "pegs": ""}, "both pegs and colours"),
        ({"words": encoded(b"a" * (4 * 2**20 + 1))}, "limit of 4 MB"),
    ],
)
def test_a_bad_form_gets_its_reason(server, form, reason):
    assert reason in server.call("open", **MASTERMIND | form)["error"]


@pytest.mark.parametrize(
    ("action", "details"),
    [
        ("row", ROW | {"at": -1}),
        ("row", ROW | {"at": 1}),
        ("row", ROW | {"guess": [0, 0, 1]}),
        ("row", ROW | {"guess": [0, 0, 1, 7]}),
        ("row", ROW | {"guess": [0, 0, 1, True]}),
        ("row", ROW | {"picks": [1]}),
        ("row", ROW | {"picks": [3, 1]}),
        ("guess", ROW),
        ("paste", {"text": "\ud800 1,0"}),
        ("remove-row", {"at": 0}),
        ("rule", {"rule": "swapped"}),
        ("undo", {}),
        ("dance", {}),
    ],
)
def test_a_bad_change_leaves_the_table_as_it_was(server, action, details):
    view = server.call("open", **MASTERMIND)
    assert server.change(view, action, **details)["status"] == 400
    assert server.call("show", table=view["table"]) == view


def test_a_change_to_rows_that_have_changed_is_refused(server):
    view = server.call("open", **MASTERMIND)
    assert len(server.change(view, "row", **ROW)["rows"]) == 1
    assert server.change(view, "undo")["status"] == 409


def test_the_secret_is_not_told_before_the_end(server):
    view = server.call("open", **MASTERMIND, mode="guess")
    assert "waits for the end" in server.call("report", **position(view), report="review")["error"]
    view = server.change(view, "give-up")
    assert len(server.call("report", **position(view), report="review")["secret"]) == 4


def test_the_form_offers_every_family(server):
    assert tuple(server.call("offers")["families"]) == FAMILIES


def test_the_table_that_was_used_longest_ago_goes_first(server):
    used, idle = (server.call("open", **MASTERMIND)["table"] for _ in range(2))
    server.call("show", table=used)
    for _ in range(MAX_TABLES - 1):
        server.call("open", **MASTERMIND)
    assert server.call("show", table=idle)["status"] == 404
    assert server.call("show", table=used)["table"] == used


def test_a_change_ends_the_work_on_the_old_rows_and_a_refused_one_does_not(server):
    view, asking, job = slow_advice(server)
    with closing(asking):
        assert server.change(view, "undo")["status"] == 400
        assert not has_ended(job)
        server.change(view, "row", at=0, guess=[0, 1, 2, 3, 4], picks=[1, 1])
        assert asking.getresponse().status == 409
    assert has_ended(job)


def test_leaving_ends_the_work(server):
    _, asking, job = slow_advice(server)
    asking.close()
    assert eventually(lambda: has_ended(job))


def test_ctrl_c_ends_it_quietly_even_at_work():
    with running_server("--no-open") as server:
        _, asking, job = slow_advice(server)
        with closing(asking):
            os.killpg(server.process.pid, signal.SIGINT)
            assert server.process.wait() == 130
        assert has_ended(job) and server.process.stderr.read().strip() == ""


def test_a_server_that_is_killed_leaves_no_work_behind():
    with running_server("--no-open") as server:
        _, asking, job = slow_advice(server)
        with closing(asking):
            server.process.kill()
            job.resume()
            assert eventually(lambda: has_ended(job))


def test_jobs_import_nothing_from_the_working_directory(tmp_path, monkeypatch):
    (tmp_path / "numpy.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    with running_server("--no-open") as server:
        assert server.call("open", **MASTERMIND)["title"] == "Mastermind"


def test_it_opens_the_named_game_in_the_browser(tmp_path):
    browser = tmp_path / "browser"
    browser.write_text(
        f"#!{sys.executable}\nimport sys\nopen(__file__ + '.log', 'w').write(sys.argv[1])"
    )
    browser.chmod(0o755)
    log = Path(f"{browser}.log")
    with running_server("bulls-and-cows", BROWSER=str(browser)) as server:
        assert eventually(lambda: log.exists() and log.read_text()) == f"{server.origin}/"
        assert server.call("open", **server.call("offers")["first"])["title"] == "Bulls and Cows"


def test_refusals(cli):
    assert cli("web", "chess").refused("not a game")
    assert cli("web", "onemax:33").refused("too large for the page")
    assert cli("web", "--port", "65536").refused("--port")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert cli("web", "--port", taken.getsockname()[1]).refused("already in use")
