/* eslint-disable @typescript-eslint/no-require-imports -- this is the CommonJS consumer */
import config = require("eslint/config");
import resultant = require("resultant/eslint");

export = config.defineConfig(resultant.configs.recommended, { plugins: { resultant } });
