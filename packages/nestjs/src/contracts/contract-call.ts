import type { IncomingMessage } from "node:http";
import { Readable } from "node:stream";
import { getNodeRequestParts } from "@resultant/adapters/internal";
import type { Failure } from "@resultant/domain-abstractions";
import type { RequestBody, Route } from "@resultant/endpoints/internal";
import type { HttpRequest } from "@resultant/http";
import type { Exchange } from "@resultant/http/internal";
import { getRequestBody, type PlatformRequest, preloadJsonBody } from "./contract-body";

/** A contract that is ready to handle requests in one app. */
export interface RegisteredContract {
  readonly route: Route<unknown>;
  readonly hasBody: boolean;
  readonly maxBodySize: number;
  /** The paths of the controller's other contracts that take precedence, as `/users/me` does over `/users/:id`. */
  readonly higherPriorityPaths: readonly string[];
}

const methodsByRequest = new WeakMap<object, () => Promise<unknown>>();
const inputsByRequest = new WeakMap<object, unknown>();

/**
 * The handler of every contract. It stores the validated input and lets Nest call the controller's method, whose
 * first parameter gets that input from `getContractInput`.
 */
export function callControllerMethod(input: { readonly request: HttpRequest }): Promise<unknown> {
  const request = input.request.native as object;
  inputsByRequest.set(request, input);
  return methodsByRequest.get(request)!();
}

/** Returns the validated input. It throws if the contract's guards and schemas have not run, which stops the method. */
export function getContractInput(request: object): unknown {
  if (inputsByRequest.has(request)) return inputsByRequest.get(request);
  throw new TypeError("@Implement needs ResultsModule. Import it in the root module.");
}

/**
 * One request to a contract. Its steps are separate methods, because Nest's guards and interceptors run
 * between them.
 */
export class ContractCall {
  #preloadedBody: RequestBody | undefined;
  #guardContext: object | undefined;

  constructor(
    private readonly contract: RegisteredContract,
    private readonly request: PlatformRequest,
    private readonly exchange: Exchange,
  ) {}

  /** Reads the body for Nest's guards. If the contract has its own guards, the body is not read until they pass. */
  async prepareForNestGuards(): Promise<void> {
    if (!this.contract.route.runGuards) await this.#preloadBody();
  }

  /**
   * Runs the contract's guards, and returns their failure if they reject the request. This happens before the
   * interceptors, so that a cache cannot respond to an unauthorized client.
   */
  async runGuards(): Promise<Failure | undefined> {
    const result = await this.contract.route.runGuards?.(this.exchange);
    if (!result || result.isFailure) return result;
    this.#guardContext = result.value;
    await this.#preloadBody();
    return undefined;
  }

  /** Validates the input, calls `method`, and applies the contract to its result. */
  async runHandler(method: () => Promise<unknown>): Promise<unknown> {
    const { request } = this;
    methodsByRequest.set(request, method);
    const nodeRequest = request instanceof Readable ? (request as unknown as IncomingMessage) : request.raw!;
    const getBody = (): RequestBody => this.#preloadedBody ?? getRequestBody(request);
    const parts = getNodeRequestParts(nodeRequest, request.params, getBody);
    return await this.contract.route.serveAfterGuards(this.exchange, parts, this.#guardContext);
  }

  async #preloadBody(): Promise<void> {
    const { hasBody, maxBodySize } = this.contract;
    if (hasBody) this.#preloadedBody = await preloadJsonBody(this.request, maxBodySize);
  }
}
