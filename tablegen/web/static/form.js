// Draws any form from its description and the draft.
//
// A box knows only its path. It holds no part of the draft, so it cannot fall out of step with it.

import { $, button, idOf, make, notify } from "./dom.js";
import { isGiven, put, sortKeys, type, valueAt, variantOf, withAnother } from "./drafts.js";
import { convert, upload } from "./files.js";
import { change, currentFile, fileName } from "./state.js";

const TALL = ["lines", "points", "segments"];
const HINTS = { swept: " One or more.", names: " One or more." };
const CONTROLS = "input[id], select, textarea";
const unfolded = new Set();

const at = (path) => valueAt(currentFile().draft, path);

// Puts these elements on the screen. If it already has the same boxes, only their text is changed,
// so that typing is not disturbed.
export function showForm(elements) {
  const [old, fresh] = [$("#boxes"), make("div", { id: "boxes" }, ...elements)];
  if (outline(old) === outline(fresh)) {
    let isOutOfSight = false;
    for (const { id, value } of fresh.querySelectorAll(CONTROLS)) {
      const box = document.getElementById(id);
      if (box.value === value) continue;
      box.value = value;
      isOutOfSight ||= Boolean(value && box.closest("details:not([open])"));
    }
    if (!isOutOfSight) return;
  }
  const { id, selectionStart, selectionEnd } = old.contains(document.activeElement)
    ? document.activeElement
    : {};
  old.replaceWith(fresh);
  const focused = id && document.getElementById(id);
  if (focused) focused.focus();
  if (focused && Number.isInteger(selectionStart))
    focused.setSelectionRange?.(selectionStart, selectionEnd);
}

// Describes a form's boxes, buttons and units, whatever their order and their text.
function outline(form) {
  const parts = [...form.querySelectorAll("[id], option, button, .unit, legend")];
  return String(parts.map((part) => part.tagName + (part.id || part.textContent)).sort());
}

export function focus(path) {
  const place = document.getElementById(idOf(path));
  (place?.querySelector(CONTROLS) ?? place?.querySelector("button") ?? place)?.focus();
}

// Gives the elements for the section at `path`, which `group` describes.
export function drawKeys(group, path) {
  const { shown, folded } = sortKeys(group, at(path));
  const draw = (key) =>
    key.keys ? drawSection(key, [...path, key.name]) : drawBox(key, group, path);
  const boxesFirst = (keys) => [
    ...keys.filter((key) => !key.keys),
    ...keys.filter((key) => key.keys),
  ];
  const grid = (keys) => make("div", { className: "grid" }, ...boxesFirst(keys).map(draw));
  if (!folded.length) return [grid(shown)];
  const summary = make("summary", {}, `More: ${folded.map((key) => key.label).join(" · ")}`);
  const fold = make("details", { open: unfolded.has(idOf(path)) }, summary, grid(folded));
  fold.ontoggle = () => unfolded[fold.open ? "add" : "delete"](idOf(path));
  return [grid(shown), fold];
}

export function fieldset(title, path, children, remove) {
  const legend = make("legend", {}, title, remove && button("Remove", remove, "quiet"));
  const error = make("p", { className: "error", id: `${idOf(path)}-error` });
  return make("fieldset", { id: idOf(path) }, legend, error, ...children);
}

// Draws a section, or a list of them. One that is `fixed` cannot be taken away, or its last cannot.
export function drawSection(group, path, fixed = false) {
  const isList = group.notation === "sections";
  const count = [at(path) ?? []].flat().length;
  const fieldsets = Array.from({ length: count }, (_, i) => {
    const place = isList ? [...path, i] : path;
    const title = count > 1 ? `${group.label} ${i + 1}` : group.label;
    const remove = () => {
      change(({ draft }) => put(draft, count > 1 ? place : path, undefined));
      focus(path);
      notify(`Removed: ${title}. Undo brings it back.`);
    };
    return fieldset(title, place, drawKeys(group, place), (!fixed || count > 1) && remove);
  });
  if (count && !isList) return make("div", { className: "wide" }, ...fieldsets);
  const add = () => {
    change(({ draft }) => put(draft, path, isList ? withAnother(group, at(path) ?? []) : {}));
    focus(isList ? [...path, count] : path);
  };
  const adding = make(
    "div",
    { className: "adding", id: idOf(path) },
    button(`+ ${count ? "Another" : "Add"} ${group.label.toLowerCase()}`, add, "quiet"),
    make("span", { className: "help" }, group.help),
    make("p", { className: "error", id: `${idOf(path)}-error` }),
  );
  return make("div", { className: "wide" }, ...fieldsets, adding);
}

function drawBox(key, group, sectionPath) {
  const path = [...sectionPath, key.name];
  const id = idOf(path);
  const set = (text) => type(group, at(sectionPath), key.name, text);
  const control = makeControl(key, at(path) ?? "", id);
  control.setAttribute("aria-describedby", `${id}-error ${id}-help`);
  if (variantOf(group, at(sectionPath))?.keys.includes(key.name))
    control.dataset.variantKey = key.name;
  control.oninput = () => {
    const text = control.value;
    if (id === "key-units") convert(text);
    else change(() => set(text), `${fileName()} ${id}`);
  };
  const unit = make("span", { className: "unit" }, key.units[at(["units"]) ?? "in"]);
  const isLong =
    [...TALL, "names", "file", "table"].includes(key.notation) || control.value.length > 16;
  const suggestions = () => key.choices.map((text) => new Option(text));
  return make(
    "div",
    { className: isLong ? "box long" : "box" },
    make("label", { htmlFor: id }, key.label, " ", unit),
    control,
    key.notation === "file" && fileButtons(path, set),
    control.hasAttribute("list") && make("datalist", { id: `${id}-list` }, ...suggestions()),
    make("p", { className: "error", id: `${id}-error` }),
    make("p", { className: "help", id: `${id}-help` }, key.help + (HINTS[key.notation] ?? "")),
  );
}

function makeControl(key, value, id) {
  if (["choice", "flag"].includes(key.notation)) {
    const texts = new Set([...(id === "key-units" ? [] : [""]), ...key.choices, value]);
    const options = [...texts].map((text) => new Option(text, text, false, text === value));
    return make("select", { id }, ...options);
  }
  if (TALL.includes(key.notation) || value.includes("\n")) {
    return make("textarea", { id, value, rows: 3, spellcheck: false });
  }
  const box = make("input", { id, value, spellcheck: false, readOnly: key.notation === "file" });
  if (key.choices.length) box.setAttribute("list", `${id}-list`);
  return box;
}

function fileButtons(path, set) {
  const picker = make("input", { type: "file", hidden: true });
  picker.onchange = async () => {
    if (picker.files.length) await upload(picker.files[0], path, set);
    picker.value = "";
  };
  const choose = button("Choose a file…", () => picker.click(), "quiet");
  const remove = isGiven(at(path)) && button("Remove", () => change(() => set("")), "quiet");
  return make("p", {}, picker, choose, remove);
}
