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

// Shows a line under the header, with any button. With no text, it takes the line away.
export function notify(text, action) {
  $("#notice").replaceChildren(...[text, action].filter(Boolean));
  $("#notice").hidden = !text;
}

export function showVerdict(state, text) {
  Object.assign($("#verdict"), { className: state, textContent: text, hidden: !text });
}
