import { VERSION_METADATA } from "@nestjs/common/constants.js";
import type { ErrorFormat, EndpointDefinition, ServerOptions } from "@resultant/endpoints";
import {
  DEFAULT_MAX_BODY_SIZE,
  methodOf,
  type Route,
  formatRoute,
  toRoutes,
} from "@resultant/endpoints/internal";
import type { ResponseOptions } from "@resultant/http";
import type { Settings } from "@resultant/http/internal";
import type { ControllerMethod } from "../pipeline/controller-methods";
import { getResultOptions } from "../pipeline/route-metadata";
import { callControllerMethod, type RegisteredContract } from "./contract-call";

/** The metadata key that `@Implement` sets. */
export const CONTRACT_METADATA = "resultant:contract";

interface ContractMetadata {
  readonly definition: EndpointDefinition;
  readonly options: ResponseOptions<never, never, ErrorFormat>;
}

/** Returns the contract that a method implements, with the options of `@ResultOptions` and `@Implement` merged. */
export function getContractMetadata(handler: object): ContractMetadata | undefined {
  const metadata = Reflect.getMetadata(CONTRACT_METADATA, handler) as ContractMetadata | undefined;
  return metadata && { ...metadata, options: { ...getResultOptions(handler), ...metadata.options } };
}

/** The contracts that one app's controllers implement. The constructor throws if a guard has no implementation. */
export class ContractRegistry {
  /** The key is the metadata object of `@Implement`, because Nest copies it to every wrapper of the method. */
  readonly #contractsByMetadata = new Map<unknown, RegisteredContract>();

  constructor(
    methods: readonly ControllerMethod[],
    settings: Settings,
    guards: ServerOptions<never>["guards"],
  ) {
    const contractMethods = methods.filter(({ handler }) => getContractMetadata(handler));
    for (const group of groupByControllerAndVersion(contractMethods)) {
      const contracts = group.map(({ handler }) => getContractMetadata(handler)!);
      // The routes come back sorted by priority.
      const routes = toRoutes({}, contracts.map(toImplementation), settings, guards);
      contracts.forEach(({ definition, options }, index) => {
        const route = routes.find((each) => isRouteForDefinition(each, definition))!;
        const earlierRoutes = routes.slice(0, routes.indexOf(route));
        this.#contractsByMetadata.set(Reflect.getMetadata(CONTRACT_METADATA, group[index]!.handler), {
          route,
          hasBody: definition.body !== undefined,
          maxBodySize: options.maxBodySize ?? settings.maxBodySize ?? DEFAULT_MAX_BODY_SIZE,
          higherPriorityPaths: earlierRoutes
            .filter((each) => canMatchSameRequest(each, route))
            .map(({ path }) => path),
        });
      });
    }
  }

  get isEmpty(): boolean {
    return this.#contractsByMetadata.size === 0;
  }

  /** Returns the contract that `handler` implements, if any. */
  find(handler: object): RegisteredContract | undefined {
    return this.#contractsByMetadata.get(Reflect.getMetadata(CONTRACT_METADATA, handler));
  }
}

/** Groups the methods whose routes can conflict. Each controller is separate because it has its own prefix and host. */
function groupByControllerAndVersion(methods: readonly ControllerMethod[]): ControllerMethod[][] {
  const getVersion = ({ handler }: ControllerMethod): string =>
    [Reflect.getMetadata(VERSION_METADATA, handler) as unknown].flat().map(String).join();
  const groups: ControllerMethod[][] = [];
  for (const method of methods) {
    const group = groups.find(
      ([first]) => first!.controller === method.controller && getVersion(first!) === getVersion(method),
    );
    if (group) group.push(method);
    else groups.push([method]);
  }
  return groups;
}

function toImplementation({ definition, options }: ContractMetadata): Parameters<typeof toRoutes>[1][number] {
  if (options.dto) {
    throw new TypeError(
      `${formatRoute(definition)} cannot have a dto option, because the contract's output defines what is sent. Remove dto.`,
    );
  }
  return { definition, options, handler: callControllerMethod };
}

const isRouteForDefinition = (route: Route<unknown>, definition: EndpointDefinition): boolean =>
  route.method === methodOf(definition) && route.path === definition.path;

function canMatchSameRequest(first: Route<unknown>, second: Route<unknown>): boolean {
  const firstSegments = first.path.split("/");
  const secondSegments = second.path.split("/");
  if (first.method !== second.method || firstSegments.length !== secondSegments.length) return false;
  return firstSegments.every((segment, index) => {
    const other = secondSegments[index]!;
    return segment === other || segment.startsWith(":") || other.startsWith(":");
  });
}
