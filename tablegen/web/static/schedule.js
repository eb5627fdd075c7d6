// The Schedule view: how a sheet is read, and what each mark is given from the Tables view.

import { ask, send } from "./api.js";
import { $, button, make, notify, pause } from "./dom.js";
import { download } from "./files.js";
import { latestOnly, listing, onFiles, paragraphs, row, say, scrolled, uploaded } from "./panes.js";
import { change, forms, go, replaceWork, request, state } from "./state.js";
import { keepLayout, layoutFor } from "./storage.js";

const MOST_ROWS = 1000; // of marks, on the screen at once
const tab = crypto.getRandomValues(new Uint32Array(2)).join("-");
let turn = 0;
let sheet = null; // the upload, with what the user has said of its columns, and any saved layout
let answer = null;
let order = null; // the column that the marks are sorted by, and which way

function asked(more = {}) {
  const tables = request(state.work.tables, { view: "tables" });
  const question = { ...sheet, tables, design: $("#loads-design").value };
  return { question, tab, turn: ++turn, ...more };
}

const run = latestOnly(show, (message) =>
  say($("#marks-verdict"), "refused", `No result. ${message}`),
);

// Waits for a reply, and meanwhile says how far the server has come.
async function withProgress(reply, isWanted) {
  let isOver = false;
  const watch = async () => {
    for (await pause(300); !isOver; await pause(300)) {
      const { words } = await ask(`status/${tab}`).catch(() => ({ words: "" }));
      if (!isOver && isWanted()) say($("#marks-verdict"), "waiting", `Working… ${words}`);
    }
  };
  watch();
  return reply.finally(() => {
    isOver = true;
  });
}

// Takes the result off the screen while a box is typed in, and applies the box once it is left.
function whenLeft(box, apply) {
  box.oninput = () => {
    answer = null;
    $("#chosen").hidden = true;
    run(() => new Promise(() => {})); // so that no earlier answer is shown
    say($("#marks-verdict"), "waiting", sheet && "Press Enter to apply that.");
    box.onblur = () => {
      box.onblur = null;
      apply();
    };
  };
  box.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") box.onblur?.();
  });
}

const settings = [...document.querySelectorAll("#settings [name]")];
for (const box of settings) {
  const apply = () =>
    change(({ draft }) => {
      draft.schedule = { ...draft.schedule, [box.name]: box.value };
    });
  if (box.tagName === "SELECT") box.onchange = apply;
  else whenLeft(box, apply);
}

export function draw(prepare = () => {}) {
  answer = null;
  for (const box of settings) {
    if (!box.onblur) box.value = state.work.tables.draft.schedule?.[box.name] ?? "";
  }
  $("#chosen").hidden = true;
  say($("#marks-verdict"), "waiting", "Working…");
  run(async (isWanted) => {
    await prepare(isWanted);
    return sheet && withProgress(ask("schedule/result", asked()), isWanted);
  });
}

function columnHead(column) {
  const said = (change) => () => {
    const own = sheet.columns[column.handle] ?? { role: column.role };
    sheet.columns[column.handle] = { ...own, ...change() };
    draw();
  };
  const roles = [...(column.role ? [] : [""]), ...forms.roles];
  const options = roles.map((value) => make("option", { value }, value || "not read"));
  const list = make("select", { ariaLabel: `Role of ${column.handle}` }, ...options);
  Object.assign(list, { value: column.role, onchange: said(() => ({ role: list.value })) });
  const unit = make("input", { ariaLabel: `Unit of ${column.handle}`, value: column.unit });
  unit.hidden = !column.has_a_unit;
  if (column.states_its_unit) Object.assign(unit, { disabled: true, title: "As its heading says" });
  whenLeft(
    unit,
    said(() => ({ unit: unit.value })),
  );
  const className = column.is_unread ? "unread" : "";
  return make("th", { className }, list, unit, make("p", {}, column.title));
}

