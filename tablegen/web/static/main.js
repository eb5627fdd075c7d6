// Draws the page from the state whenever that changes, and joins the buttons that the views share.

import { refresh } from "./answers.js";
import { send } from "./api.js";
import * as check from "./check.js";
import * as connection from "./connection.js";
import { $, notify } from "./dom.js";
import "./dragging.js";
import { offerEarlierWork } from "./earlier.js";
import { build, download, openFiles, save } from "./files.js";
import { showForm } from "./form.js";
import * as schedule from "./schedule.js";
import {
  example,
  fileName,
  forms,
  go,
  listen,
  redo,
  replaceWork,
  request,
  state,
  steps,
  undo,
} from "./state.js";
import * as tables from "./tables.js";

const VIEWS = { tables, connection };
const PANES = { check, schedule }; // which have no form

function draw() {
  const view = VIEWS[state.place.view];
  document.body.dataset.view = state.place.view;
  for (const one of document.querySelectorAll("button[data-view]")) {
    one.setAttribute("aria-pressed", one.dataset.view === state.place.view);
  }
  if (state.place.view in PANES) return PANES[state.place.view].draw();
  $("#undo").ariaDisabled = !steps.undo.length;
  $("#redo").ariaDisabled = !steps.redo.length;
  const hadFocus = $("#choices").contains(document.activeElement);
  $("#choices").replaceChildren(...view.drawChoices());
  if (hadFocus) $("#choices [aria-pressed=true]")?.focus();
  showForm(view.drawForm());
  refresh(view);
}

function onClick(selector, action) {
  for (const one of document.querySelectorAll(selector)) {
    one.onclick = () => one.ariaDisabled !== "true" && action(one);
  }
}

onClick("button[data-view]", ({ dataset }) => go({ view: dataset.view }));
onClick("#undo", undo);
onClick("#redo", redo);
onClick("#recover", offerEarlierWork);
onClick("#reset", () => {
  replaceWork({ [fileName()]: example(fileName()) });
  notify("This is the example again. Undo brings your work back.");
});
onClick("#open", () => $("#opened").click());
onClick(".save", save);
onClick("#report", () => download(() => send("report", request())));
onClick("[data-format]", ({ dataset }) => build(dataset.format));
$("#opened").onchange = async ({ target }) => {
  const files = [...target.files];
  if (files.length)
    await openFiles(files).catch(({ message }) => notify(`It was not opened. ${message}`));
  target.value = "";
};
// Within a box, the browser's own undo has these keys.
addEventListener("keydown", (event) => {
  if (state.place.view in PANES) return;
  if (!(event.ctrlKey || event.metaKey) || event.target.matches("input, textarea")) return;
  const key = event.key.toLowerCase();
  if (key === "y" || (key === "z" && event.shiftKey)) redo();
  else if (key === "z") undo();
  else return;
  event.preventDefault();
});
$("#form").onsubmit = (event) => event.preventDefault();
$("#version").textContent = forms.version;
listen(draw);
draw();
