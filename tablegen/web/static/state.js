// The one state of the page. The boxes, the drawing, the verdict and the downloads all come from it.
//
// `work` has a file for the tables, and one for each kind of connection. A file has its name, its
// comments, its uploads, and its draft: the text of each box. `place` says what is on the screen.
// Only `change`, `go`, `undo` and `redo` alter the state, and each then tells every listener.

import { ask } from "./api.js";
import { notify } from "./dom.js";
import * as storage from "./storage.js";

const MOST_STEPS = 100; // that can be undone
const ROOM_FOR_STEPS = 1_000_000; // characters, for Undo and again for Redo
const START = { view: "tables", kind: "bolts", table: 0, sheet: 0, page: 0, case: null };

export const forms = await ask("forms").catch((refusal) => {
  notify(refusal.message);
  throw refusal;
});

// The file that "tables" or a kind of connection starts as. Of the tables, it has only the first.
export function example(name) {
  if (name !== "tables") return structuredClone(forms.connection[name].example);
  const file = structuredClone(forms.tables.example);
  for (const section of forms.tables.sections.slice(1)) delete file.draft[section.name];
  return file;
}

// Fills in whatever a kept state lacks.
function whole(kept) {
  const examples = ["tables", ...Object.keys(forms.connection)].map((name) => [
    name,
    example(name),
  ]);
  return {
    work: { ...Object.fromEntries(examples), ...kept?.work },
    place: { ...START, ...kept?.place },
  };
}

export const state = whole(
  storage.ofThisTab("state") ?? storage.shelved()[0]?.state ?? storage.ofAnOlderRelease(),
);
export const steps = storage.ofThisTab("steps") ?? { undo: [], redo: [] };
const listeners = [];
let lastRun = null;
storage.keepInThisTab("state", state);

export const listen = (listener) => listeners.push(listener);
export const fileName = () => (state.place.view === "connection" ? state.place.kind : "tables");
export const currentFile = () => state.work[fileName()];

// What is sent of a file. Text that is set aside, for boxes that are not shown, stays behind.
export function request(file = currentFile(), more = {}) {
  const text = JSON.stringify(file, (key, value) =>
    key === "aside" && typeof value === "object" ? undefined : value,
  );
  const { view, kind, table } = state.place;
  return { ...JSON.parse(text), view, kind, table, ...more };
}

// Changes what is on the screen, and none of the work.
export function go(place) {
  Object.assign(state.place, place);
  lastRun = null;
  announce(false);
}

// Changes the work, by calling `edit`. Changes in one `run`, such as the letters of one box, are
// undone together.
export function change(edit, run = null) {
  const before = structuredClone(state);
  edit(currentFile());
  const isChanged = JSON.stringify(before.work) !== JSON.stringify(state.work);
  if (isChanged && (run === null || run !== lastRun)) {
    if (steps.redo.length) {
      storage.shelve(steps.redo[0]); // it can no longer be redone, but it is not lost
      storage.leaveOnTheShelf();
    }
    steps.undo = [...steps.undo, before].slice(-MOST_STEPS);
    steps.redo = [];
    keepTheSteps();
  }
  if (isChanged) lastRun = run;
  announce(isChanged);
}

// Puts other work in place of some or all of this. What it replaces stays on the shelf.
export function replaceWork(work, place) {
  change(() => {
    if (
      Object.keys(work).some(
        (name) => JSON.stringify(work[name]) !== JSON.stringify(state.work[name]),
      )
    ) {
      storage.leaveOnTheShelf();
    }
    Object.assign(state.work, work);
    Object.assign(state.place, { table: 0, sheet: 0, page: 0, case: null }, place);
  });
}

function step(from, to) {
  if (!from.length) return;
  const other = from.pop();
  to.push({ work: state.work, place: other.place }); // each step shows the form that it changes
  Object.assign(state, structuredClone(other));
  lastRun = null;
  keepTheSteps();
  announce(true);
}

export const undo = () => step(steps.undo, steps.redo);
export const redo = () => step(steps.redo, steps.undo);

// Keeps as many steps over a reload as there is room for, beside the state itself.
function keepTheSteps() {
  const most = Math.floor(ROOM_FOR_STEPS / JSON.stringify(state).length);
  const latest = (some) => some.slice(Math.max(some.length - most, 0));
  storage.keepInThisTab("steps", { undo: latest(steps.undo), redo: latest(steps.redo) });
}

function announce(isWorkChanged) {
  notify("");
  const isKept = storage.keepInThisTab("state", state) && (!isWorkChanged || storage.shelve(state));
  if (!isKept) notify("This browser cannot keep your work. Download the file before you leave.");
  for (const listener of listeners) listener();
}
