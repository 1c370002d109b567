// Calls to the server. Its API is private to this page, and may change in any release.

export class Refusal extends Error {
  constructor(reason, status) {
    super(reason);
    this.status = status;
  }
}

/** Yields the pieces of the reply as they arrive. Aborting `signal` stops the server's work. */
export async function* stream(name, message, signal) {
  try {
    const reply = await fetch(`api/${name}`, {
      method: "POST",
      headers: {"Content-Type": "application/json"},
      body: JSON.stringify(message),
      signal,
    });
    for await (const line of lines(reply.body)) {
      const piece = JSON.parse(line);
      if (piece.error) throw new Refusal(piece.error, piece.status ?? reply.status);
      yield piece;
    }
  } catch (error) {
    if (error instanceof Refusal || signal?.aborted) throw error;
    throw new Refusal("the server does not answer: is keypeg web still running?");
  }
}

export async function call(name, message = {}) {
  let last;
  for await (const piece of stream(name, message)) last = piece;
  return last;
}

async function* lines(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const found = (unfinished + chunk.value).split("\n");
    unfinished = found.pop();
    yield* found;
  }
  if (unfinished) yield unfinished;
}
