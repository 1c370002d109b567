// The keyboard: typing goes to the open row, wherever the focus is.

import {byId} from "./draw.js";

const STEPS = {ArrowLeft: -1, ArrowRight: 1};

export function listenToKeys(game) {
  // Keys that are typed while a row is on its way belong to the next row, so they wait in turn.
  let queue = Promise.resolve();
  addEventListener("keydown", event => {
    if (!game.view || event.target.closest("dialog, input") || moveInToolbar(event)) return;
    const action = actionFor(game, event);
    if (!action) return;
    event.preventDefault();
    // Not later: an Enter that follows must not press the button that had the focus.
    (byId("draft") ?? byId("outcome")).focus();
    queue = queue.then(() => game.settled()).then(action).catch(reportError);
  });
}

function actionFor(game, event) {
  const {key} = event;
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  if (isShortcut) return key === "z" && !event.shiftKey && (() => game.change("undo"));
  const isOnControl = event.target.matches("button, summary");
  if (key === "Enter") return !isOnControl && (() => enter(game));
  if (key === " " && event.target.id !== "draft") return null;
  if (key === "Escape") return () => game.openRow(game.view.rows.length);
  if (key === "Backspace") return () => game.edit(() => game.draft.erase());
  if (key in STEPS && !event.altKey && !event.target.matches(".scrolls")) {
    return () => game.edit(() => game.draft.moveTo(game.draft.cursor + STEPS[key]));
  }
  return [...key].length === 1 && (() => game.edit(() => game.draft.type(key)));
}

function enter(game) {
  if (!game.draft) return;
  if (game.draft.hasNoGuess && game.advisedGuess) game.useGuess(game.advisedGuess);
  else game.submit();
}

function moveInToolbar(event) {
  const toolbar = event.target.closest("[role=toolbar]");
  const step = {...STEPS, ArrowUp: -1, ArrowDown: 1}[event.key];
  if (!toolbar || !step) return false;
  const buttons = [...toolbar.children];
  const next = buttons.indexOf(event.target) + step;
  buttons.at(next % buttons.length).focus();
  event.preventDefault();
  return true;
}
