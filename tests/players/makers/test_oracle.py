import json
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

HONEST = """
secret = {secret}
for line in sys.stdin:
    black = sum(int(color) == held for color, held in zip(line.split(","), secret))
    print({reply}, flush=True)
"""


@pytest.fixture
def oracle(tmp_path):
    """The command that runs a Python program."""

    def command(source):
        script = tmp_path / "my oracle.py"
        script.write_text(f"import os, subprocess, sys, time\n{source}")
        return shlex.join([sys.executable, "-S", str(script)])

    return command


def wait_until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return state.strip()[:1] in ("", "Z")


@pytest.mark.parametrize("reply", ["black", r'f"\ufeff {black}\r"'])
def test_an_honest_oracle_is_solved_with_a_new_process_each_game(cli, oracle, reply):
    secret = [(7 * peg + 3) % 12 for peg in range(12)]
    command = oracle(HONEST.format(secret=secret, reply=reply))
    assert cli("run", "perm:12", "--oracle", command, "--json").json["secret"] == secret
    assert cli("run", "perm:12", "--oracle", command, "--trials", 2, "--json").json["solved"] == 2


@pytest.mark.parametrize("separator", [",", " ", ", "])
def test_black_and_white_answers(cli, oracle, separator):
    reply = f'str(black) + "{separator}" + str(4 - black)'
    command = oracle(HONEST.format(secret=[2, 0, 3, 1], reply=reply))
    assert "secret: 3142" in cli("run", "ab:4x4", "--oracle", command).out


def test_a_guess_longer_than_the_pipe_gets_through(cli, oracle):
    command = oracle("print(input().count('0'))")
    assert cli("run", "onemax:100000", "--oracle", command, "--json").json["worst"] == 1


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("sys.exit(3)", "guess 1 (0,1,2,3,4,5,6,7,8,9,10,11): the oracle exited with status 3"),
        ("input(); print(1, flush=True); input(); os.kill(os.getpid(), 9)", "guess 2"),
        ("os.close(1); time.sleep(60)", "closed its output"),
        ("print('hello')", "printed 'hello', which is not an answer"),
        ("print()", "printed ''"),
        ("print(-1)", "not an answer"),
        ("print('1.0')", "not an answer"),
        (r"os.write(1, b'\xff\x1b[2J\n')", "not an answer"),
        ("print(13)", "13 cannot occur"),
        ("print('1,0')", "needs one count"),
        ("while True: os.write(1, b'1' * 99)", "no end of line"),
        ("for _ in sys.stdin: print(5, flush=True)", "no secret fits them all up to guess 3"),
        ("for _ in sys.stdin: print(0, flush=True)", "contradict each other"),
        ("for _ in sys.stdin: print(1, flush=True)", "contradict each other"),
        ("print(1); print(12, flush=True); sys.stdin.read()", "guess 1 (0,1,2,"),
    ],
)
def test_a_faulty_oracle_gets_one_line(cli, oracle, source, fault):
    outcome = cli("run", "perm:12", "--oracle", oracle(source))
    assert outcome.refused(fault), outcome.err
    assert "guess" in outcome.err


@pytest.mark.parametrize("game", ["perm:12", "onemax:100000"])
def test_an_oracle_that_hangs_times_out_even_if_it_never_reads(cli, oracle, game):
    outcome = cli("run", game, "--oracle", oracle("time.sleep(60)"), "--oracle-timeout", 0.2)
    assert outcome.refused("timed out")
    assert "guess 1 " in outcome.err


def with_child(pids: Path, rest: str) -> str:
    return f"""
child = subprocess.Popen(["sleep", "60"], stdout=subprocess.DEVNULL)
open({str(pids)!r}, "w").write(f"{{os.getpid()}} {{child.pid}}")
{rest}
"""


