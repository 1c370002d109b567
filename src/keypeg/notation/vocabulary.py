# ruff: noqa: RUF001
"""The words of the game, in one table by language.

Entries are parted by commas. In an entry, `a/b c` stands for `a c` and `b c`. Letter case and
accents do not matter, and the longest entry that fits is taken.
"""

from enum import Enum, auto


class Kind(Enum):
    """What a token does in a line."""

    EXACT = auto()
    MISPLACED = auto()
    NOTHING = auto()  # alone, no key pegs; after a number, pegs that earn none
    RIGHT = auto()  # in the secret, and perhaps in place
    TOTAL = auto()
    WRONG = auto()
    WIN = auto()
    NUMBER = auto()
    ALL = auto()
    OTHER = auto()
    NOT = auto()
    AMONG = auto()  # says that the next count is part of the one before
    VERB = auto()
    HEDGE = auto()  # makes a statement less than a fact
    RULE = auto()  # says something of the secret or the rows that keypeg cannot use
    GUESS = auto()
    ANSWER = auto()
    TURN = auto()
    TITLE = auto()
    PEG = auto()
    SECRET = auto()
    HOLE = auto()
    FILLER = auto()
    # These three are not in the table.
    MARK = auto()
    PUNCTUATION = auto()
    UNKNOWN = auto()


_PLACE = "place/places/position/positions/pos/spot/spots/location/locations/slot/slots/order"
_PLACED = "placed/positioned/located"
_THING = "colour/color/colours/colors/number/numbers/digit/digits/value/letter"

