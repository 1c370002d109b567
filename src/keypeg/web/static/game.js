// What the page knows, and what can be done. Every rule of the game is the server's.

import {call, Refusal, stream} from "./api.js";
import {Draft, NO_GUESS_YET} from "./draft.js";

const OUTDATED = 409;

export class Game {
  view = null;
  draft = null;
  advice = null;
  review = null;
  check = null;
  typedSecret = "";
  error = "";
  failure = "";
  /** The report that is on its way: its name, when it was asked for, and what stops it. */
  work = null;
  #lastReport = null;
  #change = null;
  #draw;

  /** `draw` is called after every change, with true if the open row should get the focus. */
  constructor(draw) {
    this.#draw = draw;
  }

  get isWorking() {
    return this.work !== null;
  }

  get isChanging() {
    return this.#change !== null;
  }

  get advisedGuess() {
    return this.draft?.isCorrection ? null : this.advice?.best?.guess;
  }

  /** Resolves once no change is under way. */
  async settled() {
    while (this.#change) await this.#change.catch(() => {});
  }

  show(view) {
    this.work?.stopper.abort();
    Object.assign(this, {view, work: null, advice: null, review: null, check: null, failure: ""});
    this.#openDraft(view.rows.length);
    if (view.mode !== "guess") this.askAdvice();
    else if (view.over) this.#askReview();
    this.#draw(true);
  }

  /** A change that is refused leaves the open row as it is, and says why. */
  async change(action, details) {
    if (this.isChanging) return;
    try {
      await this.changeOrThrow(action, details);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#say(error.message);
    }
  }

  async changeOrThrow(action, details) {
    this.#change = this.#send(action, details);
    this.#draw();
    try {
      await this.#change;
    } finally {
      this.#change = null;
      this.#draw();
    }
  }

  openRow(at) {
    this.#openDraft(at);
    this.#draw(true);
  }

  /** Change the open row by calling `apply`. */
  edit(apply) {
    if (!this.draft) return;
    apply();
    this.#say(this.draft.isStuck ? this.draft.complaint() : "");
  }

  tapColor(color) {
    const isSet = this.draft.setColor(color);
    this.#say(isSet ? "" : "the row is full: tap a peg in it to change it");
  }

  useGuess(guess) {
    if (this.draft.isCorrection) this.#openDraft(this.view.rows.length);
    this.draft.setGuess(guess);
    this.error = "";
    this.#draw(true);
  }

  submit() {
    const {draft} = this;
    const obstacle = draft.finish();
    if (obstacle) return this.#say(obstacle);
    const action = this.view.mode === "guess" ? "guess" : "row";
    return this.change(action, {at: draft.at, guess: draft.guess, picks: draft.picks});
  }

  askAdvice() {
    this.#report("advice", advice => {
      this.advice = advice;
      if (this.error === NO_GUESS_YET) this.error = "";
      this.#takeOwnGuess();
    });
  }

  async checkSecret() {
    const {view} = this;
    const request = {...this.#position(), report: "check", secret: this.typedSecret};
    const check = await call("report", request).catch(error => ({error: error.message}));
    if (view !== this.view) return;
    this.check = check;
    this.#draw();
  }

  stop() {
    this.work?.stopper.abort();
  }

  retry() {
    this.#report(...this.#lastReport);
  }

  #askReview() {
    this.#report("review", piece => {
      if (piece.secret) this.review = {secret: piece.secret, moves: []};
      else this.review.moves.push(piece);
    });
  }

  async #report(name, take) {
    this.stop();
    const work = {name, started: performance.now(), stopper: new AbortController()};
    const {signal} = work.stopper;
    this.work = work;
    this.failure = "";
    this.#lastReport = [name, take];
    this.#draw();
    let failure = "";
    try {
      for await (const piece of stream("report", {...this.#position(), report: name}, signal)) {
        if (this.work !== work) return;
        take(piece);
        this.#draw();
      }
    } catch (error) {
      failure = signal.aborted ? "the work was stopped" : error.message;
      if (error.status === OUTDATED) await this.#catchUp(work);
    }
    if (this.work !== work) return;
    this.work = null;
    this.failure = failure;
    this.#draw();
  }

  /** A report was cancelled by a change: this page's own, or that of another window. */
  async #catchUp(work) {
    await this.settled();
    const view = this.work === work && await this.#fetchView().catch(() => null);
    if (view && this.work === work) this.show(view);
  }

  async #send(action, details) {
    const {table} = this.view;
    try {
      const view = await call("change", {...this.#position(), action, ...details});
      if (this.view.table === table) this.show(view);
    } catch (error) {
      if (error.status === OUTDATED) this.show(await this.#fetchView());
      throw error;
    }
  }

  #fetchView() {
    return call("show", {table: this.view.table});
  }

  #position() {
    return {table: this.view.table, revision: this.view.revision};
  }

  #openDraft(at) {
    const isClosed = this.view.over && at === this.view.rows.length;
    this.draft = isClosed ? null : new Draft(this.view, at);
    this.error = "";
    this.#takeOwnGuess();
  }

  #takeOwnGuess() {
    if (this.view.mode !== "answer" || !this.draft || this.draft.isCorrection) return;
    if (this.advisedGuess) this.draft.setGuess(this.advisedGuess);
    else if (this.advice) this.draft = null;
  }

  #say(error) {
    this.error = error;
    this.#draw();
  }
}
