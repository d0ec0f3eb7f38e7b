const LEFT = 290;
const STEP = 30;
const TICKS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10];
const SERIES = [
  { mode: "fresh", color: "#1f5fa8", offset: 0 },
  { mode: "mixed", color: "#e08a1e", offset: 10 },
];

/** On a log scale, half and twice the time are equally far from 1. */
const xOf = (ratio) => Math.round(LEFT + 150 * Math.log10(Math.min(Math.max(ratio, 0.01), 10) * 100));

/** The ratios as an SVG: a pair of bars for each job, from the line where we are level with the peer. */
export function chart(rows) {
  const bottom = 56 + rows.length * STEP;
  const text = (x, y, anchor, content, color = "#222") =>
    `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${color}">${content}</text>`;
  const bar = (ratio, y, color) =>
    `<rect x="${Math.min(xOf(ratio), xOf(1))}" y="${y}" width="${Math.max(Math.abs(xOf(ratio) - xOf(1)), 1)}" height="9" fill="${color}"/>`;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="780" height="${bottom + 30}" font-family="sans-serif" font-size="13">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(12, 24, "start", "Our time over the fastest peer's. Left of 1 is faster."),
    ...SERIES.map(({ mode, color }, index) => text(640 + index * 64, 24, "start", `■ ${mode}`, color)),
    ...TICKS.flatMap((tick) => [
      `<path d="M${xOf(tick)} 44V${bottom}" stroke="${tick === 1 ? "#222" : "#ddd"}"/>`,
      text(xOf(tick), bottom + 18, "middle", tick),
    ]),
    ...rows.flatMap((row, index) => [
      text(LEFT - 10, 66 + index * STEP, "end", row.title),
      ...SERIES.map(({ mode, color, offset }) => bar(row[mode], 52 + index * STEP + offset, color)),
    ]),
    "</svg>\n",
  ].join("\n");
}
