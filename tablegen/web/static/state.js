// Everything that the user has typed. The browser keeps it, so a reload loses nothing.

import { ask } from "./api.js";
import { notify } from "./dom.js";

const STORE = "tablegen";
export const forms = await ask("forms").catch((refusal) => {
  notify(refusal.message);
  throw refusal;
});

// The example of a view, as it starts: of the tables, only the first.
export function example(view, kind) {
  if (view === "connection") return structuredClone(forms.connection[kind].example);
  const file = structuredClone(forms.tables.example);
  for (const section of forms.tables.sections.slice(1)) delete file.draft[section.name];
  return file;
}

function kept() {
  try {
    return JSON.parse(sessionStorage.getItem(STORE) ?? localStorage.getItem(STORE));
  } catch {
    return null;
  }
}

export const state = {
  view: "tables", kind: "bolts", table: 0, sheet: 0, page: 0, tables: example("tables"), connections: {},
  ...kept(),
};

// Each tab keeps its own, and a new tab starts from the latest.
export function remember() {
  try {
    for (const store of [sessionStorage, localStorage]) store.setItem(STORE, JSON.stringify(state));
  } catch {
    notify("This browser cannot keep your work. Download the file before you reload the page.");
  }
}

addEventListener("pagehide", remember);

// The file that is being edited: its name, draft, comments and uploads.
export function current() {
  if (state.view === "tables") return state.tables;
  return (state.connections[state.kind] ??= example("connection", state.kind));
}

export function replaceCurrent(file) {
  if (state.view === "tables") Object.assign(state, { tables: file, table: 0, sheet: 0, page: 0 });
  else state.connections[state.kind] = file;
}

export function request(more) {
  return { ...current(), view: state.view, ...more };
}
