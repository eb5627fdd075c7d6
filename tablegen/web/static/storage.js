// What the browser keeps.
//
// Each tab keeps its own state and its history, for a reload. It also puts a copy of its work on a
// shelf that all tabs share, and writes only to its own place there. A new tab starts from the
// copy that was changed last.

const SHELF = "tablegen work "; // and then the copy's own name
const MOST_COPIES = 40;

function read(store, key) {
  try {
    return JSON.parse(globalThis[store].getItem(key));
  } catch {
    return null;
  }
}

// Writes a value, and says whether there was room for it.
function write(store, key, value) {
  try {
    globalThis[store].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export const ofThisTab = (name) => read("sessionStorage", `tablegen ${name}`);
export const keepInThisTab = (name, value) => write("sessionStorage", `tablegen ${name}`, value);

// Lists the copies on the shelf, newest first. Each has its key, the time of its change, and state.
export function shelved() {
  let keys = [];
  try {
    keys = Object.keys(localStorage).filter((key) => key.startsWith(SHELF));
  } catch {
    // The browser keeps nothing for this site.
  }
  const copies = keys.map((key) => ({ key, ...read("localStorage", key) }));
  return copies.filter((copy) => copy.state).sort((a, b) => b.time - a.time);
}

// Puts a state in this tab's place on the shelf, and says whether there was room.
export function shelve(state) {
  let own = ofThisTab("place on the shelf");
  // A duplicated tab inherits the place. Whichever of the two writes second takes a new one.
  if (!own || read("localStorage", own.key)?.time !== own.time) {
    own = { key: SHELF + crypto.getRandomValues(new Uint32Array(2)).join("-") };
    for (const old of shelved().slice(MOST_COPIES - 1)) localStorage.removeItem(old.key);
  }
  own.time = Math.max(Date.now(), (own.time ?? 0) + 1);
  keepInThisTab("place on the shelf", own);
  return write("localStorage", own.key, { time: own.time, state });
}

// Leaves this tab's copy on the shelf as it is. The next one takes a new place.
export function leaveOnTheShelf() {
  keepInThisTab("place on the shelf", null);
}

// Gives what release 1.2.0 kept, in today's form.
export function ofAnOlderRelease() {
  const old = read("sessionStorage", "tablegen") ?? read("localStorage", "tablegen");
  if (!old) return null;
  const { tables, connections, ...place } = old;
  return { work: { tables, ...connections }, place };
}

// A schedule's saved layout is kept under its headings, for any tab.
export const layoutFor = (headings) => read("localStorage", `tablegen layout ${headings}`);
export const keepLayout = (headings, text) =>
  write("localStorage", `tablegen layout ${headings}`, text);
