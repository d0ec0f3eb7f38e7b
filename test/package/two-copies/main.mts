// Two installed copies of the library, as a project with two versions in its tree has.

import * as ours from "resultant";
import * as theirs from "resultant-copy";

const Theirs = theirs.defineErrors("Order", {
  Late: { category: "conflict", description: (d: { id: number }) => `Order ${d.id}` },
});
const late = theirs.Result.failure(Theirs.Late({ id: 1 }));

const chained: ours.Result<never, ours.ErrorOf<typeof Theirs>> = ours.Result.success(1).bind(() => late);
const generated = ours.Result.gen(function* () {
  return yield* theirs.Result.success(2);
});

console.log(
  JSON.stringify({
    distinct: (ours.DomainError as unknown) !== theirs.DomainError,
    recognized: [
      late instanceof ours.Result,
      late.error instanceof ours.DomainError,
      new theirs.ResultError(late.error) instanceof ours.ResultError,
    ],
    chained: chained.error.code,
    generated: generated.getValueOrDefault(),
    collected: ours.Result.collect({ order: late }).errors.map((error) => error.path),
    listed: ours.listErrors([Theirs]).map(({ code }) => code),
  }),
);
