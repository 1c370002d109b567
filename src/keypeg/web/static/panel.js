// Beside the board: the advice, the odds, the mends for a dead end, and the review.

import {drawMend} from "./board.js";
import {button, byId, drawCode, drawPeg, element, fill, sentence, withAttributes} from "./draw.js";

const MENDS_UNFOLDED = 4;
const OPPONENTS = {
  fair: "The fair codemaker has picked a secret at random.",
  devil: "The devil has picked no secret. It gives the answer that keeps the most alive, " +
    "and never contradicts itself.",
};

export function drawPanel(game) {
  const hasLongSymbols = game.view.colors.some(color => [...color.symbol].length > 1);
  byId("panel").classList.toggle("spaced", hasLongSymbols);
  fill(byId("panel"), drawFailure(game), drawContents(game));
}

function drawContents(game) {
  const {view, advice, review} = game;
  if (review) return drawReview(view, review);
  if (advice) return advice.deadEnd ? drawDeadEnd(game) : drawAdvice(game);
  if (view.mode !== "guess" || game.isWorking) return [];
  return card(
    element("h2", "Find the secret"),
    element("p", OPPONENTS[view.devil ? "devil" : "fair"]),
    element("p.faint", "At the end, each of your moves is set beside the best that there was."),
  );
}

function card(...children) {
  return element("section.card", ...children);
}

function drawFailure(game) {
  if (!game.failure) return null;
  const retry = button("button", "retry", () => game.retry(), "Try again");
  return card(element("p", sentence(game.failure)), retry);
}

function drawAdvice(game) {
  const {view, advice} = game;
  const {best, alternative} = advice;
  const isMine = view.mode === "answer";
  return [
    card(
      element("h2.count", advice.count),
      best && drawChoice(game, best, isMine ? "My guess" : "Best guess", "best"),
      advice.inTime && element("p", advice.inTime),
      alternative && !isMine &&
        drawChoice(game, alternative, "Best that can be the secret", "alternative"),
      drawCandidates(view, advice),
    ),
    advice.odds && !view.won && drawOdds(view, advice.odds),
  ];
}

function drawCandidates(view, {candidates, unlisted}) {
  if (candidates.length === 0) return null;
  const items = candidates.map(code => element("li", drawCode(view, code)));
  const list = element("ul.candidates", items);
  if (!unlisted) return [element("h3", "What fits"), list];
  return element("details", element("summary", `The first ${candidates.length} that fit`), list);
}

function drawChoice(game, choice, title, id) {
  const use = () => game.useGuess(choice.guess);
  const canUse = game.view.mode !== "answer";
  const guess = element(
    "div.guess",
    drawCode(game.view, choice.guess),
    canUse && button("button", `use-${id}`, use, "Use"),
  );
  const words = element("p", choice.promise, element("span.faint", ` ${choice.remark}`));
  return element(`div.${id}`, element("h3", title), guess, words);
}

/** Colours that no secret has are left out of a long table. */
function drawOdds(view, odds) {
  const colors = [...view.colors.keys()];
  const possible = colors.filter(color => odds.some(chances => chances[color][0] > 0));
  const heading = (scope, content) => withAttributes(element("th", content), {scope});
  const positions = odds.map((_, peg) => heading("col", `${peg + 1}`));
  // The likeliest cell is the hottest, but even odds never look hot.
  const hottest = Math.max(0.4, ...odds.flat().map(([share]) => share));
  const rows = (view.colors[0].paint ? colors : possible).map(color => {
    const cells = odds.map(chances => drawChance(...chances[color], hottest));
    return element("tr", heading("row", drawPeg(view, color)), cells);
  });
  const table = element(
    "table.odds",
    element("thead", element("tr", element("td"), positions)),
    element("tbody", rows),
  );
  const region = {tabindex: 0, role: "region", "aria-label": "Odds"};
  const scrolling = withAttributes(element("div.scrolls", table), region);
  return card(element("h3", "Odds at each position"), scrolling);
}

function drawChance(share, text, hottest) {
  const cell = element(share > 0 ? "td" : "td.never", text);
  cell.style.setProperty("--heat", share / hottest);
  return cell;
}

function drawDeadEnd(game) {
  const {advice} = game;
  const mends = advice.mends.map((mend, index) => drawMend(game, mend, `mend-${index}`));
  const folded = mends.splice(MENDS_UNFOLDED);
  const rules = advice.rules.map(({rule, change, then}) => {
    const adopt = () => game.change("rule", {rule});
    return button("button.mend", `rule-${rule}`, adopt, change, element("small", ` ${then}`));
  });
  return [
    card(
      element("h2.count", advice.count),
      element("p", "What is marked on the board cannot all be right."),
      mends.length > 0 && element("h3", "One changed answer mends it"),
      mends,
      folded.length > 0 && element("details", element("summary", `${folded.length} more`), folded),
      advice.remark && element("p.faint", advice.remark),
      rules.length > 0 && element("h3", "The rows fit other rules"),
      rules,
    ),
    drawCheck(game),
  ];
}

function drawCheck(game) {
  const {check} = game;
  const input = withAttributes(element("input"), {id: "secret", autocapitalize: "none"});
  input.value = game.typedSecret;
  input.oninput = () => { game.typedSecret = input.value; };
  const form = element(
    "form.check",
    element("label", "If you know the secret, type it", input),
    withAttributes(element("button", "Check"), {id: "check"}),
  );
  form.onsubmit = event => {
    event.preventDefault();
    game.checkSecret();
  };
  const wrongClues = check?.conflictClues?.map(at => game.view.clues[at]) ?? [];
  return card(
    form,
    check?.error && element("p.error", sentence(check.error)),
    check?.mends?.length > 0 && element("h3", "The right answers"),
    check?.mends?.map((mend, index) => drawMend(game, mend, `right-${index}`)),
    wrongClues.map(clue => element("p", `Wrong: ${clue}.`)),
  );
}

function drawReview(view, review) {
  const moves = review.moves.map((move, at) => element(
    "li",
    element("span.number", `${at + 1}`),
    drawCode(view, move.guess),
    move.lostGround && element("span.flag", "lost ground"),
    element("p", sentence(move.verdict), element("span.faint", ` ${sentence(move.change)}`)),
  ));
  const note = view.rows.length > 0
    ? "A worst case counts the guesses from that move on."
    : "There is no move to review.";
  return card(element("h2", "Review"), element("ol.review", moves), element("p.faint", note));
}
