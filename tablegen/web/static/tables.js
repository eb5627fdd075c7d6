// The Tables view: the form of one table of a config, its page, and the builds.

import { answer } from "./answers.js";
import { ask, download } from "./api.js";
import { $, button, choice, make, showVerdict } from "./dom.js";
import { drawKeys, group } from "./form.js";
import { drawPaper } from "./paper.js";
import { forms, remember, request, state } from "./state.js";

// The config's tables, in the order of its workbook.
function tables() {
  const { draft } = state.tables;
  return forms.tables.sections.flatMap((kind) => (draft[kind.name] ?? []).map((one, i) => ({ kind, one, i })));
}

function choose(table, host, path) {
  Object.assign(state, { table, sheet: 0, page: 0 });
  host.redraw(path);
}

// A new table is the example of its kind, in the config's units.
async function add(kind, host) {
  const example = { ...forms.tables.example, view: "tables", units: host.units };
  const from = host.units === example.draft.units ? example : await ask("convert", example);
  const [one] = structuredClone(from.draft[kind.name]);
  const own = (state.tables.draft[kind.name] ??= []);
  own.push(one);
  choose(tables().findIndex((table) => table.one === one), host, [kind.name, own.length - 1]);
}

export function drawForm(host) {
  const { draft } = state.tables;
  const all = tables();
  state.table = Math.max(Math.min(state.table, all.length - 1), 0);
  const listed = all.map(({ kind, one, i }, place) => {
    const made = choice(one.name || `${kind.label} ${i + 1}`, place === state.table, () => choose(place, host, ["chosen"]));
    if (place === state.table) made.id = "key-chosen";
    return made;
  });
  const adding = forms.tables.sections.map((kind) => button(`+ ${kind.label}`, () => add(kind, host).catch(host.refuse), "quiet"));
  const parts = [
    make("div", { className: "choices" }, ...listed),
    make("p", { className: "adding" }, make("span", { className: "help" }, "Add a table:"), ...adding),
  ];
  if (all.length) {
    const { kind, one, i } = all[state.table];
    const remove = () => {
      host.removing(one.name || kind.label);
      draft[kind.name].splice(i, 1);
      choose(0, host, ["chosen"]);
    };
    const how = make("p", { className: "help how" }, "Type several values as 3, 5 1/2, 140 mm; or as a range, 2 to 12 by 2.");
    const boxes = drawKeys(kind.keys, one, [kind.name, i], host);
    parts.push(group(kind.label, [kind.name, i], [how, ...boxes], all.length > 1 && remove));
  }
  const kept = Object.keys(draft).filter((name) => ![...forms.tables.top, ...forms.tables.sections].some((key) => key.name === name));
  const keptNote = kept.length && make("p", { className: "help" }, `Kept from the file, and not shown: [${kept.join("], [")}].`);
  return [...parts, group("Heading, for every table", [], [...drawKeys(forms.tables.top, draft, [], host), keptNote])];
}

// Names the table that a fault is in, if that is not the one on the screen.
export function elsewhere([name, i]) {
  const place = tables().findIndex((table) => table.kind.name === name && table.i === i);
  return place < 0 || place === state.table ? "" : `In the table "${tables()[place].one.name || place + 1}": `;
}

function offer(select, texts, chosen) {
  select.replaceChildren(...texts.map((text, i) => new Option(`${i + 1} of ${texts.length}. ${text}`, i, false, i === chosen)));
  select.hidden = texts.length < 2;
}

export function refresh(pause = 0) {
  const { table, sheet, page } = state;
  const name = tables()[table]?.one.name;
  if (name) $("#key-chosen").textContent = name;
  answer("preview", request({ table, sheet, page }), (found) => {
    showVerdict("", "");
    offer($("#sheet"), found.sheets, found.sheet);
    offer($("#page"), found.pages, found.page);
    $("#cautions").replaceChildren(
      ...found.warnings.map((text) => make("p", { className: "warning" }, make("strong", {}, "Warning: "), text)),
      ...found.remarks.map((text) => make("p", { className: "help" }, text)),
    );
    drawPaper($("#paper"), found);
  }, { pause });
}

export async function build(format) {
  const [bar, words] = $("#progress").children;
  const buttons = [$("#xlsx"), $("#csv")];
  try {
    for (const one of buttons) one.ariaDisabled = true;
    bar.removeAttribute("value");
    words.textContent = "Starting";
    $("#progress").hidden = false;
    const { receipt } = await ask("build", request({ format }));
    for (let now; !(now = await ask(`build/${receipt}`)).done; ) {
      bar.value = now.share;
      words.textContent = now.step;
      await new Promise((resume) => setTimeout(resume, 150));
    }
    await download(`build/${receipt}/file`);
  } finally {
    $("#progress").hidden = true;
    for (const one of buttons) one.ariaDisabled = false;
  }
}

for (const name of ["sheet", "page"]) {
  $(`#${name}`).onchange = (event) => {
    state[name] = Number(event.target.value);
    remember();
    refresh();
  };
}
