// The row that is being entered. Its slots are the pegs, then the parts of the answer.

export const NO_GUESS_YET = "there is no guess to answer yet";

const SEPARATORS = " ,;";

const fold = text => text.normalize("NFC").toLowerCase();

export class Draft {
  /** `at` is the index of the row to correct, or the number of rows for a new one. */
  constructor(view, at) {
    const row = view.rows[at];
    const parts = view.mode === "guess" ? [] : view.parts;
    const colors = view.colors.map(color => color.typed);
    this.at = at;
    this.isCorrection = Boolean(row);
    this.pegs = view.pegs;
    this.parts = parts;
    // For each slot and each of its values, the texts that can be typed for it.
    this.spellings = [
      ...Array(view.pegs).fill(colors),
      ...parts.map(part => part.options.map(option => [option.text, ...option.other_texts])),
    ];
    const given = row ? [...row.guess, ...row.answer.picks] : [];
    this.values = this.spellings.map((_, slot) => given[slot] ?? null);
    this.first = view.mode === "answer" ? view.pegs : 0;
    this.cursor = this.first;
    // Typed text that is not yet a value. What never becomes one stays here, and holds up the row.
    this.pending = "";
  }

  get guess() {
    return this.values.slice(0, this.pegs);
  }

  get picks() {
    return this.values.slice(this.pegs);
  }

  get hasNoGuess() {
    return !this.pending && this.guess.every(color => color === null);
  }

  get isStuck() {
    return Boolean(this.pending) && this.#matches().length === 0;
  }

  setGuess(guess) {
    this.values.splice(0, this.pegs, ...guess);
    if (this.cursor < this.pegs) this.moveTo(this.pegs);
  }

  /** Into the slot at the cursor, or else the first empty hole. False if there is neither. */
  setColor(color) {
    const slot = this.cursor < this.pegs ? this.cursor : this.guess.indexOf(null);
    if (slot >= 0) this.#set(slot, color);
    return slot >= 0;
  }

  setPick(part, option) {
    this.#set(this.pegs + part, option);
    const hole = this.guess.indexOf(null);
    if (hole >= this.first) this.moveTo(hole);
  }

  moveTo(slot) {
    this.cursor = Math.max(this.first, Math.min(slot, this.values.length));
    this.pending = "";
  }

  /** Text is taken as soon as it can mean one thing only: `1` waits where there is a `12`. */
  type(character) {
    const isSymbol = this.#matches(this.pending + character).length > 0;
    if (SEPARATORS.includes(character) && !isSymbol) {
      this.#settle();
      return;
    }
    this.pending += character;
    if (this.#matches().length === 1) this.#settle();
  }

  erase() {
    if (this.pending) {
      this.pending = [...this.pending].slice(0, -1).join("");
      return;
    }
    if ((this.values[this.cursor] ?? null) === null) this.moveTo(this.cursor - 1);
    this.values[this.cursor] = null;
  }

  /** Why the row cannot be played yet, or "" if it can. */
  finish() {
    this.#settle();
    if (this.pending) return this.complaint();
    const slot = this.values.indexOf(null);
    if (slot < 0) return "";
    if (slot < this.first) return NO_GUESS_YET;
    if (slot < this.pegs) return `position ${slot + 1} is empty`;
    return `the answer needs its ${this.parts[slot - this.pegs].name}`;
  }

  complaint() {
    const part = this.parts[this.cursor - this.pegs];
    let fault = "is more than the row holds";
    if (this.cursor < this.pegs) fault = "is not in this game";
    if (part) fault = `cannot be the answer’s ${part.name}`;
    return `“${this.pending}” ${fault}: Backspace erases it`;
  }

  #set(slot, value) {
    this.values[slot] = value;
    this.moveTo(slot + 1);
  }

  #matches(text = this.pending) {
    const spellings = this.spellings[this.cursor] ?? [];
    return spellings.flat().filter(spelling => fold(spelling).startsWith(fold(text)));
  }

  #settle() {
    const isTyped = spelling => fold(spelling) === fold(this.pending);
    const value = (this.spellings[this.cursor] ?? []).findIndex(texts => texts.some(isTyped));
    if (value >= 0) this.#set(this.cursor, value);
  }
}
