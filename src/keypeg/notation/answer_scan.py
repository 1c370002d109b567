"""Takes an answer apart, before its marks are given a meaning. Every token must have a part."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from keypeg.game.rules import Game
from keypeg.notation.answer_counts import Counts, counted, label_of
from keypeg.notation.text import plain
from keypeg.notation.tokens import LABELS, SIDES, VERDICTS, Token, tokenize, words_in
from keypeg.notation.vocabulary import B_BESIDE, EITHER, MARKS, Kind

_EMPTY_KEYS = "-._\u00b7\u2205"
_ARROW = re.compile(r"[-=]+>")
_TIMES = re.compile(r"(?<=\d)x (?=[a-z]{3})|(?<=[a-z]{3}) x(?=\d)")
_NAMED_PAIR = re.compile(
    r"(?:\w+ )?(?=\(|\w+/)\(?(\w+) ?[,/] ?(\w+)\)? ?[:=?]? *\(?(\d+) ?[-,/ ] ?(\d+)\)?\.?"
)
_IN_TURN = r"\3 \1, \4 \2"
_ASIDE = re.compile(r"\s+\([^()]*\)\W*")
_REMARK = re.compile(r"[])]?\s*[-,;|(\t!.][^,;/|]*[\s,;|]*")
_IDLE = LABELS | {Kind.FILLER, Kind.PEG, Kind.VERB, Kind.AMONG, Kind.PUNCTUATION}
_EDGES = ' \t,;:|"'


@dataclass(frozen=True)
class Written:
    """Bare `numbers`, or `counts` by label, or neither for an answer of no key pegs."""

    text: str
    numbers: tuple[int, ...] = ()
    counts: Counts = ()
    drawn: bool = False  # one mark or word for each key peg
    sentence: bool = False
    among: bool = False  # one count is said to be part of another
    b_means: frozenset[Kind] = frozenset()
    picture: "Written | None" = None  # the same answer, drawn beside the counts
    remark: str = ""
    unmatched: int | None = None  # a third bare number: the pegs that earn no key peg
    spelled: str = ""  # the answer's own text, in a kind that counts no key pegs
    signs: tuple[str, ...] = ()  # the marks as they were typed


class Scanner:
    """`defined` holds the marks and words whose meaning the user has fixed."""

    def __init__(self, game: Game, defined: dict[str, Kind]) -> None:
        self._game, self._defined = game, defined

    def scan(self, text: str) -> Written | None:
        """The parts of an answer, or None if `text` is in no known notation."""
        text = _ARROW.sub(" ", plain(text)).strip(_EDGES)
        text = _TIMES.sub(" ", text)
        if "-" not in self._defined:
            text = re.sub(r"^-+\s+(?=[^-\s])", "", text)
        return self._single(text) or self._with_picture(text) or self._named_pair(text)

    def scan_among_words(self, text: str, lead_in: bool) -> Written | None:
        """A whole answer with a remark after it, and with `lead_in` any words before it."""
        tokens = self._tokens(text)
        telling = [t for t in tokens if t.kind not in _IDLE and not _is_prose(t)]
        if not telling:
            return None
        start = telling[0].start if lead_in else 0
        end = telling[-1].end
        written = self.scan(text[start:end])
        if written is None:
            return None
        before, after = text[:start], text[end:]
        if not self._stands_alone(written, before, after):
            return None
        remark = f"{before.strip(_EDGES)} {after.lstrip(')]').strip(_EDGES)}"
        return replace(written, remark=remark.strip())

    def _stands_alone(self, written: Written, before: str, after: str) -> bool:
        """Whether unknown words beside an answer can neither add to it nor name its numbers."""
        if written.drawn:
            return not words_in(before) and bool(_ASIDE.fullmatch(after))
        if not written.numbers:
            return len(written.counts) > self._game.whites
        if len(written.numbers) != 1 + self._game.whites or any(map(_is_prose, words_in(before))):
            return False
        return bool(_REMARK.fullmatch(after))

    def _single(self, text: str) -> Written | None:
        every = self._tokens(text)
        tokens = [token for token in every if token.kind not in _IDLE]
        if not tokens:
            last_word = max((t.end for t in every if t.kind is not Kind.PUNCTUATION), default=0)
            keys = text[last_word:].strip(_EDGES + "()[]='`\u2192")
            is_empty = keys not in ("", ".") and not keys.strip(_EMPTY_KEYS + " ")
            return Written(text) if is_empty else None
        # A long number is some code, and no count of pegs.
        if "?" in text or any(
            len(t.text) > 2 and t.value > max(self._game.pegs, 6) for t in tokens
        ):
            return None
        kinds = [token.kind for token in tokens]
        if kinds == [Kind.WIN]:
            return Written(text, counts=((Kind.EXACT, self._game.pegs),))
        if kinds == [Kind.NOTHING]:
            return Written(text)
        if set(kinds) == {Kind.NUMBER}:
            return self._bare(text, tokens, every)
        drawn = not {Kind.NUMBER, Kind.ALL} & set(kinds)
        counts = self._drawn(tokens) if drawn else counted(tokens, self._game.pegs)
        if not counts:
            return None
        names = {token.text if len(token.text) == 1 else token.text.rstrip("s") for token in tokens}
        return Written(
            text,
            counts=counts,
            drawn=drawn,
            sentence=any(t.kind is Kind.VERB and t.start > tokens[0].start for t in every),
            among=any(
                t.kind is Kind.AMONG or (t.text == "(" and t.start > tokens[0].start) for t in every
            ),
            b_means=frozenset(B_BESIDE[name] for name in names & B_BESIDE.keys()),
        )

    def _with_picture(self, text: str) -> Written | None:
        """`BW..  1 black, 1 white`."""
        parts = text.split(maxsplit=1)
        if len(parts) < 2 or parts[0].lower() == "a":
            return None
        picture, written = map(self._single, parts)
        if picture and written and (picture.drawn or not (picture.counts or picture.numbers)):
            in_words = written.counts and not written.drawn
            return replace(written, text=text, picture=picture) if in_words else None
        return None

    def _named_pair(self, text: str) -> Written | None:
        """`white/black: 2/1` or `Answer (bulls, cows)? 1 2`."""
        match = _NAMED_PAIR.fullmatch(text)
        if match is None:
            return None
        written = self._single(f"{text[: match.start(1)].rstrip('(')}{match.expand(_IN_TURN)}")
        return replace(written, text=text) if written and len(written.counts) == 2 else None

    def _bare(self, text: str, numbers: list[Token], every: list[Token]) -> Written | None:
        first, last = numbers[0], numbers[-1]
        if len(numbers) == 1 and not first.is_digits and not first.value:
            unanswered = any(t.kind is Kind.ANSWER and t.start > first.start for t in every)
            return None if unanswered else Written(text)
        words = [token for token in every if token.kind not in (Kind.NUMBER, Kind.PUNCTUATION)]
        pegs = self._game.pegs
        # After a guess of two pegs, the first of three numbers could be its second peg.
        three = self._game.whites and pegs > 2 and len(numbers) == 3
        three = three and sum(token.value for token in numbers) == pegs
        if len(numbers) > 2 + three:
            return None
        if any(t.start > first.start and t.text != "and" for t in words):
            return None
        if any(token.kind in (Kind.TITLE, Kind.GUESS, Kind.PEG) for token in words):
            return None
        # Beside a hole, numbers are pegs of a guess.
        if re.search(r"[<~%\u2264\u2265]|(?<!\S)_(?!\S)", text):
            return None
        if three:
            return Written(text, (first.value, numbers[1].value), unmatched=last.value)
        if self._game.whites and pegs < 10 and first is last and first.is_digits:
            digits = first.text if len(first.text) == 2 else [first.text]
            return Written(text, tuple(map(int, digits)))
        return Written(text, tuple(token.value for token in numbers))

    def _drawn(self, tokens: list[Token]) -> Counts | None:
        """`BWW-`, `black white white` or `Fermi Pico`."""
        for token in tokens:
            plural = len(token.text) > 1 and token.text.endswith("s")
            names_a_peg = token.kind in (*SIDES, Kind.MARK) and not plural and " " not in token.text
            if not names_a_peg and token.kind is not Kind.NOTHING:
                return None
        labels = (Kind.WRONG if t.kind is Kind.NOTHING else label_of(t) for t in tokens)
        spellings = {token.text for token in tokens}
        counts = Counter(labels)
        return tuple(counts.items()) if len(spellings) == len(counts) <= 3 else None

    def _tokens(self, text: str) -> list[Token]:
        """The tokens, with each mark on its own and given its side where it has one."""
        found = self._without_out_of(list(tokenize(text)))
        signs = self._signs(text, found)
        tokens = []
        for at, token in enumerate(found):
            name = token.text
            if _is_article(found, at):
                tokens.append(token._replace(kind=Kind.NUMBER, value=1))
            elif token.kind in VERDICTS and len(name) > 1:
                tokens.append(token._replace(kind=self._defined.get(name.rstrip("s"), token.kind)))
            elif self._is_run_of_marks(token, text[token.start : token.end], signs):
                tokens += [self._mark(mark, token) for mark in name]
            else:
                tokens.append(token)
        return tokens

    def _is_run_of_marks(self, token: Token, typed: str, signs: str) -> bool:
        name = token.text
        if set(name) <= self._defined.keys():
            return True
        if name in "+-":
            return name in signs
        if typed.istitle() and set(name[1:]) & set("aeo"):
            return False  # a name, such as Bob
        marks = {*MARKS, *EITHER, *self._defined}
        unlisted = token.kind in (Kind.UNKNOWN, Kind.PUNCTUATION)
        return unlisted and set(name) <= marks and len(set(name)) <= 3

    def _mark(self, mark: str, run: Token) -> Token:
        kind = self._defined.get(mark) or MARKS.get(mark, Kind.MARK)
        return run._replace(kind=kind, text=mark)

    def _signs(self, text: str, tokens: list[Token]) -> str:
        """Which of + and - are marks here. Among words or letters they are punctuation."""
        if any(token.kind in VERDICTS or token.kind is Kind.UNKNOWN for token in tokens):
            return ""
        one_number = sum(token.kind is Kind.NUMBER for token in tokens) == 1
        signed = one_number and re.search(r"-[0-9]|[0-9]-", text)
        return "+-" if "+" in text or signed else ""

    def _without_out_of(self, tokens: list[Token]) -> list[Token]:
        """Drop the number of pegs from `2/5 correct` and `none of the three`."""
        pair = self._game.whites and not any(token.kind in VERDICTS for token in tokens)
        kept: list[Token] = []
        for token in tokens:
            if token.kind is Kind.NUMBER and token.value == self._game.pegs and not pair:
                before = [earlier for earlier in kept[-4:] if earlier.text != "the"][-2:]
                of = len(before) == 2 and before[1].text in ("/", "of", "out of")
                if of and before[0].kind is Kind.NUMBER:
                    del kept[kept.index(before[1]) :]
                    continue
            kept.append(token)
        return kept


def _is_prose(token: Token) -> bool:
    return token.kind is Kind.UNKNOWN and not token.is_digits


def _is_article(tokens: list[Token], at: int) -> bool:
    """The `a` of `a bull and a cow`, but not that of `1A`."""
    if tokens[at].text not in ("a", "an") or at + 1 == len(tokens):
        return False
    after_number = at > 0 and tokens[at - 1].kind is Kind.NUMBER
    following = tokens[at + 1]
    return not after_number and (following.kind in VERDICTS or following.kind is Kind.PEG)
