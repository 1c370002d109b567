// The two forms: choosing a game, and pasting rows. One that is refused stays open, as it was.

import {Refusal} from "./api.js";
import {button, byId, element, fill, sentence, withAttributes} from "./draw.js";

const CHOSEN = [
  "family", "pegs", "colors", "symbols", "turns", "guesses", "seconds", "encoding",
  "wordsFrom", "allowedFrom",
];
const LISTS = ["words", "allowed"];
// It tells the server that pasted words are UTF-8, whatever is said of a file beside them.
const BYTE_ORDER_MARK = "\ufeff";

/** Returns the function that opens it. `start` gets the request for a new table. */
export function prepareChooser(game, offers, start) {
  const dialog = byId("chooser");
  const fields = dialog.querySelector("form").elements;
  const send = prepare(dialog, async () => {
    const form = Object.fromEntries(CHOSEN.map(name => [name, fields[name].value]));
    const sources = LISTS.map(list => fields[`${list}From`].value);
    if (sources.includes("kept")) form.wordsOf = game.view.table;
    await start({...form, ...await wordLists(fields, offers.mostBytes)});
  });
  fill(byId("named"), offers.named.map(({title, form}, index) => {
    return button("button", `named-${index}`, () => send(() => start(form)), title);
  }));
  fill(fields.family, Object.entries(offers.families).map(([family, meaning]) => {
    return withAttributes(element("option", `${meaning} (${family})`), {value: family});
  }));
  fields.wordsFrom.onchange = () => {
    const isOwnList = ["text", "file"].includes(fields.wordsFrom.value);
    if (isOwnList) fields.pegs.value = fields.colors.value = "";
    if (fields.wordsFrom.value === "dictionary") fields.colors.value = "";
    showSources(dialog, fields);
  };
  fields.allowedFrom.onchange = () => showSources(dialog, fields);
  return () => {
    const form = game.view?.form ?? offers.first;
    for (const name of CHOSEN) fields[name].value = form[name] ?? "";
    fields.guesses.value ||= "any";
    for (const list of LISTS) {
      const isInUse = Boolean(game.view?.lists.includes(list));
      if (isInUse) fields[`${list}From`].value = "kept";
      fields[`${list}From`].querySelector("[value=kept]").disabled = !isInUse;
    }
    dialog.querySelector("details").open = Boolean(form.symbols || form.turns || form.seconds);
    showSources(dialog, fields);
    show(dialog);
  };
}

/** Returns the function that opens it, which may be given text to start with. */
export function preparePaster(game, offers) {
  const dialog = byId("paster");
  const form = dialog.querySelector("form");
  prepare(dialog, async () => {
    const values = Object.fromEntries(new FormData(form));
    requireSmall(new Blob([JSON.stringify(values.text)]), "the text", offers.mostBytes);
    await game.changeOrThrow("paste", values);
    form.reset();
  });
  return text => {
    if (text) form.elements.text.value = text;
    form.elements.text.placeholder = game.view.pasteExample;
    const hasTwoCounts = game.view.parts.length === 2 && !game.view.marksPegs;
    form.elements.answers.closest("label").hidden = !hasTwoCounts;
    if (!hasTwoCounts) form.elements.answers.value = "";
    show(dialog);
  };
}

function show(dialog) {
  dialog.querySelector(".error").textContent = "";
  dialog.showModal();
}

/** Submitting does `action`. Returns the function that does so with any other action. */
function prepare(dialog, action) {
  async function send(chosen) {
    if (dialog.ariaBusy === "true") return;
    dialog.ariaBusy = "true";
    try {
      await chosen();
      dialog.close();
      byId("draft")?.focus();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      dialog.querySelector(".error").textContent = sentence(error.message);
    } finally {
      dialog.ariaBusy = "false";
    }
  }
  dialog.querySelector(".close").onclick = () => dialog.close();
  dialog.querySelector("form").onsubmit = event => {
    event.preventDefault();
    send(action);
  };
  return send;
}

function showSources(dialog, fields) {
  const hasWords = fields.wordsFrom.value !== "";
  if (!hasWords) fields.allowedFrom.value = "";
  byId("further").hidden = !hasWords;
  byId("code-page").hidden = !LISTS.some(list => fields[`${list}From`].value === "file");
  for (const label of dialog.querySelectorAll("[data-source]")) {
    const [field, source] = label.dataset.source.split(" ");
    label.hidden = fields[field].value !== source;
  }
  fields.pegs.placeholder = fields.colors.placeholder = hasWords ? "automatic" : "";
}

/** A file goes as its bytes, so that the server can tell its encoding. */
async function wordLists(fields, mostBytes) {
  const blobs = {};
  for (const list of LISTS) {
    const source = fields[`${list}From`].value;
    if (source === "text") blobs[list] = new Blob([BYTE_ORDER_MARK, fields[`${list}Text`].value]);
    if (source === "file") blobs[list] = fields[`${list}File`].files[0];
    if (source === "file" && !blobs[list]) throw new Refusal("choose a file");
  }
  requireSmall(new Blob(Object.values(blobs)), "the size of the word lists", mostBytes);
  const encoded = {};
  for (const [list, blob] of Object.entries(blobs)) {
    const buffer = await blob.arrayBuffer().catch(() => {
      throw new Refusal("the file cannot be read: choose it again");
    });
    const characters = Array.from(new Uint8Array(buffer), byte => String.fromCharCode(byte));
    encoded[list] = btoa(characters.join(""));
  }
  return encoded;
}

function requireSmall(blob, name, mostBytes) {
  if (blob.size > mostBytes) {
    throw new Refusal(`${name} is past the limit of ${mostBytes / 2 ** 20} MB`);
  }
}
