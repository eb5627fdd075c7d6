// Asking for results. An answer is on the screen only while its question is the one that the state
// asks now, so neither a late reply nor an old one can be taken for it.

import { ask, Refusal } from "./api.js";
import { $, pause, showVerdict } from "./dom.js";
import { clearFaults, showFaults } from "./faults.js";

const SLOW = 1500; // milliseconds, after which the server is asked how far it has come
const SUPERSEDED = 409;
const tab = crypto.getRandomValues(new Uint32Array(2)).join("-");
let turn = 0;
let wanted = null; // the question that the state asks, as text
let known = null; // the latest outcome: its question, with its answer or its refusal
let calling = new AbortController();

const textOf = (view, body) => JSON.stringify([view.path, body]);

// The answer that is on the screen, if there is one.
export const currentAnswer = () => (known?.question === wanted ? known.answer : undefined);

async function outcomeOf(view, body, signal) {
  const question = textOf(view, body);
  try {
    return { question, answer: await ask(view.path, { ...body, tab, turn: ++turn }, signal) };
  } catch (refusal) {
    if (refusal instanceof Refusal) return { question, refusal };
    throw refusal;
  }
}

// Brings the results up to date with the state. A view gives its `path`, its `question()`, the
// milliseconds to `wait` for another key, and the function to `show` an answer.
export async function refresh(view) {
  const body = view.question();
  const question = textOf(view, body);
  const isAlreadyAsked = question === wanted;
  wanted = question;
  if (known?.question === question) {
    calling.abort();
    if (!isAlreadyAsked || known.refusal) present(view);
    return;
  }
  if (isAlreadyAsked) return;
  calling.abort();
  calling = new AbortController();
  const { signal } = calling;
  withdraw();
  await pause(view.wait);
  tellIfSlow(signal);
  while (!signal.aborted) {
    const outcome = await outcomeOf(view, body, signal);
    if (signal.aborted || outcome.refusal?.status === SUPERSEDED) continue;
    known = outcome;
    calling.abort();
    present(view);
  }
}

// Asks again, although the question is the same: the server now has a file that it lacked.
export function forget() {
  [wanted, known] = [null, null];
}

// Fetches the answer for a state to come. It gives the function to call just before that state is
// brought about, so that during a drag the boxes and the results change together.
export async function lookAhead(view, body) {
  const outcome = await outcomeOf(view, body);
  if (outcome.refusal?.status === SUPERSEDED) return null;
  return () => {
    [wanted, known] = [null, outcome];
  };
}

function withdraw() {
  document.body.dataset.answer = "waiting";
  $("#results").style.minHeight = `${$("#results").offsetHeight}px`; // or the page would jump
  $("#results").replaceChildren();
  $("#cautions").replaceChildren();
  showVerdict("waiting", "Working…");
}

function present(view) {
  if (known.refusal) {
    withdraw();
    document.body.dataset.answer = "refused";
    showFaults(known.refusal, view);
  } else {
    clearFaults();
    document.body.dataset.answer = "shown";
    view.show(known.answer);
  }
  $("#results").style.minHeight = "";
}

async function tellIfSlow(signal) {
  for (await pause(SLOW); !signal.aborted; await pause(SLOW / 3)) {
    const { words } = await ask(`status/${tab}`, undefined, signal).catch(() => ({ words: "" }));
    if (!signal.aborted) showVerdict("waiting", `Working… ${words}`);
  }
}
