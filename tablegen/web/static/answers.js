// Asking for results. No old answer stays on the screen, and a late one never replaces a newer.

import { ask, Refusal } from "./api.js";
import { $, showVerdict } from "./dom.js";
import { showFaults } from "./form.js";

const SLOW = 2500; // milliseconds
let latest = 0; // the number of the last request
let oldest = 0; // that of the first one whose answer is still wanted
let timers = [];
let placeOf = () => "";

// `explain` gives the words that say where a fault is, if its box is not on the screen.
export function explainWith(explain) {
  placeOf = explain;
}

function stopWaiting() {
  timers.forEach(clearTimeout);
  timers = [];
}

export function withdraw() {
  document.body.dataset.answer = "waiting";
  $("#results").replaceChildren();
  $("#cautions").replaceChildren();
  showVerdict("waiting", "Working…");
}

export function refuse(refusal) {
  if (!(refusal instanceof Refusal)) throw refusal;
  stopWaiting();
  withdraw();
  document.body.dataset.answer = "refused";
  const [label] = showFaults(refusal.faults);
  showVerdict("refused", `No result. ${label ? `${label}: ` : placeOf(refusal.faults[0].keys)}${refusal.message}`);
}

// Asks after a `pause`, and gives the answer to `show` unless a newer one has been asked for.
// The old answer goes at once. During a drag it has a `grace` that is too short to read it in, and
// each answer is shown unless a newer one has been.
export async function answer(path, body, show, { pause = 0, grace = 0 } = {}) {
  const number = ++latest;
  stopWaiting();
  if (grace) {
    timers.push(setTimeout(withdraw, grace));
  } else {
    oldest = number;
    withdraw();
  }
  const note = "Working… The first time, the solver is compiled for this computer, which takes some seconds.";
  timers.push(setTimeout(() => showVerdict("waiting", note), SLOW));
  if (pause) await new Promise((resume) => setTimeout(resume, pause));
  try {
    const found = number >= oldest && (await ask(path, body));
    if (number < oldest) return;
    oldest = number;
    if (number === latest) stopWaiting();
    else timers.push(setTimeout(withdraw, grace));
    if (document.body.dataset.answer !== "shown") {
      showFaults([]);
      document.body.dataset.answer = "shown";
    }
    show(found);
  } catch (refusal) {
    if (number < oldest) return;
    oldest = number;
    refuse(refusal);
  }
}
