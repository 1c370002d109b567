// The two forms: choosing a game, and pasting rows. One that is refused stays open, as it was.

import {Refusal} from "./api.js";
import {button, byId, element, fill, sentence, withAttributes} from "./draw.js";

const CHOSEN = ["family", "pegs", "colors", "symbols", "turns", "guesses", "seconds", "encoding"];

/** Returns the function that opens it. `start` gets the request for a new table. */
export function prepareChooser(game, offers, start) {
  const dialog = byId("chooser");
  const fields = dialog.querySelector("form").elements;
  const send = prepare(dialog, async () => {
    const form = Object.fromEntries(CHOSEN.map(name => [name, fields[name].value]));
    // Pasted words are sent as UTF-8, whatever was said of a file.
    if (fields.source.value === "text") form.encoding = "";
    await start({...form, ...await wordList(game, fields, offers.mostBytes)});
  });
  fill(byId("named"), offers.named.map(({title, form}, index) => {
    return button("button", `named-${index}`, () => send(() => start(form)), title);
  }));
  fill(fields.family, Object.entries(offers.families).map(([family, meaning]) => {
    return withAttributes(element("option", `${meaning} (${family})`), {value: family});
  }));
  fields.source.onchange = () => {
    if (fields.source.value !== "codes") fields.pegs.value = fields.colors.value = "";
    showSource(dialog, fields);
  };
  return () => {
    const form = game.view?.form ?? offers.first;
    const hasWords = Boolean(game.view?.hasWords);
    for (const name of CHOSEN) fields[name].value = form[name] ?? "";
    fields.guesses.value ||= "any";
    fields.source.value = hasWords ? "kept" : "codes";
    fields.source.querySelector("[value=kept]").disabled = !hasWords;
    dialog.querySelector("details").open = Boolean(form.symbols || form.turns || form.seconds);
    showSource(dialog, fields);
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

function showSource(dialog, fields) {
  const source = fields.source.value;
  for (const label of dialog.querySelectorAll("[data-source]")) {
    label.hidden = label.dataset.source !== source;
  }
  fields.pegs.placeholder = fields.colors.placeholder = source === "codes" ? "" : "from the words";
}

/** A file goes as its bytes, so that the server can tell its encoding. */
async function wordList(game, fields, mostBytes) {
  const source = fields.source.value;
  if (source === "codes") return {};
  if (source === "kept") return {wordsOf: game.view.table};
  const blob = source === "text" ? new Blob([fields.text.value]) : fields.file.files[0];
  if (!blob) throw new Refusal("choose a file");
  requireSmall(blob, "the word list", mostBytes);
  const buffer = await blob.arrayBuffer().catch(() => {
    throw new Refusal("the file cannot be read: choose it again");
  });
  const characters = Array.from(new Uint8Array(buffer), byte => String.fromCharCode(byte));
  return {words: btoa(characters.join(""))};
}

function requireSmall(blob, name, mostBytes) {
  if (blob.size > mostBytes) {
    throw new Refusal(`${name} is past the limit of ${mostBytes / 2 ** 20} MB`);
  }
}
