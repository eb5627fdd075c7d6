// Draws a workbook's page from its cells. Sizes are in points, as on the sheet.

import { make } from "./dom.js";

const WIDTH = 540; // points between the margins
const SIDES = { l: "borderLeft", r: "borderRight", t: "borderTop", b: "borderBottom" };
const points = (size) => `${(100 * size) / WIDTH}cqw`;

function drawCell({ text, style, span }, styles) {
  const { size, bold, color, fill, align, vertical, wrap, rules } = styles[style];
  const cell = make("td", { colSpan: span ?? 1 }, text);
  Object.assign(cell.style, {
    fontSize: points(size),
    fontWeight: bold ? 700 : 400,
    color: `#${color}`,
    background: fill ? `#${fill}` : "",
    textAlign: align,
    verticalAlign: vertical === "center" ? "middle" : vertical,
    whiteSpace: wrap ? "pre-line" : "nowrap",
  });
  for (const side of rules) cell.style[SIDES[side]] = "1px solid #8c96a8";
  return cell;
}

export function drawPaper(paper, { widths, rows, styles, pictures }) {
  const whole = widths.reduce((sum, width) => sum + width);
  const columns = widths.map((width) => {
    const column = make("col");
    column.style.width = `${(100 * width) / whole}%`;
    return column;
  });
  const drawn = rows.map(({ cells, height }) => {
    const row = make("tr", {}, ...cells.map((cell) => drawCell(cell, styles)));
    row.style.height = points(height);
    return row;
  });
  for (const { source, row, left, size } of pictures) {
    const image = make("img", { src: source, alt: "A sketch or a logo" });
    Object.assign(image.style, {
      left: `${100 * left}cqw`,
      maxWidth: points(0.85 * size[0]),
      maxHeight: points(0.75 * size[1]),
    });
    drawn[row].firstChild.append(image);
  }
  paper.replaceChildren(
    make("table", {}, make("colgroup", {}, ...columns), make("tbody", {}, ...drawn)),
  );
}