# A number as a key holds the words for that number.
LANGUAGES: dict[str, dict[Kind | int, str]] = {
    "English": {
        Kind.EXACT: f"""black/blacks/bull/bulls/exact/exacts/hit/hits/strike/strikes/red/reds,
            likeness/beam/beams/eat/eats/perfect, right/correct/proper/exact/same/good {_PLACE},
            well/correctly/rightly/properly/perfectly {_PLACED}, {_PLACED} correctly/right/well,
            in place/position, its/their place/places/position/positions/spot, its own place,
            where it belongs, where they belong, where it/they should be,
            right/correct {_THING} and/& {_PLACE}, {_PLACE} is/are right/correct,
            {_PLACE} right/correct""",
        Kind.MISPLACED: f"""white/whites/cow/cows/misplaced/blow/blows/ball/balls/bite/bites,
            near/close/partial/partials/elsewhere/mispositioned/displaced, somewhere else,
            near/pseudo hit/hits/miss/misses, out of {_PLACE}, {_PLACE} is/are wrong/incorrect,
            wrong/incorrect/different/another/other/bad {_PLACE}, {_PLACE} wrong/incorrect,
            wrongly/wrong/incorrectly/badly/improperly/ill {_PLACED},
            {_PLACED} wrongly/wrong/incorrectly""",
        Kind.NOTHING: "nil/miss/misses/out/outs",
        Kind.RIGHT: """right/correct/match/matches/matching/present,
            in the code/secret/combination/password/solution, belongs/belong to the code""",
        Kind.TOTAL: "total/common/overall",
        Kind.WRONG: "wrong/incorrect/absent",
        Kind.WIN: "you win/won, you got it, solved",
        Kind.ALL: "all/both/each/everything/every",
        Kind.OTHER: "other/another/others/rest",
        Kind.NOT: "not, isn't/aren't/doesn't/don't/isnt/arent",
        Kind.AMONG: "but/only/just/though/although/however/yet, of them/which/these/those",
        Kind.VERB: "is/are/was/were/sits/sit/stands/stand/appears/appear/occupies/occupy",
        Kind.HEDGE: """if/would/should/could/might/maybe/perhaps/probably/or/either/than/least/most,
            expected/expect/instead/unless/except/suppose/example/lie/lies/false/invalid, e.g""",
        Kind.RULE: """even/odd/prime/sum/product/greater/larger/smaller/higher/lower/divisible,
            ascending/descending/consecutive/adjacent/starts/begins/ends/contains/twice,
            includes/lying, add/adds up, a lie, is false,
            undo/undone/ignore/ignored/typo/correction,
            first/second/third/last/middle digit/number/peg/colour/color/letter""",
        Kind.GUESS: """guess/guesses/guessed/guessing/try/tries/tried/attempt/attempts/code/word,
            play/played/plays/input/entered/query/combination""",
        Kind.ANSWER: """answer/answers/feedback/result/results/score/scores/scored/response/reply,
            keys/output/got/get/gets/gave/gives/returns/returned/says/said, entry denied""",
        Kind.TURN: "row/turn/round/week/move/step/hint/hints/clue/clues/nr/ceremony/night/episode",
        Kind.TITLE: "game/puzzle/day/level/season/test/case/player/mastermind/lock",
        Kind.PEG: f"""peg/pegs/pin/pins/position/pos/slot/{_THING}/letters, peg/pin ( s ),
            key peg/pegs""",
        Kind.SECRET: "secret/solution/target, secret/hidden code/number/word",
        Kind.HOLE: "blank/empty/hole/gap/space/none/null",
        Kind.FILLER: """and/the/in/at/on/of/it/its/it's/they/they're/their/them/with/for/to/as/also,
            i/me/you/your/my/we/he/she/have/has/had/there/here/this/that/which/then/so/now/too,
            exactly/does, in/at a, out of, ( s )""",
        0: "no/none/nothing/zero/neither, not one/any, not a single",
        1: "one/single, a single",
        2: "two",
        3: "three",
        4: "four",
        5: "five",
        6: "six",
    },
    "Bagels": {
        Kind.EXACT: "fermi",
        Kind.MISPLACED: "pico/pica",
        Kind.NOTHING: "bagels/bagel",
    },
    "Russian": {
        Kind.EXACT: """бык/быка/быков/быки/чёрный/чёрных/чёрные/чёрная, на месте,
            на своём/своих месте/местах""",
        Kind.MISPLACED: """корова/коровы/коров/корову/белый/белых/белые/белая,
            не на месте, не на своём/своих месте/местах""",
        Kind.NOTHING: "мимо",
        Kind.RIGHT: "верна/верны/верная/верные/верных/верно/угадана/угаданы",
        Kind.TOTAL: "всего",
        Kind.NOT: "не",
        Kind.AMONG: "но/только, из них",
        Kind.GUESS: "попытка/догадка/число/вариант/комбинация",
        Kind.ANSWER: "ответ/результат",
        Kind.TURN: "ход/раунд",
        Kind.TITLE: "игра/игрок",
        Kind.PEG: "цифра/цифры/цифр",
        Kind.SECRET: "загадано/секрет",
        Kind.HOLE: "пусто/пустой/пустая",
        Kind.FILLER: "и/стоит/стоят",
        0: "ничего/нет/ноль, ни одна/одной/одного",
        1: "один/одна/одну",
        2: "два/две",
        3: "три",
        4: "четыре",
    },
    "Korean": {
        Kind.EXACT: "스트라이크/스트/검정",
        Kind.MISPLACED: "볼/흰색",
        Kind.NOTHING: "낫싱/아웃/없음/꽝",
        Kind.GUESS: "추측/입력/숫자/시도",
        Kind.ANSWER: "결과/판정",
        Kind.TURN: "회/회차/번째/차/라운드",
        Kind.TITLE: "게임/야구",
        Kind.SECRET: "정답",
        Kind.HOLE: "빈칸/공백",
        Kind.FILLER: "개/입니다",
    },
    "Japanese": {
        Kind.EXACT: "ヒット/イート/ストライク/黒, 位置/場所 も/が 正しい",
        Kind.MISPLACED: "ブロー/ブロウ/バイト/ボール/白, 位置/場所 が/は 違う",
        Kind.NOTHING: "なし/ハズレ/はずれ",
        Kind.RIGHT: "正しい/正しく",
        Kind.WRONG: "間違い",
        Kind.ALL: "すべて/全て/全部",
        Kind.GUESS: "予想/推測/入力/コール",
        Kind.ANSWER: "結果/判定",
        Kind.TURN: "回目/回/ターン/手目",
        Kind.TITLE: "ゲーム",
        Kind.SECRET: "正解",
        Kind.HOLE: "空白/空欄",
        Kind.FILLER: "個/つ/と/の/は/が/です",
    },
    "Chinese": {
        Kind.EXACT: "黑/公牛, 位置 对/對/正确/正確, 位置 也/都 对/對/正确/正確, 完全 正确/正確",
        Kind.MISPLACED: """白/母牛/奶牛, 位置 不对/不對/不正确/不正確/错/錯/错误/錯誤,
            位置都 不对/不對/不正确/不正確""",
        Kind.NOTHING: "全错/全錯/都不对/都不對/无/無",
        Kind.RIGHT: "对/對/正确/正確",
        Kind.NOT: "不",
        Kind.AMONG: "但/但是/只有/其中",
        Kind.GUESS: "猜/猜测/猜測/输入/輸入",
        Kind.ANSWER: "结果/結果/反馈/提示",
        Kind.TURN: "第/次/轮/輪/回合",
        Kind.TITLE: "游戏/遊戲",
        Kind.PEG: "数字/數字/号码/號碼",
        Kind.SECRET: "答案/谜底",
        Kind.HOLE: "空",
        Kind.FILLER: "个/個/且/而且/并且/和/有",
        0: "没有/沒有/没有一个/沒有一個/零",
        1: "一",
        2: "二/两/兩",
        3: "三",
        4: "四",
    },
    "German": {
        Kind.EXACT: """schwarz/schwarze/schwarzer/schwarzen/schwarzes/volltreffer/bulle/bullen,
            richtige/richtigen/richtiger stelle/position/platz, richtig platziert""",
        Kind.MISPLACED: """weiß/weiße/weißer/weißen/weißes/kuh/kühe, falsch platziert,
            falsche/falschen/falscher stelle/position/platz""",
        Kind.RIGHT: "richtig/richtige/korrekt",
        Kind.TOTAL: "insgesamt/gesamt",
        Kind.WRONG: "falsch",
        Kind.ALL: "alle/alles/beide",
        Kind.NOT: "nicht",
        Kind.AMONG: "aber/nur/davon",
        Kind.VERB: "ist/sind/steht/stehen",
        Kind.HEDGE: "oder/mindestens/höchstens/vielleicht",
        Kind.GUESS: "versuch/tipp/eingabe/kombination",
        Kind.ANSWER: "antwort/ergebnis/bewertung",
        Kind.TURN: "runde/zug/hinweis",
        Kind.TITLE: "spiel/spieler",
        Kind.PEG: "stift/stifte/farbe/farben/zahl/zahlen/ziffer/ziffern",
        Kind.SECRET: "lösung/geheimcode",
        Kind.HOLE: "leer",
        Kind.FILLER: "und/an/am/der/mal",
        0: "nichts/kein/keine/keiner",
        1: "ein/eine/einer/eins",
        2: "zwei",
        3: "drei",
        4: "vier",
    },
    "French": {
        Kind.EXACT: """noir/noirs/noire/noires/rouge/rouges/taureau/taureaux/bp,
            bien placé/placés/placée/placées, bonne place/position""",
        Kind.MISPLACED: """blanc/blancs/blanche/blanches/vache/vaches/mp,
            mal placé/placés/placée/placées, mauvaise place/position""",
        Kind.RIGHT: "corrects/correcte/correctes/bon/bons/bonne/bonnes",
        Kind.WRONG: "faux",
        Kind.ALL: "tous/tout",
        Kind.NOT: "pas",
        Kind.AMONG: "mais/dont/seulement",
        Kind.VERB: "est/sont/n'est",
        Kind.HEDGE: "ou/moins",
        Kind.GUESS: "essai/proposition/tentative/combinaison",
        Kind.ANSWER: "réponse/résultat",
        Kind.TURN: "tour/coup/indice",
        Kind.TITLE: "partie/jeu/joueur",
        Kind.PEG: "pion/pions/chiffre/chiffres/couleur/couleurs",
        Kind.HOLE: "vide/trou",
        Kind.FILLER: "et, à la",
        0: "rien/aucun/aucune",
        1: "un/une",
        2: "deux",
        3: "trois",
        4: "quatre",
    },
    "Spanish": {
        Kind.EXACT: """negro/negros/negra/negras/toro/toros/fija/fijas/muerto/muertos,
            bien colocado/colocados""",
        Kind.MISPLACED: """blanco/blancos/blanca/blancas/vaca/vacas/picas/herido/heridos,
            mal colocado/colocados""",
        Kind.RIGHT: "correcto/correctos",
        Kind.AMONG: "pero",
        Kind.VERB: "es/son/está/están",
        Kind.GUESS: "intento/jugada",
        Kind.ANSWER: "resultado/respuesta",
        Kind.PEG: "número/números/dígito/dígitos",
        Kind.HOLE: "vacío/hueco",
        Kind.FILLER: "y",
        0: "nada/ningún/ninguno",
        1: "uno",
        2: "dos",
        3: "tres",
    },
}

# Single characters that stand for a key peg. Tools use those in EITHER both ways.
MARKS = {
    **dict.fromkeys("ashkreб+●⚫■⬛•🐂", Kind.EXACT),
    **dict.fromkeys("wcк○⚪◯□⬜◦🐄", Kind.MISPLACED),
}
EITHER = ("b", "x", "o", "-")
# What B stands for in the notation that each of these belongs to.
B_BESIDE = {
    **dict.fromkeys(["w", "c", "black", "white", "bull", "cow"], Kind.EXACT),
    **dict.fromkeys(["a", "s", "h", "e", "strike", "ball", "blow", "eat", "bite"], Kind.MISPLACED),
}
