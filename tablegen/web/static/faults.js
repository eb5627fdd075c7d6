// Puts each fault beside its box, and says what it is where the result would have been.

import { $, button, idOf, showVerdict } from "./dom.js";
import { focus } from "./form.js";

export function clearFaults() {
  for (const old of $("#form").querySelectorAll(".error")) old.textContent = "";
  for (const old of $("#form").querySelectorAll("[aria-invalid]"))
    old.removeAttribute("aria-invalid");
  for (const old of $("#form").querySelectorAll("[data-asked]")) delete old.dataset.asked;
}

// A fault in a grid's spacing may be of a pattern that has no such box: a circle, or coordinates.
// Then it is in the last box that is filled, among those that only this pattern has.
function inItsPlace(keys) {
  const section = keys.slice(0, -1);
  const own = document.getElementById(idOf(section))?.querySelectorAll(":scope > .grid > .box > *");
  const box = [...(own ?? [])].findLast((control) => control.dataset.variantKey && control.value);
  return box && [...section, box.dataset.variantKey];
}

// Marks the nearest place that the form has for a fault, unfolds it, and gives its path.
function mark({ keys: given, text }, isAsked) {
  const keys = document.getElementById(idOf(given)) ? given : (inItsPlace(given) ?? given);
  for (let length = keys.length; length > 0; length--) {
    const path = keys.slice(0, length);
    const message = document.getElementById(`${idOf(path)}-error`);
    if (!message) continue;
    if (!message.textContent.includes(text)) message.append(`${text} `);
    const box = document.getElementById(idOf(path));
    if (isAsked) box.dataset.asked = message.dataset.asked = "";
    else box.setAttribute("aria-invalid", "true");
    let fold = message.closest("details");
    for (; fold; fold = fold.parentElement.closest("details")) fold.open = true;
    return path;
  }
  return null;
}

// Marks the box that would answer each question in amber, and that of each broken limit in red.
export function markRaised(raised) {
  for (const { keys, text } of raised) {
    const isAsked = text === "Question";
    mark({ keys, text: isAsked ? "See the question." : "See the limit that is broken." }, isAsked);
  }
}

// The view's `markElsewhere` marks a fault in a form that is not on the screen, and gives the
// function that goes there.
export function showFaults({ faults, message }, view) {
  clearFaults();
  const [path] = faults.map((fault) => mark(fault, false));
  const [elsewhere] = faults.map(({ keys }) => view.markElsewhere?.(keys));
  const box = path && !elsewhere && document.getElementById(idOf(path));
  const show = () => {
    elsewhere?.();
    focus(elsewhere ? faults[0].keys : path);
  };
  const action = (box || elsewhere) && button("Show the box", show, "quiet");
  showVerdict("refused", `No result. ${message}`, action);
  // The form stays where it is while someone is typing in it.
  if (box && !$("#boxes").contains(document.activeElement))
    box.scrollIntoView({ block: "nearest" });
}
