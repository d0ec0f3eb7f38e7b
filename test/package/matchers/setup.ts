import { expect } from "vitest";
import { matchers } from "resultant/testing";

expect.extend(matchers);