@pytest.mark.parametrize("rest", ["print(3)", "print(9, flush=True); time.sleep(60)", "pass"])
def test_nothing_that_the_oracle_started_is_left(cli, oracle, tmp_path, rest):
    pids = tmp_path / "pids"
    cli("run", "onemax:3", "--oracle", oracle(with_child(pids, rest)))
    assert len(pids.read_text().split()) == 2
    wait_until(lambda: all(map(has_ended, pids.read_text().split())))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_ends_its_oracle(oracle, tmp_path, number):
    pids = tmp_path / "pids"
    command = oracle("input()" + with_child(pids, "time.sleep(60)"))
    with subprocess.Popen(
        [sys.executable, "-m", "keypeg", "run", "onemax:30", "--oracle", command],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        wait_until(lambda: pids.exists() and pids.read_text())
        run.send_signal(number)
    assert run.returncode == 130
    wait_until(lambda: all(map(has_ended, pids.read_text().split())))


def test_the_transcript_of_a_failed_game_is_kept(cli, oracle, tmp_path):
    file = tmp_path / "rows.jsonl"
    cli("run", "perm:12", "--oracle", oracle("print(2); print('x')"), "--transcript", file)
    *_, row, error = map(json.loads, file.read_text().splitlines())
    assert row == {"guess": list(range(12)), "answer": "2"}
    assert "guess 2" in error["error"]


def test_the_command_gets_no_shell(cli, tmp_path):
    assert cli("run", "perm:3", "--oracle", f"echo 1 > {tmp_path}/x").refused("not an answer")
    assert not (tmp_path / "x").exists()


@pytest.mark.parametrize(
    ("command", "fault"), [("", "empty"), ("'open", "quotation"), ("./absent", "cannot start")]
)
def test_a_command_that_cannot_run(cli, command, fault):
    assert cli("run", "perm:3", "--oracle", command).refused(fault)


JUDGE = """
for line in sys.stdin:
    guess = {split}
    assert len(guess) == 4, line
    black = sum(peg == held for peg, held in zip(guess, "{secret}"))
    white = len(set(guess) & set("{secret}")) - black
    print({reply}, flush=True)
"""


@pytest.mark.parametrize(
    ("reply", "options"),
    [
        ('f"{black}A{white}B"', []),
        ('f"{black}{white}"', []),
        ('f"{white} cows and {black} bulls."', []),
        ('"X" * black + "O" * white or "-"', ["--marks", "XO"]),
        ("white, black", ["--answers", "swapped"]),
        ("black + white, black", ["--answers", "total-first"]),
    ],
)
def test_answers_in_the_notations_of_hint(cli, oracle, reply, options):
    command = oracle(JUDGE.format(split="line.strip().split(',')", secret="5031", reply=reply))
    found = cli("run", "ab:4x6", "--oracle", command, *options, "--json")
    assert found.json["secret"] == [5, 0, 3, 1]


@pytest.mark.parametrize(
    ("game", "secret", "split", "options"),
    [
        ("ab:4x10", "0718", "line.strip()", ["symbols"]),
        ("ab:4x6", "6142", "line.split()", ["spaced"]),
        ("ab:4x6", "YRPG", "line.strip()", ["symbols", "--symbols", "RGBYOP"]),
    ],
)
def test_guesses_in_symbols(cli, oracle, game, secret, split, options):
    command = oracle(JUDGE.format(split=split, secret=secret, reply="black, white"))
    found = cli("run", game, "--oracle", command, "--oracle-guesses", *options)
    assert f"secret: {secret}" in found.out


def test_an_ambiguous_answer_and_options_without_an_oracle(cli, oracle):
    assert cli("run", "ab:4x6", "--oracle", oracle("print('2B')")).refused("give --marks")
    assert cli("run", "ab:4x6", "--oracle-guesses", "symbols").refused("are for --oracle")


def test_only_an_oracle_needs_posix(cli, oracle, monkeypatch):
    for name in ["signal.SIGHUP", "signal.SIGKILL", "os.killpg", "os.set_blocking"]:
        monkeypatch.delattr(name)
    monkeypatch.delattr("selectors.PollSelector")
    assert cli("run", "mm:3x3", "--json").json["solved"] == 1
    assert cli("run", "mm:3x3", "--oracle", oracle("pass")).refused("needs a POSIX system")
