// Joins the two views to the buttons that they share.

import { explainWith, refuse, withdraw } from "./answers.js";
import { ask, download, sendFile } from "./api.js";
import * as connection from "./connection.js";
import { $, button, notify } from "./dom.js";
import { focus } from "./form.js";
import { current, example, forms, remember, replaceCurrent, request, state } from "./state.js";
import * as tables from "./tables.js";

const VIEWS = { tables, connection };
const TYPING = { tables: 150, connection: 30 }; // milliseconds to wait for the next key

const host = {
  refuse,
  get units() {
    return current().draft.units ?? "in";
  },

  changed() {
    notify("");
    remember();
    VIEWS[state.view].refresh(TYPING[state.view]);
  },

  redraw(path) {
    for (const one of document.querySelectorAll("button[data-view]")) one.setAttribute("aria-pressed", one.dataset.view === state.view);
    document.body.dataset.view = state.view;
    $("#form").replaceChildren(...VIEWS[state.view].drawForm(host));
    if (path) focus(path);
    remember();
    VIEWS[state.view].refresh();
  },

  async convert(units) {
    const file = current();
    withdraw();
    $("#form").inert = true; // anything typed now would be in doubt
    const refusal = await ask("convert", request({ units })).then((found) => void (file.draft = found.draft), (error) => error);
    $("#form").inert = false;
    host.redraw(["units"]);
    notify(refusal && `The units were not changed: ${refusal.message}`);
  },

  async upload(file) {
    const { uploads } = current();
    const found = await sendFile("upload", file).catch((refusal) => notify(`${file.name}: ${refusal.message}`));
    return found && (uploads[file.name] = found.receipt);
  },

  removing: (what) => offerUndo(`Removed: ${what}.`),
};

// Call this before the change, so that it can keep what there is now.
function offerUndo(text) {
  const before = structuredClone(state);
  notify(text, button("Undo", () => {
    Object.assign(state, before);
    notify("");
    host.redraw();
  }));
}

// A config may be chosen together with the files that it names.
async function openFiles(files) {
  const main = files.find((file) => /\.toml$/i.test(file.name)) ?? files[0];
  const { view, kind, form, notes } = await sendFile("open", main);
  for (const file of files.filter((other) => other !== main)) form.uploads[file.name] = (await sendFile("upload", file)).receipt;
  offerUndo([`Opened ${main.name}.`, ...notes].join(" "));
  Object.assign(state, { view, kind: kind || state.kind });
  replaceCurrent(form);
  host.redraw();
}

async function save() {
  await download("save", request());
  const named = Object.keys(current().uploads).filter((name) => JSON.stringify(current().draft).includes(JSON.stringify(name)));
  if (named.length) notify(`Keep the saved file in one folder with ${named.join(" and ")}, which it names.`);
}

function onClick(selector, action) {
  for (const one of document.querySelectorAll(selector)) {
    one.onclick = async () => {
      try {
        if (one.ariaDisabled !== "true") await action(one);
      } catch (refusal) {
        notify(`Nothing was downloaded: ${refusal.message}`);
      }
    };
  }
}

onClick("button[data-view]", (one) => {
  state.view = one.dataset.view;
  host.redraw();
});
onClick("#reset", () => {
  offerUndo("This is the example again.");
  replaceCurrent(example(state.view, state.kind));
  host.redraw();
});
onClick("#open", () => $("#opened").click());
onClick(".save", save);
onClick("#report", () => download("report", request()));
onClick("#xlsx, #csv", (one) => tables.build(one.id));
$("#opened").onchange = async ({ target }) => {
  await openFiles([...target.files]).catch((refusal) => notify(`It was not opened: ${refusal.message}`));
  target.value = "";
};
$("#form").onsubmit = (event) => event.preventDefault();
$("#version").textContent = forms.version;
explainWith((keys) => VIEWS[state.view].elsewhere(keys));
connection.afterADrag(() => host.redraw());
host.redraw();
