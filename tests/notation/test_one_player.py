"""Two players' games are never read as one."""

import pytest
from pasting import refusal, rows


@pytest.mark.parametrize(
    "text",
    [
        "Player,Guess,Black,White\nAlice,1122,1,0\nBob,3456,0,1",
        "Guess;Result;Name\n1122;1A0B;Alice\n3456;0A1B;Bob",
        "Round,Player,Guess,Result\n1,1,1122,1A0B\n1,2,3456,0A1B",
        "Turn,Guess,Result\nAlice,1122,1A0B\nBob,3456,0A1B\nAlice,1344,0A2B",
        "Alice,1122,1,0\nBob,3456,0,1",
        "guess,answer,guess,answer\n1122,1A0B,3456,0A1B",
        "Alice,,,Bob,,\nguess,black,white,guess,black,white\n1122,1,0,3456,0,1",
        "Alice,Result,Bob,Result\n1122,1A0B,3456,0A1B",
        "Guess,Result,Opponent,Score\n1122,1A0B,3456,0A1B",
        "1122,1,0,3456,0,1\n1344,0,2,5566,1,1",
        "Alice: 1122 1,0\nBob: 3456 0,1",
        "You: 1122 1,0\nComputer: 3456 0,1",
        "Alice: 1122\nBob: 1A0B\nBob: 3456\nAlice: 0A1B",
        "Player 1: 1122 1,0\nPlayer 2: 3456 0,1",
        "Your guess: 1122 1A0B\nComputer's guess: 3456 0A1B",
        "[12:01] user42: 1122 1A0B\n[12:02] user7: 3456 0A1B",
        "Alice\n1122 1,0\nBob\n3456 0,1",
        "Guess: 1122 1,0\nComputer guess: 3456 0,1",
        "Computer guess: 1122 1,0\nGuess: 3456 0,1",
        "Guess: 1122\nResult: 1A0B\nComputer guess: 3456\nResult: 0A1B",
        "Bob's guess: 1122 1,0\nGuess 1: 3456 0,1",
        "Guess: 1122 1,0\nMy guess: 3456 0,1",
        "1122 1,0\nBob: 3456 0,1",
        "CPU 1122 1,0\n3456 0,1",
        "1122 1,0\nOpponent\n3456 0,1",
        "Player,Guess,Result\n,1122,1A0B\nComputer,3456,0A1B",
    ],
)
def test_two_who_guess_are_refused(text):
    assert "give one player's rows" in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        "Game,Guess,Black,White\n1,1122,1,0\n2,3456,0,1",
        "Game,Turn,Guess,Result\n1,1,1122,1A0B\n,2,1344,0A2B\n2,1,3456,0A1B",
        "guess;result;game_id\n1122;1A0B;x\n3456;0A1B;y",
        "Puzzle #,Guess,Result\n17,1122,1A0B\n18,3456,0A1B",
        "Spiel;Versuch;Schwarz;Weiß\n1;1122;1;0\n2;3456;0;1",
        "Secret,Guess,Result\n1355,1122,1A0B\n6111,3456,0A1B",
        "Game 1: 1122 1,0\nGame 2: 3456 0,1",
        "Game 1, turn 1: 1122 1,0\nGame 2, turn 1: 3456 0,1",
        "game=1 guess=1122 black=1 white=0\ngame=2 guess=3456 black=0 white=1",
    ],
)
def test_several_games_are_refused(text):
    assert "one game at a time" in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        "Player,Guess,Black,White\nAlice,1122,1,0\nalice,1344,0,2",
        "Alice: 1122\nBob: 1A0B\nAlice: 1344\nBob: 0A2B",
        "You: 1122\nComputer: 1 black\nYou: 1344\nComputer: 2 white",
        "Alice: 1122 1,0\n1344 0,2",
        "My first guess: 1122 1,0\nSecond guess: 1344 0,2",
        "Guess 1122 1,0\nThen I tried 1344 0,2",
        "Game,Guess,Black,White\n7,1122,1,0\n7,1344,0,2",
        "Game,Guess,Black,White\n7,1122,1,0\n,1344,0,2",
        "Day,Guess,Black,White\n1,1122,1,0\n2,1344,0,2",
        "First: 1122 1,0\nSecond: 1344 0,2",
        "My guess: 1122 1,0\nLuckily I tried 1344 0,2",
        "INFO guess=1122 black=1 white=0\nDEBUG guess=1344 black=0 white=2",
        "Guess,Result,Time,Notes\n1122,1A0B,12,Hm\n1344,0A2B,9,Close",
    ],
)
def test_one_who_guesses_is_read(text):
    assert rows(text) == ["1122 1,0", "1344 0,2"]
