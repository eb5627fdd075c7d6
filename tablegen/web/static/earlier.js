// The list of earlier work: what other tabs had, and what Start again or an opened file replaced.

import { $, button, make, notify } from "./dom.js";
import { replaceWork, state } from "./state.js";
import { shelved } from "./storage.js";

// Names a copy by what it had on the screen: "Standard connections: 3 tables".
function summary({ work, place }) {
  const { name, draft } = work[place.view === "tables" ? "tables" : place.kind];
  const title = [draft.project, draft.title].filter(Boolean).join(", ") || name;
  if (place.view !== "tables") return `${title}: a connection`;
  const count = Object.values(draft).filter(Array.isArray).flat().length;
  return `${title}: ${count} ${count === 1 ? "table" : "tables"}`;
}

function drawCopy(copy) {
  const restore = () => {
    $("#earlier").close();
    replaceWork(copy.state.work, copy.state.place);
    notify("This is the earlier work, in both views. Undo takes you back.");
  };
  const time = new Date(copy.time).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" });
  return make(
    "li",
    {},
    button(summary(copy.state), restore, "quiet"),
    make("span", { className: "help" }, time),
  );
}

export function offerEarlierWork() {
  const seen = new Set([JSON.stringify(state.work)]);
  const isNew = (text) => !seen.has(text) && seen.add(text);
  const copies = shelved().filter((copy) => isNew(JSON.stringify(copy.state.work)));
  const none = make("li", {}, "This browser has kept no other work.");
  $("#earlier ul").replaceChildren(...(copies.length ? copies.map(drawCopy) : [none]));
  $("#earlier").showModal();
}
