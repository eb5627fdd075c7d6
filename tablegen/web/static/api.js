// Requests to tablegen, which does all of the reading and the engineering.

import { make } from "./dom.js";

const token = new URLSearchParams(location.search).get("token");
const STOPPED = "tablegen has stopped. Run tablegen serve again, and open the address that it prints.";

// Each fault has its text, and the keys of the box that it is about.
export class Refusal extends Error {
  constructor(faults) {
    super(faults[0].text);
    this.faults = faults;
  }
}

async function send(path, body) {
  const method = body === undefined ? "GET" : "POST";
  const content = body instanceof Blob ? body : JSON.stringify(body);
  const reply = await fetch(`api/${path}`, { method, body: content, headers: { "X-Token": token } })
    .catch(() => { throw new Refusal([{ keys: [], text: STOPPED }]); });
  if (reply.ok) return reply;
  const unexplained = { faults: [{ keys: [], text: `The request was refused: ${reply.statusText}.` }] };
  throw new Refusal((await reply.json().catch(() => unexplained)).faults);
}

export async function ask(path, body) {
  return (await send(path, body)).json();
}

export function sendFile(path, file) {
  return ask(`${path}?name=${encodeURIComponent(file.name)}`, file);
}

export async function download(path, body) {
  const reply = await send(path, body);
  const disposition = reply.headers.get("Content-Disposition");
  const encoded = disposition.match(/filename\*=UTF-8''([^;]+)/);
  const name = encoded ? decodeURIComponent(encoded[1]) : disposition.match(/filename="?([^";]+)/)[1];
  const href = URL.createObjectURL(await reply.blob());
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
