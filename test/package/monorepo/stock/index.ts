import { reserve } from "@acme/catalogs";
import { takeFromStock } from "@acme/domain";
import express, { type Express } from "express";
import { expressResults } from "resultant/express";

export * as samples from "./samples.js";

export const endpoints = [reserve.implement(({ body }) => takeFromStock(body.sku, body.count))];

export const app: Express = express();
expressResults({ onError: () => undefined }).mount(app, endpoints);
