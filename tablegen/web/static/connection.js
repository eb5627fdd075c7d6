// The Connection view: its form, its results, and the handles on its load.

import { answer } from "./answers.js";
import { $, choice, make, showVerdict } from "./dom.js";
import { drawKeys, drawSection, fill, group } from "./form.js";
import { current, forms, request, state } from "./state.js";

const GRACE = 150; // milliseconds
const MOST_IN_FLIGHT = 2; // so that tablegen solves one while the browser draws another
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const KEY_STEP = { pixels: 6, degrees: 5 };
let shown; // the latest answer
let waiting; // the drag to send next
let inFlight = 0;

export function drawForm(host) {
  const { draft } = current();
  const form = forms.connection[state.kind];
  const kinds = Object.entries(forms.connection).map(([kind, { title }]) => {
    const made = choice(title, kind === state.kind, () => {
      state.kind = kind;
      host.redraw(["chosen"]);
    });
    if (kind === state.kind) made.id = "key-chosen";
    return made;
  });
  // The load comes first, since it is what changes most.
  const sections = [...form.sections].sort((a, b) => (b.name === "load") - (a.name === "load"));
  return [
    make("div", { className: "choices" }, ...kinds),
    ...sections.map((key) => drawSection(key, draft, [key.name], host, true)),
    group("Heading", [], drawKeys(form.top, draft, [], host)),
  ];
}

export const elsewhere = () => "";

function show(found) {
  shown = found;
  showVerdict(found.state, found.verdict);
  // tablegen wrote both of these, and escaped the user's text in them.
  $("#drawing").innerHTML = found.drawing;
  $("#results").innerHTML = found.results;
  for (const [handle, at] of [[$("#move"), found.handles.load], [$("#turn"), found.handles.tail]]) {
    handle.hidden = !at;
    if (at) Object.assign(handle.style, { left: `${(100 * at[0]) / found.size[0]}%`, top: `${(100 * at[1]) / found.size[1]}%` });
  }
  $("#hint").textContent = [
    found.handles.load && "Drag the square to move the load.",
    found.handles.tail && "Drag the ring to turn the load.",
  ].filter(Boolean).join(" ");
}

export function refresh(pause = 0) {
  waiting = null;
  return answer("solve", request(), show, { pause });
}

// Sends the latest place of the hand, and passes over any that it has since left.
async function send(next) {
  waiting = next;
  while (waiting && inFlight < MOST_IN_FLIGHT) {
    const { from, drag, isLast } = waiting;
    waiting = null;
    inFlight++;
    await answer("solve", { ...from, drag }, (found) => {
      Object.assign(current().draft, found.draft);
      fill(found.draft);
      show(found);
      if (isLast && !waiting) letGo();
    }, { grace: GRACE });
    inFlight--;
  }
}

// Called when a drag is over, since the form now holds other objects and may have other keys.
let letGo = () => {};
export function afterADrag(action) {
  letGo = action;
}

// Gives the function that reports how far the hand has gone from here.
function grip(handle) {
  const from = structuredClone(request());
  const { case: name, handles } = shown;
  return (change, isLast) => send({ from, isLast, drag: { handle, case: name, bounds: handles.bounds, ...change } });
}

function inDrawing(event) {
  const box = $("#drawing").getBoundingClientRect();
  const scale = shown.size[0] / box.width;
  return [(event.clientX - box.left) * scale, (event.clientY - box.top) * scale];
}

function startDrag(event) {
  const handle = event.currentTarget;
  const report = grip(handle.id);
  const { scale: [scale], pivot } = shown.handles;
  const [x0, y0] = inDrawing(event);
  const bearing = (x, y) => (Math.atan2(pivot[1] - y, x - pivot[0]) * 180) / Math.PI;
  let change = null;
  handle.setPointerCapture(event.pointerId);
  handle.onpointermove = (moved) => {
    const [x, y] = inDrawing(moved);
    change = handle.id === "move" ? { dx: (x - x0) / scale, dy: (y0 - y) / scale } : { turn: bearing(x, y) - bearing(x0, y0) };
    report(change, false);
  };
  handle.onlostpointercapture = () => {
    handle.onpointermove = null;
    if (change) report(change, true);
  };
}

function nudge(event) {
  if (!(event.key in KEYS)) return;
  event.preventDefault();
  if (inFlight) return;
  const [right, up] = KEYS[event.key];
  const step = KEY_STEP.pixels / shown.handles.scale[0];
  grip(event.currentTarget.id)({ dx: right * step, dy: up * step, turn: (up - right) * KEY_STEP.degrees }, true);
}

for (const handle of [$("#move"), $("#turn")]) Object.assign(handle, { onpointerdown: startDrag, onkeydown: nudge });
