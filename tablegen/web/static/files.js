// Files on their way in and out, and the change of a whole file's units.

import { forget } from "./answers.js";
import { ask, Refusal, send } from "./api.js";
import { $, make, notify, pause } from "./dom.js";
import { valueAt } from "./drafts.js";
import { change, currentFile, fileName, forms, go, replaceWork, request, state } from "./state.js";

const ROUNDED =
  "The values are converted. The Specification's metric strengths are rounded, and are not exact " +
  "conversions, so a result may change by about 1%.";

const lastPart = (path) => path.split(/[\\/]/).at(-1);
const timesNamed = (file, name) =>
  JSON.stringify(file.draft).split(`:${JSON.stringify(name)}`).length - 1;

// Gives a function that says whether the file on the screen is still as it is now.
function watch() {
  const now = () => JSON.stringify([fileName(), currentFile()]);
  const before = now();
  return () => now() === before;
}

function sendFile(path, file) {
  const most = forms.largest[path];
  // A file that is too large to open may be a spreadsheet, of which the server has more to say.
  if (file.size > most && (path === "upload" || /\.toml$/i.test(file.name))) {
    const sizes = `${(file.size / 1e6).toFixed(1)} MB, and the limit is ${most / 1e6} MB`;
    throw Refusal.of(`${file.name} is ${sizes}. Use a smaller file.`);
  }
  return ask(`${path}?name=${encodeURIComponent(file.name)}`, file.slice(0, most));
}

// Puts a chosen file in the box at `path`. If another box has another file of that name, this one
// gets a name of its own.
export async function upload(chosen, path, set) {
  const isUnchanged = watch();
  try {
    const { receipt } = await sendFile("upload", chosen);
    if (!isUnchanged()) throw Refusal.of("The form changed meanwhile. Choose the file again.");
    const file = currentFile();
    const old = valueAt(file.draft, path);
    const isTaken = (name) =>
      timesNamed(file, name) > (name === old ? 1 : 0) &&
      (file.uploads[name] ?? receipt) !== receipt;
    // A file that was asked for keeps the folder that the config gives it.
    const wanted = old && lastPart(old) === chosen.name ? old : chosen.name;
    let name = wanted;
    for (let copy = 2; isTaken(name); copy++) name = wanted.replace(/(\.\w+)?$/, ` (${copy})$1`);
    forget();
    change(({ uploads }) => {
      uploads[name] = receipt;
      set(name);
    });
    if (name !== wanted) notify(`Another ${wanted} is in use, so this one is called ${name}.`);
  } catch (refusal) {
    notify(`The file was not taken. ${refusal.message}`);
  }
}

// Opens a config or a connection file, which may be chosen together with the files that it names.
export async function openFiles(files) {
  const main = files.find((file) => /\.toml$/i.test(file.name)) ?? files[0];
  const { view, kind, form, notes, named } = await sendFile("open", main);
  for (const path of named) {
    const name = lastPart(path).toLowerCase();
    const matching = files.filter((file) => file.name.toLowerCase() === name);
    const isPlain = named.filter((other) => lastPart(other).toLowerCase() === name).length === 1;
    if (matching.length === 1 && isPlain) {
      form.uploads[path] = (await sendFile("upload", matching[0])).receipt;
    } else if (matching.length) {
      notes.push(`Two files are called ${lastPart(path)}, so choose ${path} in its box.`);
    }
  }
  forget();
  replaceWork({ [kind || view]: form }, { view, kind: kind || state.place.kind });
  notify([`Opened ${main.name}.`, ...notes].join(" "));
}

export async function convert(units) {
  go({}); // the box shows the old units until every value is in the new ones
  const isUnchanged = watch();
  try {
    const { draft } = await ask("convert", { ...request(), draft: currentFile().draft, units });
    if (!isUnchanged()) throw Refusal.of("the form changed meanwhile. Choose them again.");
    change((file) => Object.assign(file, { draft }));
    notify(ROUNDED);
  } catch (refusal) {
    notify(`The units were not changed: ${refusal.message}`);
  }
}

// Hands the user the file that `fetchIt` gets, if the form still reads as it did when asked.
export async function download(fetchIt, remark = "", isUnchanged = watch()) {
  try {
    const reply = await fetchIt();
    const content = await reply.blob();
    if (!isUnchanged()) throw Refusal.of("the form changed meanwhile. Ask for it again.");
    const disposition = reply.headers.get("Content-Disposition");
    const encoded = disposition.match(/filename\*=UTF-8''([^;]+)/);
    const plain = disposition.match(/filename=(?:"([^"]+)"|([^;]+))/);
    const name = encoded ? decodeURIComponent(encoded[1]) : (plain[1] ?? plain[2]);
    const href = URL.createObjectURL(content);
    make("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
    notify(remark);
  } catch (refusal) {
    notify(`Nothing was downloaded: ${refusal.message}`);
  }
}

export function save() {
  const file = currentFile();
  const named = Object.keys(file.uploads).filter((name) => timesNamed(file, name));
  const remark = `The saved file looks for ${named.join(" and ")} from its own folder. Keep them so.`;
  return download(() => send("save", request()), named.length ? remark : "");
}

// Builds the tables in one format, with a bar that shows how far the build has come.
export async function build(format) {
  const [bar, words] = $("#progress").children;
  const buttons = document.querySelectorAll("[data-format]");
  for (const one of buttons) one.ariaDisabled = true;
  bar.removeAttribute("value");
  words.textContent = "Starting";
  $("#progress").hidden = false;
  let cautions = "";
  await download(async () => {
    const { receipt } = await ask("build", request(currentFile(), { format }));
    for (;;) {
      const { done, share, step, warnings } = await ask(`build/${receipt}`);
      cautions = warnings.map((text) => `Warning: ${text}`).join(" ");
      if (done) return send(`build/${receipt}/file`);
      bar.value = share;
      words.textContent = step;
      await pause(150);
    }
  });
  if (cautions && $("#notice").hidden) notify(cautions);
  $("#progress").hidden = true;
  for (const one of buttons) one.ariaDisabled = false;
}
