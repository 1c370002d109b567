// Elements, pegs and key pegs. Strings become text nodes, so users' words never become markup.

export const byId = id => document.getElementById(id);

export const counted = (count, one, many) => `${count} ${count === 1 ? one : many}`;

/** `kind` is a tag with any classes, as in "span.peg". Children that are false are left out. */
export function element(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  fill(made, ...children);
  return made;
}

export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat().filter(Boolean));
}

export function withAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
  return target;
}

/** The `id` lets the focus return to the button when it has been drawn anew. */
export function button(kind, id, onclick, ...children) {
  return Object.assign(element(kind, ...children), {type: "button", id, onclick});
}

export function unseen(text) {
  return element("span.unseen", text);
}

/** A colour that the game does not have is an empty hole. `pick` is the peg's mark, if any. */
export function drawPeg(view, color, pick = null) {
  const look = view.colors[color];
  if (!look) return element("span.hole", unseen("empty"));
  const peg = element(look.paint ? "span.peg" : "span.peg.tile", look.symbol);
  if (look.paint) [peg.style.backgroundColor, peg.style.color] = look.paint;
  const mark = view.marksPegs && view.parts[0].options[pick];
  if (mark) peg.dataset.mark = mark.text;
  const label = mark ? `${look.name}, ${mark.look}` : look.name;
  return withAttributes(peg, {role: "img", "aria-label": label});
}

export function drawCode(view, code, picks = []) {
  return element("span.code", code.map((color, peg) => drawPeg(view, color, picks[peg])));
}

export function drawAnswer(answer) {
  const tray = element("span.keys", answer.keys.map(look => element(`i.${look}`)));
  tray.style.setProperty("--abreast", Math.min(Math.ceil(answer.keys.length / 2), 8));
  const phrases = answer.words.split(/(?<=, )/).map(phrase => element("span", phrase));
  return element("span.answer", answer.keys.length > 0 && tray, element("span.words", phrases));
}

/** The library's messages are clauses. */
export function sentence(clause) {
  const start = clause.replace(/^[a-z]+(?= )/, word => {
    return word === "keypeg" ? word : word[0].toUpperCase() + word.slice(1);
  });
  return /[.?]$/.test(start) ? start : `${start}.`;
}
