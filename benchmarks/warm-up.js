/**
 * Uses a library as an application does before one job is timed: with many callbacks, values of many
 * shapes, and both outcomes. V8 can then no longer specialize the library's own functions for that job.
 */
export async function warmUp({ basics, jobs }) {
  const shapes = [
    "x",
    "String(x)",
    "x / 3",
    "[x]",
    "new Date(x)",
    ...Array.from("abcdefghijk", (key) => `({ ${key}: x })`),
  ];
  // Each is compiled apart, since closures of one function would count as one callback.
  const makers = shapes.map((shape) => new Function("x", `return ${shape}`));
  const steps = shapes.map((shape) =>
    new Function("{ ok, fail }", `return (y, x = 1) => (y === "5" ? fail() : ok(${shape}))`)(basics ?? {}),
  );
  const constants = shapes.map((shape) => new Function("y", `const x = 2; return ${shape}`));

  for (let round = 0; basics && round < 20_000; round++) {
    const pick = (list, stride) => list[Math.floor(round / stride) % list.length];
    const start = round % 7 ? basics.ok(pick(makers, 1)(round % 11)) : basics.fail();
    basics.map(basics.bind(start, pick(steps, 3)), pick(constants, 5));
  }
  for (const job of Object.values(jobs)) for (let n = -100; n < 300; n++) await job(n);
}
