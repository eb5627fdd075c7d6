// The Check view: one cell of the Manual; a page or a file against fresh solutions; or a revision.

import { ask } from "./api.js";
import { $, make } from "./dom.js";
import { latestOnly, listing, onFiles, paragraphs, row, say, scrolled, uploaded } from "./panes.js";
import { forms } from "./state.js";

const SIGNS = { exact: "", close: " ≈", differs: " ✗" }; // so that color is not the only mark
let files = [];
let isSwapped = false;

// The text of a form's boxes that are shown, by their names.
const boxesOf = (form) =>
  Object.fromEntries(
    [...form.querySelectorAll("label:not([hidden]) [name]")].map((box) => [box.name, box.value]),
  );

const forTheCell = latestOnly(
  ({ lines: [first, ...rest], warnings }) => {
    say($("#cell-verdict"), "plain", first);
    $("#cell-words").replaceChildren(...paragraphs(rest, ""), ...paragraphs(warnings, "caution"));
  },
  (message) => say($("#cell-verdict"), "refused", `No result. ${message}`),
);

function showCell() {
  const part = $("#cell-form [name=table]").value[0];
  for (const label of $("#cell-form").querySelectorAll("[data-part]")) {
    label.hidden = label.dataset.part !== part;
  }
  say($("#cell-verdict"), "waiting", "Working…");
  $("#cell-words").replaceChildren();
  forTheCell(() => ask("cell", { boxes: boxesOf($("#cell-form")) }));
}

function markedSheet({ name, letters, rows, length, marks }) {
  const body = rows.map(([number, texts]) => {
    const cells = texts.map((text, column) => {
      const [className = "", title = ""] = marks[`${number},${column}`] ?? [];
      return make("td", { className, title }, text + (SIGNS[className] ?? ""));
    });
    return row("td", [make("th", {}, `${number}`), ...cells]);
  });
  const part = `Rows ${rows[0][0]} to ${rows.at(-1)[0]} of ${length} are shown. All are counted.`;
  return [
    make("h3", {}, name ?? files[0].name),
    scrolled([row("th", ["", ...letters])], body),
    ...paragraphs(rows.length < length ? [part] : []),
  ];
}

const forTheFiles = latestOnly(
  ({ state, verdict, notes, sheets = [], listings = [] }) => {
    say($("#file-verdict"), state, verdict);
    $("#signs").hidden = !sheets.length;
    $("#findings").replaceChildren(
      ...paragraphs(notes, ""),
      ...sheets.flatMap(markedSheet),
      ...listings.flatMap(listing),
    );
  },
  (message) => say($("#file-verdict"), "refused", `No result. ${message}`),
);

function showFiles(chosen = files) {
  files = chosen;
  $("#swap").hidden = files.length !== 2;
  $("#signs").hidden = true;
  $("#findings").replaceChildren();
  if (!files.length) return forTheFiles(() => ({ state: "", verdict: "" }));
  say($("#file-verdict"), "waiting", "Working…");
  forTheFiles(async () => {
    const sent = await Promise.all(chosen.map(uploaded));
    return ask("check", { files: sent, boxes: boxesOf($("#page-form")), is_swapped: isSwapped });
  });
}

for (const list of document.querySelectorAll("#check-view [name=table]")) {
  const tables = Object.entries(forms.manual);
  list.append(...tables.map(([value, words]) => make("option", { value }, words)));
}
$("#cell-form [name=table]").value = "7-10";
$("#cell-form").oninput = showCell;
$("#page-form").oninput = () => showFiles();
$("#pasted").oninput = ({ target: { value } }) =>
  showFiles(value.trim() ? [new File([value], "The pasted page")] : []);
$("#swap").onclick = () => {
  isSwapped = !isSwapped;
  showFiles();
};
onFiles($("#check-view"), $("#check-files"), (chosen) => {
  $("#pasted").value = "";
  isSwapped = false;
  showFiles(chosen.toSorted((a, b) => a.lastModified - b.lastModified));
});

export const draw = showCell;
