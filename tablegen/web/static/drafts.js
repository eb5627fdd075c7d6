// Reading and writing a draft by paths, such as ["load", 0, "ex"]; and which boxes a section has.
//
// A section may have variants, such as a grid or a circle of bolts. Only one is in use. What was
// typed for another is set aside, and comes back with it.

export const isGiven = (value) => value !== undefined && value !== "" && value.length !== 0;

export function valueAt(draft, path) {
  return path.reduce((section, step) => section?.[step], draft);
}

// Puts a value at a path. `undefined` takes away what is there.
export function put(draft, path, value) {
  const [section, last] = [valueAt(draft, path.slice(0, -1)), path.at(-1)];
  if (value !== undefined) section[last] = value;
  else if (Array.isArray(section)) section.splice(last, 1);
  else delete section[last];
}

// Finds the variant that a section's boxes have chosen. `group` describes the section.
export function variantOf(group, section) {
  const { variants = [] } = group;
  const chosen = section[group.switch]?.trim().toLowerCase();
  if (chosen) return variants.find((one) => one.chosen_by.includes(chosen)) ?? variants[0];
  const isLed = (variant) => variant.led_by.some((name) => isGiven(section[name]));
  return variants.find(isLed) ?? variants[0];
}

// Whether a key is of some variant, but not of this one.
function isForeign(name, group, variant) {
  const isOf = (one) => one.keys.includes(name);
  return Boolean(variant) && !isOf(variant) && group.variants.some(isOf);
}

// Sorts a section's keys into those that are shown and those that are folded away. The rest are
// not for this kind or this variant, and have a box only while they hold something.
export function sortKeys(group, section) {
  const variant = variantOf(group, section);
  const leads = (group.variants ?? []).flatMap((one) => one.led_by);
  const [shown, folded] = [[], []];
  for (const key of group.keys) {
    const isOwn = !isForeign(key.name, group, variant);
    const isCalledFor = variant !== group.variants?.[0] && variant.keys.includes(key.name);
    const isUsual = key.usual || isCalledFor || key.name === group.switch;
    if (isGiven(section[key.name]) || (key.offered && isOwn && isUsual)) shown.push(key);
    else if (key.offered && (isOwn || leads.includes(key.name))) folded.push(key);
  }
  return { shown, folded };
}

// Types a text into one box of a section. If that chooses another variant, its boxes take over.
export function type(group, section, name, text) {
  const before = variantOf(group, section);
  section[name] = text;
  const led = group.variants?.find((one) => one.led_by.includes(name));
  if (led && text && group.switch) section[group.switch] = led.chosen_by[0] ?? "";
  const variant = variantOf(group, section);
  if (variant === before) return;
  section.aside ??= {};
  for (const { name: other } of group.keys) {
    const [from, to] = isForeign(other, group, variant)
      ? [section, section.aside]
      : [section.aside, section];
    if (other !== name && isGiven(from[other])) {
      to[other] = from[other];
      delete from[other];
    }
  }
}

// Gives a list of sections with a new one at its end. Where they are told apart by a key, as loads
// are by their case, the new one gets a number of its own; those that had none share another.
export function withAnother(group, sections) {
  const name = group.numbered_by;
  if (!name || !sections.length) return [...sections, {}];
  const unused = (taken) => {
    let number = 1;
    while (taken.some((section) => section[name]?.trim() === String(number))) number++;
    return String(number);
  };
  const shared = unused(sections);
  const numbered = sections.map((section) =>
    isGiven(section[name]) || isForeign(name, group, variantOf(group, section))
      ? section
      : { ...section, [name]: shared },
  );
  return [...numbered, { [name]: unused(numbered) }];
}
