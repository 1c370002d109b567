// The board: the hidden secret, the rows, the clues and how the game has ended.

import {drawComposer} from "./composer.js";
import {
  button, byId, counted, drawAnswer, drawCode, element, fill, unseen, withAttributes,
} from "./draw.js";

const INVITATIONS = {
  advise: "Enter each guess that you played, and the answer that it got.",
  answer: "Think of a secret, and answer each of my guesses.",
};

export function drawBoard(game) {
  const {view, draft} = game;
  const rows = view.rows.map((row, at) => drawRow(game, row, at));
  if (draft) rows[draft.at] = drawComposer(game);
  byId("board").classList.toggle("long", view.pegs > 5);
  byId("board").classList.toggle("marked", view.marksPegs);
  fill(byId("shield"), view.mode === "guess" ? drawSecret(game) : INVITATIONS[view.mode]);
  fill(byId("rows"), rows);
  fill(byId("clues"), view.clues.map((clue, at) => drawClue(game, clue, at)));
  fill(byId("outcome"), drawOutcome(game));
}

/** A button that gives the row the answer of the mend. */
export function drawMend(game, mend, id) {
  const row = game.view.rows[mend.at];
  const apply = () => game.change("row", {at: mend.at, guess: row.guess, picks: mend.answer.picks});
  const remark = [`instead of ${row.answer.words}`, mend.then].filter(Boolean).join("; ");
  return button(
    "button.mend", id, apply,
    element("b", `Row ${mend.at + 1} `),
    game.view.marksPegs && drawCode(game.view, row.guess, mend.answer.picks),
    drawAnswer(mend.answer),
    element("small", ` ${remark}`),
  );
}

function drawSecret(game) {
  const {view, review} = game;
  const tile = view.colors[0].paint ? "" : ".tile";
  const covered = Array.from({length: view.pegs}, () => element(`span.peg.covered${tile}`, "?"));
  const secret = review?.secret ? drawCode(view, review.secret) : element("span.code", covered);
  const opponents = [["Fair", false], ["Devil", true]].map(([name, devil]) => {
    const choose = () => devil === view.devil || game.change("opponent", {devil});
    const made = button("button", name.toLowerCase(), choose, name);
    return withAttributes(made, {"aria-pressed": devil === view.devil});
  });
  const group = {role: "group", "aria-label": "Codemaker; changing it starts a new game"};
  return element(
    "div.row", unseen("The secret: "), element("span.number"), secret,
    withAttributes(element("span.switch", opponents), group),
  );
}

function drawRow(game, row, at) {
  const inConflict = game.advice?.conflict?.includes(at);
  const drawn = button(
    inConflict ? "button.row.conflict" : "button.row", `row-${at}`, () => game.openRow(at),
    element("span.number", unseen("Edit row "), `${at + 1}`),
    drawCode(game.view, row.guess, row.answer.picks),
    drawAnswer(row.answer),
    inConflict ? conflictFlag() : element("span.edit", "Edit"),
  );
  return element("li", drawn);
}

function drawClue(game, clue, at) {
  const inConflict = game.advice?.conflictClues?.includes(at);
  const remove = () => game.change("remove-clue", {at});
  return element(
    inConflict ? "li.row.conflict" : "li.row",
    element("span.clue", clue),
    inConflict && conflictFlag(),
    button("button", `clue-${at}`, remove, "Remove", unseen(` the clue: ${clue}`)),
  );
}

function conflictFlag() {
  return element("span.flag", "in conflict");
}

function drawOutcome(game) {
  const {view, advice} = game;
  if (advice?.deadEnd) {
    const [likeliest] = advice.mends;
    return element(
      "div.dead-end",
      element("h2", likeliest ? "No secret fits. Likeliest mend:" : "No secret fits."),
      likeliest && drawMend(game, likeliest, "likeliest"),
    );
  }
  // A win that was typed in is believed only once some secret is known to fit.
  if (!view.over || (view.mode !== "guess" && game.isWorking)) return [];
  const again = button("button.primary", "again", () => game.change("new"), "Play again");
  return [element("h2.ending", ending(view)), again];
}

function ending(view) {
  const guesses = counted(view.rows.length, "guess", "guesses");
  if (!view.won) return view.givenUp ? "You gave up." : "No turns are left.";
  return `${view.mode === "answer" ? "I" : "You"} found it in ${guesses}.`;
}
