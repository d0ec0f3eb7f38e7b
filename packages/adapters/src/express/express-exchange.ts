import { type JsonReplacer, stringifyJson } from "@resultant/http/internal";
import type { Request, Response } from "express";
import { disconnectWhenServerCloses } from "../closing-server";
import { NodeExchange } from "../node/node-exchange";

/** The exchange for an Express request. Like `res.json`, it applies the app's JSON settings. */
export class ExpressExchange extends NodeExchange<Request> {
  constructor(request: Request, response: Response) {
    super(request, request, response);
  }

  override onEventStream(): void {
    disconnectWhenServerCloses(this.response);
  }

  override get jsonReplacer(): JsonReplacer | undefined {
    return this.#getAppSetting("json replacer") as JsonReplacer | undefined;
  }

  override serializeValue(value: unknown): string {
    const spaces = this.#getAppSetting("json spaces") as string | number | undefined;
    const json = stringifyJson(value, this.jsonReplacer, spaces);
    return this.#getAppSetting("json escape") ? json.replace(/[<>&]/g, toUnicodeEscape) : json;
  }

  #getAppSetting(name: string): unknown {
    // A router can serve requests without an app, and then there are no settings.
    return (this.native as Partial<Request>).app?.get(name);
  }
}

const toUnicodeEscape = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
