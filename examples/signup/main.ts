// Registers the sign-ups in a JSON file: `npm run example:signup`, or `npm run example:signup -- my-signups.json`.

import path from "node:path";
import { createDispatcher } from "resultant/cqrs";
import { printable } from "./printable";
import { readSignups } from "./read-signups";
import { registerUser } from "./register-user";
import { UserRepository } from "./user-repository";

async function main([file = path.join(__dirname, "signups.json"), ...others]: string[]) {
  if (others.length > 0) return refuse("Name one file: npm run example:signup -- signups.json");

  // npm runs a script in the project's root, and keeps the user's own folder in INIT_CWD.
  const signups = readSignups(path.resolve(process.env.INIT_CWD ?? "", file));
  if (signups.isFailure) return refuse(`${file} ${signups.error.description}`);

  const dispatcher = createDispatcher({
    handlers: { registerUser },
    context: { users: new UserRepository() },
  });
  let registered = 0;

  for (const [index, signup] of signups.value.entries()) {
    // Hover over `result` to see every error that it can hold.
    const result = await dispatcher.send("registerUser", signup);
    if (result.isSuccess) {
      registered++;
      print(`#${index + 1} ${result.status}: ${result.value.name} <${result.value.email.address}>`);
    } else {
      print(`#${index + 1} ${result.status}`);
      for (const error of result.errors) {
        print(`   ${error.path.join(".") || "(row)"}: ${error.description} [${error.code}]`);
      }
    }
  }
  print(`${registered} of ${signups.value.length} registered`);
}

function print(line: string) {
  console.log(printable(line));
}

function refuse(message: string) {
  console.error(printable(message));
  process.exitCode = 1;
}

void main(process.argv.slice(2));
