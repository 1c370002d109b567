// The open row, with the colours and key pegs to tap.

import {button, drawPeg, element, unseen, withAttributes} from "./draw.js";

const KEYBOARD = [..."qwertyuiopasdfghjklzxcvbnm"];

export function drawComposer(game) {
  const {view, draft} = game;
  const choosesColors = draft.first === 0;
  return element(
    "li.composer",
    drawDraft(game),
    view.marksPegs && draft.parts.length > 0 && drawMarks(game),
    choosesColors && drawPalette(game),
    !view.marksPegs && draft.parts.map((part, index) => drawPart(game, part, index)),
    element("div.actions", drawActions(game, choosesColors), view.turns && !draft.isCorrection &&
      element("small.turn", `Turn ${draft.at + 1} of ${view.turns}`)),
  );
}

function drawDraft(game) {
  const {view, draft} = game;
  const holes = draft.guess.map((color, slot) => {
    const hole = button("button.slot", `slot-${slot}`, () => game.edit(() => draft.moveTo(slot)));
    const advised = game.advisedGuess?.[slot];
    if (slot === draft.cursor && draft.pending) {
      hole.append(element("span.hole.pending", draft.pending));
    } else if (draft.hasNoGuess && advised !== undefined) {
      hole.append(element("span.hole.advised", unseen("advised: "), view.colors[advised].symbol));
    } else {
      hole.append(drawPeg(view, color, draft.picks[slot]));
    }
    hole.classList.toggle("cursor", slot === draft.cursor);
    hole.disabled = slot < draft.first;
    hole.tabIndex = -1;
    return hole;
  });
  const overflow = draft.cursor >= draft.pegs && draft.pending;
  const row = element(
    "div.row",
    element("span.number", `${draft.at + 1}`),
    element("span.code", holes),
    overflow && element("span.hole.pending", overflow),
    draft.first > 0 && element("span.words", "How did I do?"),
  );
  const label = `Row ${draft.at + 1}: type it, or use the buttons that follow`;
  return withAttributes(row, {id: "draft", tabindex: 0, role: "group", "aria-label": label});
}

function drawPalette(game) {
  const {view} = game;
  const pegs = view.colors.map((look, color) => {
    const otherKey = look.typed.find(text => text !== look.symbol);
    const hint = otherKey && withAttributes(element("small", otherKey), {"aria-hidden": true});
    const tap = () => game.tapColor(color);
    const peg = drawPeg(view, color, bestMark(view, color));
    return button("button.pick", `color-${color}`, tap, peg, hint);
  });
  if (!view.areLetters) return toolbar("div.palette", "Colours", pegs);
  const place = color => {
    const at = KEYBOARD.indexOf(view.colors[color].symbol.toLowerCase());
    return at < 0 ? KEYBOARD.length + color : at;
  };
  const keys = [...pegs.keys()].sort((one, other) => place(one) - place(other));
  return toolbar("div.palette.letters", "Letters", keys.map(color => pegs[color]));
}

/** The highest mark that the rows show on this colour, or null. */
function bestMark(view, color) {
  if (!view.marksPegs) return null;
  const picks = view.rows.flatMap(({guess, answer}) => {
    return answer.picks.filter((_, peg) => guess[peg] === color);
  });
  return picks.length > 0 ? Math.max(...picks) : null;
}

/** Under each peg of the guess, that peg with each mark. */
function drawMarks(game) {
  const {view, draft} = game;
  const columns = draft.parts.map((part, peg) => {
    const symbol = view.colors[draft.guess[peg]]?.symbol;
    const options = part.options.map((option, value) => {
      const tile = element("span.peg.tile", option.text);
      tile.dataset.mark = option.text;
      const tap = () => game.edit(() => draft.setPick(peg, value));
      return withAttributes(button("button.pick", `pick-${peg}-${value}`, tap, tile), {
        "aria-pressed": draft.picks[peg] === value,
        "aria-label": `${symbol ?? part.name}: ${option.look}`,
      });
    });
    const column = toolbar("div.marks", part.name, options);
    column.classList.toggle("cursor", draft.cursor === draft.pegs + peg);
    column.classList.toggle("picked", draft.picks[peg] !== null);
    return column;
  });
  return element("div.row.marking", element("span.number"), element("span.code", columns));
}

function drawPart(game, part, index) {
  const {draft} = game;
  const options = part.options.map((option, value) => {
    const tap = () => game.edit(() => draft.setPick(index, value));
    const key = element(`span.key.${option.look}`, option.text);
    return withAttributes(button("button.pick", `pick-${index}-${value}`, tap, key), {
      "aria-pressed": draft.picks[index] === value,
      "aria-label": `${option.text} ${part.name}`,
    });
  });
  const drawn = element(
    "div.part",
    element("span.name", part.name),
    toolbar("div.options", part.name, options),
  );
  drawn.classList.toggle("alone", part.options[0].look === "plain");
  drawn.classList.toggle("cursor", draft.cursor === draft.pegs + index);
  drawn.classList.toggle("picked", draft.picks[index] !== null);
  return drawn;
}

function drawActions(game, choosesColors) {
  const {view, draft} = game;
  const verb = {advise: "Add row", guess: "Guess", answer: "Answer"}[view.mode];
  const submit = () => game.submit();
  const remove = () => game.change("remove-row", {at: draft.at});
  if (draft.isCorrection) {
    return [
      view.mode !== "guess" && button("button", "remove", remove, "Remove"),
      button("button", "cancel", () => game.openRow(view.rows.length), "Cancel"),
      button("button.primary", "submit", submit, "Save"),
    ];
  }
  const offersAdvice = draft.hasNoGuess && game.advisedGuess;
  const second = offersAdvice
    ? button("button", "second", () => game.useGuess(game.advisedGuess), "Use the advice")
    : button("button", "second", () => game.edit(() => draft.erase()), "Erase");
  return [choosesColors && second, button("button.primary", "submit", submit, verb)];
}

/** One stop for Tab. The arrow keys move within it. */
function toolbar(kind, label, buttons) {
  buttons.forEach((each, index) => { each.tabIndex = index === 0 ? 0 : -1; });
  return withAttributes(element(kind, buttons), {role: "toolbar", "aria-label": label});
}
