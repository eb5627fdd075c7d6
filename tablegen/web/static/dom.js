// Making elements. Text goes in as text, so nothing that a user types can become markup.

export const $ = (selector) => document.querySelector(selector);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

export function button(text, onclick, className = "") {
  return make("button", { type: "button", onclick, className }, text);
}

// One of a row of buttons, of which one is chosen.
export function choice(text, isChosen, onclick) {
  const made = button(text, onclick);
  made.setAttribute("aria-pressed", isChosen);
  return made;
}

// The id of the box, or the group of boxes, at a path in the draft.
export const idOf = (path) => ["key", ...path].join("-");

// Shows a line under the header, until the next change. With no text, it takes the line away.
export function notify(text) {
  Object.assign($("#notice"), { textContent: text, hidden: !text });
}

export function showVerdict(state, text, action) {
  Object.assign($("#verdict"), { className: state, hidden: !text });
  $("#verdict").replaceChildren(...[text, action].filter(Boolean));
}

export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
