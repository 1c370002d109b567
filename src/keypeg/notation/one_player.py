"""Refuses the rows of two players or two games, since each may have another secret."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from keypeg.game.errors import InputError, quoted
from keypeg.notation.legend import verdict_of
from keypeg.notation.tokens import Token, words_in
from keypeg.notation.vocabulary import Kind

_ONE_PLAYER = "each may have another secret, so give one player's rows, one to a line"
_SIDE_BY_SIDE = f"two players' games seem to stand side by side: {_ONE_PLAYER}"
_PLAYER = re.compile(
    r"player|spieler|joueur|jugador|игрок|user|team|guesser|(?:code)?(?:breaker|maker)|setter"
)
_PLAYER_TITLE = re.compile(r"who|by|side|person|(?:user|nick)?name|nom|nombre|имя")
_UNSPACED_PLAYER = re.compile("玩家|プレイヤー|플레이어")
_PRONOUNS = {
    **dict.fromkeys(["i", "me", "my"], "me"),
    **dict.fromkeys(["you", "your"], "you"),
    **dict.fromkeys(["he", "his"], "he"),
    **dict.fromkeys(["she", "her"], "she"),
    **dict.fromkeys(["they", "their"], "they"),
}
_RIVAL = re.compile(r"opponent|computer|cpu|bot|ai|friend|enemy|rival")
_NO_NAME = re.compile(
    r"first|second|third|\w+(?:[rfxn]|gh)th|seventh|st|nd|rd|th|next|last|final|finally|later"
    r"|again|after|start|opening|opener|enter|new|ok|okay|hi|hello|hmm|thanks|edit|update|notes?"
    r"|info|debug|warn|warning|trace|log|today|yesterday|\w+day|s"
)
_MOST_WORDS_IN_NAME = 2
_GAME = r"game|puzzle|level|match|session|season|lock|board|spiel|partie|partida|jeu|juego|игра"
_GAME_TITLE = re.compile(
    rf"(?:{_GAME}|游戏|遊戲|ゲーム|게임)[\W_]*(?:id|no|nr|num|number|name)?\W*|secret|solution|target",
    re.IGNORECASE,
)
_GAME_LABEL = re.compile(rf"\b(?:{_GAME})(?:[ _]?id)?\W{{0,3}}(\d+|[a-z]\b)", re.IGNORECASE)


class Origin(NamedTuple):
    """What a row says of who guessed it, and in which game. `lead` stands before its guess."""

    player: "Player | None" = None
    game: str = ""
    lead: str = ""


class Player(NamedTuple):
    """A name that is not `sure`, such as `A` or `x1`, may just label its row."""

    key: str
    name: str
    sure: bool = True


def player_in(lead: str) -> Player | None:
    """Who guesses, by the words before a guess: `Alice:`, `Player 2`, `Your guess`."""
    words = words_in(lead)
    for word, following in pairwise(words):
        if _PLAYER.fullmatch(word.text) and following.kind in (Kind.NUMBER, Kind.UNKNOWN):
            name = lead[word.start : following.end]
            return Player(f"{word.text} {following.text}", name)
    names = [word for word in words if _may_be_name(word)]
    pronoun = next((word for word in words if word.text in _PRONOUNS), None)
    if pronoun:
        # `Alice: I guess` and `my opponent` name somebody, but `luckily I tried` does not.
        names = [
            word
            for word in names
            if _RIVAL.fullmatch(word.text) or ":" in lead[word.end : pronoun.start]
        ]
    if pronoun and not names:
        return Player(_PRONOUNS[pronoun.text], lead[pronoun.start : pronoun.end])
    if not names or len(lead[names[0].start : names[-1].end].split()) > _MOST_WORDS_IN_NAME:
        return None
    digits = re.split(r"\D", lead[names[-1].end :])[0]
    key = " ".join(word.text for word in names) + digits
    name = lead[names[0].start : names[-1].end] + digits
    return Player(key, name, sure=len(name) > 1 and not digits)


def player_heading(text: str) -> Player | None:
    """The player whose rows follow a line such as `Alice` or `Bob's guesses:`."""
    is_heading = re.fullmatch(r"\W*[^\W\d]+(?:'s \w+)?[\s:,;*=\]-]*", text)
    return player_in(text) if is_heading and not text.islower() else None


def player_in_cells(titles: Sequence[str], cells: Sequence[str], guess: int) -> Player | None:
    """Who guesses in a table's row, whose guess starts in the column `guess`."""
    named = [cell for title, cell in zip(titles, cells, strict=False) if _titles_players(title)]
    if any(named):
        name = " ".join(filter(None, named))
        return Player(name.casefold(), name)
    player = player_in(" ".join(cells[:guess]))
    return player._replace(sure=False) if player else None


def game_in(lead: str) -> str:
    """Which game a row belongs to, by words such as `Game 2` before its guess."""
    match = _GAME_LABEL.search(lead)
    return match[1] if match else ""


def game_in_cells(titles: Sequence[str], cells: Sequence[str]) -> str:
    """Which game a table's row belongs to, by the columns that it does not use."""
    named = [
        cell for title, cell in zip(titles, cells, strict=False) if _GAME_TITLE.fullmatch(title)
    ]
    return " ".join(filter(None, named)) or game_in(" ".join(cells))


