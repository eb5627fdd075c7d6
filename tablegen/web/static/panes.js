// What the Check and Schedule views share: dropped files, tables of text, and late answers.

import { ask, Refusal } from "./api.js";
import { make } from "./dom.js";
import { forms } from "./state.js";

export async function uploaded(file) {
  const most = forms.largest.upload;
  if (file.size > most)
    throw Refusal.of(`${file.name} is over ${most / 1e6} MB. Use a smaller file.`);
  const { receipt } = await ask("upload", file);
  return { name: file.name, receipt };
}

// Calls `take` with the files that are dropped on a pane, or chosen in its file box.
export function onFiles(pane, box, take) {
  pane.ondragover = (event) => event.preventDefault();
  pane.ondrop = (event) => {
    event.preventDefault();
    if (event.dataTransfer.files.length) take([...event.dataTransfer.files]);
  };
  box.onchange = () => {
    if (box.files.length) take([...box.files]);
    box.value = "";
  };
}

// Gives a function that runs some work, and shows its outcome unless later work has begun.
export function latestOnly(show, refuse) {
  let latest = 0;
  return async (work) => {
    const own = ++latest;
    try {
      const answer = await work(() => own === latest);
      if (own === latest) show(answer);
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      if (own === latest) refuse(refusal.message);
    }
  };
}

export function say(element, state, text) {
  Object.assign(element, { className: `outcome ${state}`, textContent: text, hidden: !text });
}

export const paragraphs = (texts = [], className = "help") =>
  texts.map((text) => make("p", { className }, text));

export const row = (tag, cells) =>
  make("tr", {}, ...cells.map((cell) => (cell instanceof Node ? cell : make(tag, {}, `${cell}`))));

export const scrolled = (head, body) =>
  make(
    "div",
    { className: "scrolled" },
    make("table", {}, make("thead", {}, ...head), make("tbody", {}, ...body)),
  );

export const listing = ({ title, header, rows, notes }) => [
  make("h3", {}, title),
  scrolled(
    [row("th", header)],
    rows.map((cells) => row("td", cells)),
  ),
  ...paragraphs(notes),
];
