import type { ValidationError } from "@resultant/domain-abstractions";
import {
  exceptionBehind,
  groupByField,
  isValidationError,
  toJson,
} from "@resultant/domain-abstractions/internal";
import type { DomainError, ResultStatus } from "@resultant/errors";
import { expected, messageOf } from "@resultant/errors/internal";
import type { Incident } from "./incident";
import { toPointer } from "./pointer";
import { titleOfCode, typeOfCode, typeOfStatus } from "./problem-type";

/** An RFC 9457 body. `code` and what follows it are extension members. */
export interface ProblemDetails {
  type: string;
  title: string;
  /** Always the response's status. */
  status: number;
  /** Absent for an error that is not exposed. */
  detail?: string;
  /** The request's path. */
  instance?: string;
  code: string;
  /** Where in the input a single error is, as a JSON Pointer fragment. */
  pointer?: string;
  data?: unknown;
  numericCode?: number;
  /** The members of a validation list, or their messages by field. */
  errors?: ProblemError[] | Record<string, string[]>;
  /** How many more errors there were than `errors` lists. */
  omitted?: number;
  /** Only with `includeExceptionDetails`. */
  exception?: { name?: string; message: string; stack?: string };
  [extension: string]: unknown;
}

/** One member of a validation list. */
export interface ProblemError {
  code: string;
  /** The status's description for an error that is not exposed. */
  detail: string;
  /** Absent when the error concerns the whole input. */
  pointer?: string;
  data?: unknown;
  numericCode?: number;
}

/** The problem for a failure, before `customize`. A part that cannot be written is reported and left out. */
export function buildProblem(incident: Incident, status: ResultStatus): ProblemDetails {
  const { settings, error, translator, exchange } = incident;
  const { typeBase, titles } = settings;
  const override = titles?.[status.code];
  const problem = {
    type:
      override?.type ??
      (typeBase === undefined ? typeOfStatus(status.code) : typeOfCode(typeBase, error.code)),
    title:
      (translator && incident.guard(() => translator.title(error))) ??
      override?.title ??
      (typeBase === undefined ? status.description : titleOfCode(error, status)),
    status: status.code,
  } as ProblemDetails;

  const detail = detailOf(error, incident);
  if (detail !== undefined) problem.detail = detail;
  if (exchange) problem.instance = exchange.path;
  problem.code = error.code;
  addParticulars(problem, error, incident);
  if (isValidationError(error)) addList(problem, error, incident);
  if (settings.includeExceptionDetails) incident.guard(() => addException(problem, exceptionBehind(error)));
  return problem;
}

function detailOf(error: DomainError, incident: Incident): string | undefined {
  if (!error.expose) return undefined;
  const { translator } = incident;
  return (
    (translator && incident.guard(() => translator.description(error))) ?? incident.guard(() => textOf(error))
  );
}

function textOf({ code, description }: DomainError): string {
  return typeof description === "string"
    ? description
    : expected(`a string as the description of ${code}`, description);
}

function addParticulars(target: ProblemDetails | ProblemError, error: DomainError, incident: Incident): void {
  if (error.path.length) target.pointer = toPointer(error.path);
  if (error.expose && error.data !== undefined) {
    const data = incident.guard(() => toJson(error.data, `${error.code}'s data`, incident.settings.maxDepth));
    if (data !== undefined) target.data = data;
  }
  if (error.numericCode !== undefined) target.numericCode = error.numericCode;
}

function addList(problem: ProblemDetails, list: ValidationError, incident: Incident): void {
  const listed = list.errors.slice(0, incident.settings.maxErrors);
  const messageFor = (member: DomainError): string => detailOf(member, incident) ?? member.status.description;
  problem.errors =
    incident.settings.validationFormat === "map"
      ? groupByField(listed, messageFor)
      : listed.map((member) => {
          const entry = { code: member.code, detail: messageFor(member) };
          addParticulars(entry, member, incident);
          return entry;
        });
  const omitted = list.omitted + list.errors.length - listed.length;
  if (omitted) problem.omitted = omitted;
}

function addException(problem: ProblemDetails, exception: unknown): void {
  if (exception === undefined) return;
  const { name, stack } = Object(exception) as Partial<Error>;
  problem.exception = {
    ...(typeof name === "string" && { name }),
    message: messageOf(exception),
    ...(typeof stack === "string" && { stack }),
  };
}