def require_one_game(rows: Sequence[tuple[str, Origin]]) -> None:
    """`rows` holds the place of each row, and where it comes from."""
    games = [(where, origin.game) for where, origin in rows if origin.game]
    for where, game in games:
        first = games[0][1]
        if game.casefold() != first.casefold():
            raise InputError(
                f"{where}: the rows are of the games {quoted(first)} and {quoted(game)}: "
                "give one game at a time"
            )
    _require_one_name(rows)
    _require_no_unnamed_rival(rows)


def _require_no_unnamed_rival(rows: Sequence[tuple[str, Origin]]) -> None:
    """Beside `Computer guess:`, a plain `Guess:` is somebody else's."""
    named = [at for at, (_, origin) in enumerate(rows) if origin.player and origin.player.sure]
    unnamed = [at for at, (_, origin) in enumerate(rows) if origin.player is None]
    if not named or not unnamed:
        return
    player = rows[named[0]][1].player
    assert player is not None
    takes_over = named[-1] > unnamed[0]
    labelled = any(_is_plain_label(rows[at][1].lead) for at in unnamed)
    if player.key in _PRONOUNS.values():
        # A story may say `I` in some rows only.
        differ = labelled and all(_is_plain_label(rows[at][1].lead) for at in named)
    else:
        differ = takes_over or labelled or bool(_RIVAL.fullmatch(player.key))
    if differ:
        where = rows[max(named[0], unnamed[0])][0]
        raise InputError(
            f"{where}: {quoted(player.name)} guesses in some rows only: {_ONE_PLAYER}; "
            "if they share one secret, take the name away"
        )


def _is_plain_label(lead: str) -> bool:
    """`Guess 2:` or `My guess:`, unlike `Second guess:` or `and then I tried`."""
    words = [word for word in words_in(lead) if word.text not in _PRONOUNS and not word.is_digits]
    is_prose = any(word.text == "i" for word in words_in(lead)) and ":" not in lead
    return [word.kind for word in words] == [Kind.GUESS] and not is_prose


def _require_one_name(rows: Sequence[tuple[str, Origin]]) -> None:
    named = [(where, origin.player) for where, origin in rows if origin.player]
    recurs = len({player.key for _, player in named}) < len(named)
    named = [(where, player) for where, player in named if player.sure or recurs]
    for where, player in named:
        first = named[0][1]
        if player.key != first.key:
            raise InputError(
                f"{where}: {quoted(first.name)} and {quoted(player.name)} both guess: "
                f"{_ONE_PLAYER}; if they share one secret, take the names away"
            )


def require_one_column(rows: Sequence[tuple[str, str]]) -> None:
    """Refuse lines of two rows each, unless they are sentences. `rows` holds places and lines."""
    lines = Counter(rows)
    pairs = [
        where
        for (where, text), count in lines.items()
        if count == 2 and all(word.kind is not Kind.FILLER for word in words_in(text))
    ]
    if len(pairs) > 1:
        raise InputError(f"{pairs[0]}: {_SIDE_BY_SIDE}")


def require_one_game_in_titles(text: str) -> None:
    """Refuse a header with two pairs of a guess and its answer."""
    cells = [cell for cell in re.split(r"[\t;,|\u2502]| {2,}", text) if words_in(cell)]
    cells = cells if len(cells) > 1 else text.split()
    if re.search(r"\d\d|[.!?]\s*$", text) or any(re.match(r"\W*\d", cell) for cell in cells):
        return
    answers = [(at, word) for at, cell in enumerate(cells) if (word := _answer_title(cell))]
    columns = {at for at, _ in answers}
    for (left, one), (right, other) in combinations(answers[:20], 2):
        between = [cells[at] for at in range(left, right) if at not in columns]
        if not left or not between or max(len(words_in(cell)) for cell in cells) > 4:
            continue
        guesses = any(
            word.kind is Kind.GUESS or _RIVAL.fullmatch(word.text)
            for word in words_in(" ".join(between))
        )
        if one.text == other.text or (guesses and one.kind is other.kind):
            raise InputError(_SIDE_BY_SIDE)


def _answer_title(cell: str) -> Token | None:
    """The word that makes a title that of an answer."""
    kind = verdict_of(cell) or Kind.ANSWER
    return next((word for word in words_in(cell) if word.kind is kind), None)


def _may_be_name(word: Token) -> bool:
    is_word = word.kind is Kind.UNKNOWN and word.text[0].isalpha()
    return is_word and word.text not in _PRONOUNS and not _NO_NAME.fullmatch(word.text)


def _titles_players(title: str) -> bool:
    words = words_in(title)
    if any(word.kind in (Kind.ANSWER, Kind.PEG) for word in words) or verdict_of(title):
        return False
    named = any(_PLAYER.fullmatch(w.text) or _PLAYER_TITLE.fullmatch(w.text) for w in words)
    is_guess = any(w.kind is Kind.GUESS for w in words) and words[-1].text != "by"
    return (named and not is_guess) or bool(_UNSPACED_PLAYER.fullmatch(title))
