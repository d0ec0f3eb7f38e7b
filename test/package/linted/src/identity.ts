import { err, type Result } from "neverthrow";
import { AsyncResult, DomainError, Result as Copy } from "resultant-copy";

declare function theirs(): Result<number, string>;
declare function copied(): Copy<number>;

export async function run() {
  theirs();
  if (theirs()) throw err("no");
  copied(); // reported
  await AsyncResult.from(copied()); // reported
}

export const steps = AsyncResult.gen(async function* () {
  yield Copy.failure(DomainError.NullValue); // reported
});