function show(given) {
  answer = given;
  say($("#marks-verdict"), answer?.state, answer?.verdict);
  $("#reading").hidden = !answer;
  if (!answer) return;
  const sizes = sheet.members ? `, with sizes from ${sheet.members.name}` : "";
  $("#sheet-name").textContent = sheet.file.name + sizes;
  const body = answer.sheet.rows.map(([number, texts]) => row("td", [number, ...texts]));
  const unread = answer.unread.map((text) => `Not read, or not confirmed: ${text}`);
  const focused = $("#columns").contains(document.activeElement) && document.activeElement;
  $("#columns").replaceChildren(
    scrolled([row("th", ["", ...answer.columns.map(columnHead)])], body),
    ...paragraphs(unread, "caution"),
  );
  for (const box of $("#columns").querySelectorAll("input, select")) {
    if (box.ariaLabel === focused.ariaLabel) box.focus();
  }
  $("#use-layout").hidden = sheet.layout || !layoutFor(answer.headings);
  $("#save-layout").textContent = $("#use-layout").hidden
    ? "Save this layout"
    : "Replace the saved layout with this";
  $("#save-layout").hidden = $("#chosen").hidden = !answer.marks;
  if (!answer.marks) return;
  const raised = answer.raised.map(([label, text]) => {
    const className = label.startsWith("Question") ? "warning" : "stated";
    return make("p", { className }, make("strong", {}, `${label}: `), text);
  });
  $("#marks-warnings").replaceChildren(...raised);
  const supports = answer.supports.rows.length ? listing(answer.supports) : [];
  $("#types").replaceChildren(...listing(answer.types), ...supports, ...paragraphs(answer.notes));
  order = null;
  showMarks();
}

const fails = (cells) => cells.includes("NOT CARRIED");

function compared(a, b) {
  const [first, second] = [a[order.column], b[order.column]];
  const byNumber = Number(first) - Number(second);
  const byText = first.localeCompare(second, "en", { numeric: true });
  return fails(b) - fails(a) || order.way * (Number.isNaN(byNumber) ? byText : byNumber);
}

function showMarks() {
  const { header, rows } = answer.marks;
  const wanted = $("#filter").value.trim().toLowerCase();
  const kept = rows.filter((cells) => cells.some((cell) => cell.toLowerCase().includes(wanted)));
  const sortBy = (column) => () => {
    order = { column, way: order?.column === column ? -order.way : 1 };
    showMarks();
  };
  const heads = header.map((title, i) => make("th", {}, button(title, sortBy(i), "quiet")));
  const body = (order ? kept.toSorted(compared) : kept).slice(0, MOST_ROWS).map((cells) => {
    const link = make(
      "td",
      {},
      button(cells[0], () => openMark(cells[0]), "quiet"),
    );
    return Object.assign(row("td", [link, ...cells.slice(1)]), {
      className: fails(cells) ? "differs" : cells.at(-1).includes("OPEN: question") ? "open" : "",
    });
  });
  const count = `${body.length} of ${rows.length} marks are shown. Click one to open it.`;
  $("#marks").replaceChildren(scrolled([row("th", heads)], body), ...paragraphs([count]));
}

async function openMark(mark) {
  try {
    const { kind, form } = await ask("schedule/mark", asked({ mark }));
    go({ view: "connection", kind }); // so that Undo comes back to this form
    replaceWork({ [kind]: form });
    notify(`This is ${mark}, under the load that governs. A change here is not in the schedule.`);
  } catch (refusal) {
    notify(`${mark} was not opened: ${refusal.message}`);
  }
}

onFiles($("#schedule-view"), $("#schedule-file"), ([file, ...others]) => {
  notify(others.length ? `Only ${file.name} is read. Choose a file of sizes under Settings.` : "");
  sheet = null;
  $("#reading").hidden = true;
  draw(async (isWanted) => {
    const sent = await uploaded(file);
    if (isWanted()) sheet = { file: sent, columns: {}, layout: "" };
  });
});
$("#members-file").onchange = ({ target }) => {
  const [file] = target.files;
  target.value = "";
  if (!sheet) return notify("Choose the schedule first, and then its file of sizes.");
  draw(async (isWanted) => {
    const sent = await uploaded(file);
    if (isWanted()) sheet.members = sent;
  });
};
$("#loads-design").onchange = () => draw();
$("#filter").oninput = showMarks;
$("#use-layout").onclick = () => {
  Object.assign(sheet, { layout: layoutFor(answer.headings), columns: {} });
  draw();
};
$("#save-layout").onclick = () => {
  if (!answer) return;
  const { headings } = answer;
  draw(async (isWanted) => {
    const { layout } = await ask("schedule/layout", asked()).catch(({ message }) => {
      notify(message);
      return {};
    });
    if (!layout || !isWanted()) return;
    Object.assign(sheet, { layout, columns: {} });
    const isKept = keepLayout(headings, layout);
    notify(
      isKept ? "The layout is saved in this browser." : "This browser cannot keep the layout.",
    );
  });
};
for (const one of document.querySelectorAll("[data-result]")) {
  one.onclick = async () => {
    const shown = answer;
    const isWanted = () => answer === shown;
    const reply = () => send("schedule/file", asked({ format: one.dataset.result }));
    await download(() => withProgress(reply(), isWanted), "", isWanted);
    if (isWanted()) say($("#marks-verdict"), answer.state, answer.verdict);
  };
}
