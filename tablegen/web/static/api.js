// Requests to tablegen, which does all of the reading and the engineering.

const token = new URLSearchParams(location.search).get("token");
const STOPPED =
  "tablegen has stopped. Run tablegen serve again, and open the address that it prints.";

// Each fault has its text, the keys of the box that it is about, and the words for where that is.
export class Refusal extends Error {
  constructor(faults, status = 0) {
    super((faults[0].where ?? "") + faults[0].text);
    Object.assign(this, { faults, status });
  }

  static of(text) {
    return new Refusal([{ keys: [], text }]);
  }
}

// Gives the reply, or throws a Refusal. `signal` can call the request off.
export async function send(path, body, signal) {
  const method = body === undefined ? "GET" : "POST";
  const content = body instanceof Blob ? body : JSON.stringify(body);
  const options = { method, body: content, headers: { "X-Token": token }, signal };
  const reply = await fetch(`api/${path}`, options).catch(stopped);
  if (reply.ok) return reply;
  const unexplained = Refusal.of(`The request was refused: ${reply.statusText}.`);
  throw new Refusal((await reply.json().catch(() => unexplained)).faults, reply.status);
}

export async function ask(path, body, signal) {
  return (await send(path, body, signal)).json().catch(stopped);
}

function stopped() {
  throw Refusal.of(STOPPED);
}
