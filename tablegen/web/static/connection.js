// The Connection view: its form and its results.

import { $, choice, showVerdict } from "./dom.js";
import { markRaised } from "./faults.js";
import { drawKeys, drawSection, fieldset } from "./form.js";
import { currentFile, forms, go, request, state } from "./state.js";

export const path = "solve";
export const wait = 30;
export const HANDLES = { move: "load", turn: "tail" }; // and the place in the drawing of each
let bounds = null; // of the drawing, while a drag holds it still
let wasCaseChosen = false;

export function holdStill(box) {
  bounds = box;
}

export const question = (file = currentFile()) => request(file, { case: state.place.case, bounds });

export function drawChoices() {
  return Object.entries(forms.connection).map(([kind, { title }]) =>
    choice(title, kind === state.place.kind, () => go({ kind, case: null })),
  );
}

export function drawForm() {
  const form = forms.connection[state.place.kind];
  // The load comes first, since it is what changes most.
  const sections = form.sections.toSorted((a, b) => (b.name === "load") - (a.name === "load"));
  return [
    ...sections.map((group) => drawSection(group, [group.name], true)),
    fieldset("Heading", [], drawKeys({ keys: form.top }, [])),
  ];
}

export function show(answer) {
  showVerdict(answer.state, answer.verdict);
  markRaised(answer.raised);
  // tablegen wrote both of these, and escaped the user's text in them.
  $("#drawing").innerHTML = answer.drawing;
  $("#results").innerHTML = answer.results;
  if (wasCaseChosen) $("[data-case][aria-pressed=true]")?.focus();
  wasCaseChosen = false;
  for (const [name, place] of Object.entries(HANDLES)) {
    const [handle, at] = [$(`#${name}`), answer.places[place]];
    handle.hidden = !at || !answer.grips.some((grip) => grip.handle === name);
    if (handle.hidden) continue;
    handle.style.left = `${(100 * at[0]) / answer.size[0]}%`;
    handle.style.top = `${(100 * at[1]) / answer.size[1]}%`;
  }
  $("#drawn").textContent = answer.case ? `Case ${answer.case}` : "";
  const hints = [
    !$("#move").hidden && "Drag the square to move the load.",
    !$("#turn").hidden && "Drag the ring to turn the load.",
  ];
  $("#hint").textContent = hints.filter(Boolean).join(" ");
}

$("#results").onclick = ({ target }) => {
  if (!target.dataset.case) return;
  wasCaseChosen = true;
  go({ case: target.dataset.case });
};
