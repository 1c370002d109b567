// Starts the page, and draws it anew after every change.

import {call, Refusal} from "./api.js";
import {drawBoard} from "./board.js";
import {prepareChooser, preparePaster} from "./dialogs.js";
import {byId, element, fill, sentence} from "./draw.js";
import {Game} from "./game.js";
import {listenToKeys} from "./keyboard.js";
import {drawPanel} from "./panel.js";

const UNKNOWN_TABLE = 404;

const game = new Game(draw);
const main = document.querySelector("main");
const modes = [...byId("modes").children];
let panelShows = [];

function draw(focusOnRow = false) {
  const focused = document.activeElement;
  main.hidden = false;
  drawFrame();
  drawBoard(game);
  drawProgress();
  // Only when it differs, or each tap on the board would fold up what is unfolded here.
  const {view, advice, review, check, failure, work} = game;
  const shows = [view, advice, review, review?.moves.length, check, failure, work];
  if (shows.some((part, index) => part !== panelShows[index])) drawPanel(game);
  panelShows = shows;

  const row = byId("draft") ?? byId("outcome");
  if (focusOnRow || focused.closest("[hidden]")) row.focus({preventScroll: !focusOnRow});
  else if (!focused.isConnected) (byId(focused.id) ?? row).focus({preventScroll: true});
  if (game.error) byId("error").scrollIntoView({block: "nearest"});
}

function drawFrame() {
  const {view, advice} = game;
  const youGuess = view.mode === "guess";
  document.title = `${view.title} · keypeg`;
  main.ariaBusy = String(game.isChanging);
  byId("title").textContent = view.title;
  byId("terms").textContent = view.terms;
  byId("legend").textContent = view.legend;
  for (const tab of modes) tab.ariaPressed = String(tab.dataset.mode === view.mode);
  byId("undo").disabled = !view.canUndo;
  byId("paste").hidden = view.mode !== "advise";
  byId("hint").hidden = byId("give-up").hidden = !youGuess || view.over;
  announce("error", game.error && sentence(game.error));
  announce("spoken", advice?.count ?? (youGuess && view.rows.at(-1)?.answer.words));
  if (view !== panelShows[0]) {
    fill(byId("notes"), view.notes.map(note => element("li", sentence(note))));
  }
}

/** A screen reader says the text again each time that it is set. */
function announce(id, text) {
  if (byId(id).textContent !== (text || "")) byId(id).textContent = text || "";
}

function drawProgress() {
  const {work, review, view} = game;
  byId("progress").hidden = !work;
  if (!work) return;
  const bar = document.querySelector("progress");
  const seconds = Math.floor((performance.now() - work.started) / 1000);
  const doing = work.name === "review" ? "Reviewing" : "Thinking";
  byId("doing").textContent = seconds ? `${doing}… ${seconds} s` : `${doing}…`;
  if (review && view.rows.length) bar.value = review.moves.length / view.rows.length;
  else bar.removeAttribute("value");
}

// The table's name is kept in the address, so that reloading and the browser's Back both work.
async function start(form) {
  const view = await call("open", {...form, mode: game.view?.mode});
  history.pushState(null, "", `#${view.table}`);
  byId("trouble").textContent = "";
  game.show(view);
}

async function resume(offers) {
  const table = location.hash.slice(1);
  byId("trouble").textContent = "";
  try {
    if (table) return game.show(await call("show", {table}));
  } catch (error) {
    if (error.status !== UNKNOWN_TABLE) throw error;
    byId("trouble").textContent = sentence(`${error.message}, so this is a new one`);
  }
  const view = await call("open", offers.first);
  history.replaceState(null, "", `#${view.table}`);
  game.show(view);
}

function showTrouble(error) {
  if (!(error instanceof Refusal)) throw error;
  byId("trouble").textContent = sentence(error.message);
}

function connect(offers) {
  const openPaster = preparePaster(game, offers);
  byId("choose").onclick = prepareChooser(game, offers, start);
  byId("paste").onclick = () => openPaster();
  byId("hint").onclick = () => game.askAdvice();
  byId("stop").onclick = () => game.stop();
  for (const action of ["undo", "new", "give-up"]) byId(action).onclick = () => game.change(action);
  for (const tab of modes) tab.onclick = () => game.change("mode", {mode: tab.dataset.mode});
  // After a tap on a peg, Enter is meant for the row and not for that peg once more.
  byId("board").addEventListener("click", event => {
    const wasTapped = event.detail > 0 && event.target.closest(".pick, .slot");
    if (wasTapped) byId("draft").focus({preventScroll: true});
  });
  addEventListener("paste", event => {
    if (game.view?.mode !== "advise" || document.activeElement.closest("dialog, input")) return;
    event.preventDefault();
    openPaster(event.clipboardData.getData("text"));
  });
  addEventListener("hashchange", () => resume(offers).catch(showTrouble));
  listenToKeys(game);
  setInterval(drawProgress, 250);
}

try {
  const offers = await call("offers");
  connect(offers);
  await resume(offers);
} catch (error) {
  showTrouble(error);
}
