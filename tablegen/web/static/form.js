// Draws any form from its description, and puts each error beside its box.
//
// A `host` gives the units and hears of changes: changed(), redraw(path), convert(units),
// upload(file) and removing(what).

import { $, button, make } from "./dom.js";

const TALL = ["lines", "points", "segments"];
const HINTS = { swept: " One or more.", names: " One or more." };
const opened = new Set();

const idOf = (path) => ["key", ...path].join("-");
const isGiven = (value) => value !== undefined && value !== "" && value.length !== 0;

// Gives the elements for some keys of a section. Those that are rare and empty are folded away.
export function drawKeys(keys, draft, path, host) {
  const draw = (key) => (key.keys ? drawSection : drawBox)(key, draft, [...path, key.name], host);
  const isShown = (key) => key.usual || isGiven(draft[key.name]);
  const inOrder = (some) => [...some.filter((key) => !key.keys), ...some.filter((key) => key.keys)];
  const grid = (some) => make("div", { className: "grid" }, ...inOrder(some).map(draw));
  const rare = keys.filter((key) => !isShown(key));
  if (!rare.length) return [grid(keys)];
  const summary = make("summary", {}, `More: ${rare.map((key) => key.label).join(" · ")}`);
  const fold = make("details", { open: opened.has(idOf(path)) }, summary, grid(rare));
  fold.ontoggle = () => opened[fold.open ? "add" : "delete"](idOf(path));
  return [grid(keys.filter(isShown)), fold];
}

export function group(title, path, children, remove) {
  const legend = make("legend", {}, title, remove && button("Remove", remove, "quiet"));
  const error = make("p", { className: "error", id: `${idOf(path)}-error` });
  return make("fieldset", { id: idOf(path) }, legend, error, ...children);
}

// A section that is `fixed` cannot be taken away, or its last one cannot.
export function drawSection(key, draft, path, host, fixed = false) {
  const isList = key.notation === "sections";
  if (fixed && !isGiven(draft[key.name])) draft[key.name] = isList ? [{}] : {};
  const each = [draft[key.name] ?? []].flat();
  const groups = each.map((one, i) => {
    const place = isList ? [...path, i] : path;
    const remove = () => {
      host.removing(key.label);
      if (each.length > 1) draft[key.name].splice(i, 1);
      else delete draft[key.name];
      host.redraw(path);
    };
    const title = each.length > 1 ? `${key.label} ${i + 1}` : key.label;
    return group(title, place, drawKeys(key.keys, one, place, host), (!fixed || each.length > 1) && remove);
  });
  const add = () => {
    draft[key.name] = isList ? [...each, {}] : {};
    host.redraw(isList ? [...path, each.length] : path);
  };
  const words = `+ ${each.length ? "Another" : "Add"} ${key.label.toLowerCase()}`;
  const adding = make("p", { className: "adding" }, button(words, add, "quiet"), make("span", { className: "help" }, key.help));
  if (isList || !each.length) adding.id = idOf(path);
  return make("div", { className: "wide" }, ...groups, (isList || !each.length) && adding);
}

function drawBox(key, draft, path, host) {
  const id = idOf(path);
  const control = makeControl(key, draft[key.name] ?? "", id);
  control.setAttribute("aria-describedby", `${id}-error ${id}-help`);
  control.oninput = () => {
    if (id === "key-units") return host.convert(control.value);
    draft[key.name] = control.value;
    host.changed();
  };
  const unit = make("span", { className: "unit" }, key.units[host.units]);
  const isLong = TALL.includes(key.notation) || ["names", "file", "table"].includes(key.notation) || control.value.length > 16;
  return make(
    "div", { className: isLong ? "box long" : "box" },
    make("label", { htmlFor: id }, key.label, " ", unit),
    control,
    key.notation === "file" && fileButtons(key, draft, path, host),
    control.hasAttribute("list") && make("datalist", { id: `${id}-list` }, ...key.choices.map((text) => new Option(text))),
    make("p", { className: "error", id: `${id}-error` }),
    make("p", { className: "help", id: `${id}-help` }, key.help + (HINTS[key.notation] ?? "")),
  );
}

function makeControl(key, value, id) {
  if (["choice", "flag"].includes(key.notation)) {
    const offered = new Set([...(id === "key-units" ? [] : [""]), ...key.choices, value]);
    return make("select", { id }, ...[...offered].map((text) => new Option(text, text, false, text === value)));
  }
  if (TALL.includes(key.notation) || value.includes("\n")) return make("textarea", { id, value, rows: 3, spellcheck: false });
  const box = make("input", { id, value, spellcheck: false, readOnly: key.notation === "file" });
  if (key.choices.length) box.setAttribute("list", `${id}-list`);
  return box;
}

function fileButtons(key, draft, path, host) {
  const picker = make("input", { type: "file", hidden: true });
  const set = (name) => {
    draft[key.name] = name;
    host.redraw(path);
  };
  picker.onchange = async () => (await host.upload(picker.files[0])) && set(picker.files[0].name);
  const remove = draft[key.name] && button("Remove", () => set(""), "quiet");
  return make("p", {}, picker, button("Choose a file…", () => picker.click(), "quiet"), remove);
}

// Puts new values into the boxes that are on the screen.
export function fill(draft, path = []) {
  for (const [name, value] of Object.entries(draft)) {
    const box = document.getElementById(idOf([...path, name]));
    if (typeof value === "object") fill(value, [...path, name]);
    else if (box && box.value !== value) box.value = value;
  }
}

export function focus(path) {
  const found = document.getElementById(idOf(path));
  (found?.querySelector("input, select, textarea") ?? found?.querySelector("button") ?? found)?.focus();
}

// Shows each fault at the nearest place that the form has for it. Gives the label of each place.
export function showFaults(faults) {
  for (const old of $("#form").querySelectorAll(".error")) old.textContent = "";
  for (const old of $("#form").querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  return faults.map(({ keys, text }) => {
    for (let length = keys.length; length > 0; length--) {
      const id = idOf(keys.slice(0, length));
      const place = document.getElementById(`${id}-error`);
      if (!place) continue;
      place.append(`${text} `);
      document.getElementById(id).setAttribute("aria-invalid", "true");
      for (let fold = place; (fold = fold.parentElement.closest("details")); ) fold.open = true;
      return place.parentElement.querySelector("label, legend").firstChild.textContent;
    }
    return "";
  });
}
