// The Tables view: the form of one table of a config, and its page.

import { ask } from "./api.js";
import { $, button, choice, make, notify, showVerdict } from "./dom.js";
import { put } from "./drafts.js";
import { drawKeys, fieldset, focus } from "./form.js";
import { drawPaper } from "./paper.js";
import { change, currentFile, forms, go, request, state } from "./state.js";

export const path = "preview";
export const wait = 150;
const HOW = "Type several values as 3, 5 1/2, 140 mm; or as a range, 2 to 12 by 2.";
const first = (table) => ({ table, sheet: 0, page: 0 });

// The config's tables in the order of its workbook, each with its kind, its path and its name.
function tables() {
  const { draft } = state.work.tables;
  return forms.tables.sections.flatMap((kind) =>
    (draft[kind.name] ?? []).map((boxes, i) => {
      const name = boxes.name?.trim() || `${kind.label} ${i + 1}`;
      return { kind, path: [kind.name, i], name };
    }),
  );
}

const placeOf = ([name, i]) => tables().findIndex(({ path }) => path[0] === name && path[1] === i);
const chosen = () => Math.max(Math.min(state.place.table, tables().length - 1), 0);

export function question() {
  const { sheet, page } = state.place;
  return request(currentFile(), { sheet, page });
}

// A new table is the example of its kind, in the config's units.
async function add(kind) {
  const { example } = forms.tables;
  const unitsNow = () => state.work.tables.draft.units ?? "in";
  const units = unitsNow();
  const { draft } =
    units === example.draft.units ? example : await ask("convert", { ...example, units });
  if (units !== unitsNow()) return add(kind);
  const own = () => state.work.tables.draft[kind.name] ?? [];
  const path = [kind.name, own().length];
  change(() => {
    state.work.tables.draft[kind.name] = [...own(), structuredClone(draft[kind.name][0])];
    Object.assign(state.place, first(placeOf(path)));
  });
  focus(path);
}

export function drawChoices() {
  return tables().map(({ name }, place) =>
    choice(name, place === chosen(), () => go(first(place))),
  );
}

export function drawForm() {
  const adding = forms.tables.sections.map((kind) =>
    button(`+ ${kind.label}`, () => add(kind).catch(({ message }) => notify(message)), "quiet"),
  );
  const known = [...forms.tables.top, ...forms.tables.sections].map((key) => key.name);
  const hasMore = Object.keys(state.work.tables.draft).some((name) => !known.includes(name));
  const kept = "The file's settings for reading a schedule are kept, and are not shown.";
  return [
    make(
      "p",
      { className: "adding" },
      make("span", { className: "help" }, "Add a table:"),
      ...adding,
    ),
    tables().length && drawTable(),
    fieldset(
      "Heading, for every table",
      [],
      [
        ...drawKeys({ keys: forms.tables.top }, []),
        hasMore && make("p", { className: "help", id: "kept" }, kept),
      ],
    ),
  ];
}

function drawTable() {
  const { kind, path } = tables()[chosen()];
  const remove = () => {
    const { name } = tables()[chosen()];
    change(({ draft }) => {
      put(draft, path, undefined);
      Object.assign(state.place, first(0));
    });
    $("#choices [aria-pressed=true]").focus();
    notify(`Removed: ${name}. Undo brings it back.`);
  };
  const boxes = [make("p", { className: "help how" }, HOW), ...drawKeys(kind, path)];
  return fieldset(kind.label, path, boxes, tables().length > 1 && remove);
}

// Marks the button of the table that a fault is in. If it is not the one on the screen, gives the
// function that goes there.
export function markElsewhere(keys) {
  const place = placeOf(keys);
  if (place < 0) return null;
  $("#choices").children[place].setAttribute("aria-invalid", "true");
  return place === chosen() ? null : () => go(first(place));
}

function offer(select, texts, chosenPlace) {
  const option = (text, i) =>
    new Option(`${i + 1} of ${texts.length}. ${text}`, i, false, i === chosenPlace);
  select.replaceChildren(...texts.map(option));
  select.hidden = texts.length < 2;
}

export function show(answer) {
  showVerdict("", "");
  offer($("#sheet"), answer.sheets, answer.sheet);
  offer($("#page"), answer.pages, answer.page);
  const warning = (text) =>
    make("p", { className: "warning" }, make("strong", {}, "Warning: "), text);
  const remark = (text) => make("p", { className: "help" }, text);
  $("#cautions").replaceChildren(...answer.warnings.map(warning), ...answer.remarks.map(remark));
  drawPaper($("#paper"), answer);
}

for (const name of ["sheet", "page"]) {
  $(`#${name}`).onchange = ({ target }) => go({ [name]: Number(target.value) });
}
