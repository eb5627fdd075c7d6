// The handles on a connection's load. Dragging one types numbers into the draft, by the rules that
// came with the answer on the screen.

import { currentAnswer, lookAhead } from "./answers.js";
import * as connection from "./connection.js";
import { $ } from "./dom.js";
import { put, valueAt } from "./drafts.js";
import { change, currentFile, go, listen } from "./state.js";

const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const KEY_STEP = { pixels: 6, degrees: 5 };
let hold = null; // the load in the hand. Any other change of the state ends it.
let isOwnChange = false;
let holds = 0;

// Takes hold of the load, if the answer on the screen has a grip for this handle.
function take(handle) {
  const answer = currentAnswer();
  const grips = (answer?.grips ?? [])
    .filter((grip) => grip.handle === handle)
    .map((grip) => ({ ...grip, typed: valueAt(currentFile().draft, grip.keys) }));
  if (!grips.length) return null;
  if (answer.case) go({ case: answer.case }); // it stays drawn, whichever case comes to govern
  hold = { handle, answer, grips, motion: { dx: 0, dy: 0, turn: 0 }, run: `drag ${++holds}` };
  return hold;
}

// Writes into a file the numbers for the hand's motion. Back at its start, the text is as typed.
function write({ draft }, { grips, answer }, motion) {
  const [dx, dy] = [motion.dx, motion.dy].map((far) => Math.round(far / answer.snap) * answer.snap);
  const turn = Math.round(motion.turn) % 360;
  const radians = (turn * Math.PI) / 180;
  const moved = (rule) => {
    let value = rule.start + rule.per_x * dx + rule.per_y * dy + rule.per_degree * turn;
    value += rule.per_sine * Math.sin(radians) + rule.per_cosine * (Math.cos(radians) - 1);
    if (rule.per_degree) value -= 360 * Math.round(value / 360);
    const figures = rule.per_sine || rule.per_cosine ? 5 : 7;
    return Number(Number(Math.max(value, rule.least ?? value).toFixed(9)).toPrecision(figures));
  };
  for (const { keys, rules, typed } of grips) {
    put(draft, keys, dx || dy || turn ? rules.map(moved).join(", ") : typed);
  }
}

function apply(held, motion) {
  isOwnChange = true;
  change((file) => write(file, held, motion), held.run);
  isOwnChange = false;
}

// Asks about the place that the hand has reached, unless that has been asked already.
function askAhead(held) {
  const [file, motion] = [structuredClone(currentFile()), held.motion];
  write(file, held, motion);
  const text = JSON.stringify(file);
  if (hold !== held || text === (held.asked ?? JSON.stringify(currentFile()))) return null;
  held.asked = text;
  return { motion, reply: lookAhead(connection, connection.question(file)) };
}

// Follows the hand as fast as the answers come. Each is drawn while the next is being solved.
async function follow(held) {
  if (held.isFollowing) return;
  held.isFollowing = true;
  for (let next = askAhead(held); next; ) {
    const [motion, accept] = [next.motion, await next.reply];
    next = askAhead(held);
    if (hold !== held || !accept) continue;
    accept();
    apply(held, motion);
  }
  held.isFollowing = false;
}

function startDrag(event) {
  const held = event.button === 0 && take(event.currentTarget.id);
  if (!held) return;
  const { places, size } = held.answer;
  const frame = $("#drawing").getBoundingClientRect();
  const inDrawing = ({ clientX, clientY }) =>
    [clientX - frame.left, clientY - frame.top].map((far) => (far * size[0]) / frame.width);
  const bearing = (x, y) => (Math.atan2(places.pivot[1] - y, x - places.pivot[0]) * 180) / Math.PI;
  const [x0, y0] = inDrawing(event);
  const over = new AbortController();
  const on = (name, action) =>
    addEventListener(name, action, { capture: true, signal: over.signal });
  connection.holdStill(places.bounds);
  on("pointermove", (moved) => {
    const [x, y] = inDrawing(moved);
    const [dx, dy] = [(x - x0) / places.scale[0], (y0 - y) / places.scale[0]];
    const isTurning = held.handle === "turn";
    held.motion = isTurning
      ? { dx: 0, dy: 0, turn: bearing(x, y) - bearing(x0, y0) }
      : { dx, dy, turn: 0 };
    follow(held);
  });
  const letGo = () => {
    over.abort();
    connection.holdStill(null);
    if (hold === held) apply(held, held.motion);
    else go({});
    hold = null;
  };
  on("pointerup", letGo);
  on("pointercancel", letGo);
}

// An arrow key moves the load a step. The steps add up, so none is lost while an answer is awaited.
function nudge(event) {
  if (!(event.key in KEYS)) return;
  event.preventDefault();
  const handle = event.currentTarget.id;
  const held = hold?.handle === handle ? hold : take(handle);
  if (!held) return;
  const [right, up] = KEYS[event.key];
  const { snap, places } = held.answer;
  const step = Math.max(Math.round(KEY_STEP.pixels / places.scale[0] / snap), 1) * snap;
  const { dx, dy, turn } = held.motion;
  if (handle === "turn") held.motion = { dx, dy, turn: turn + (up - right) * KEY_STEP.degrees };
  else held.motion = { dx: dx + right * step, dy: dy + up * step, turn };
  apply(held, held.motion);
}

listen(() => {
  if (!isOwnChange) hold = null;
});
for (const name of Object.keys(connection.HANDLES)) {
  Object.assign($(`#${name}`), { onpointerdown: startDrag, onkeydown: nudge });
}
