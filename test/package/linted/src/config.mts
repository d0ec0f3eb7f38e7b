import { defineConfig } from "eslint/config";
import resultant from "resultant/eslint";

export default defineConfig(resultant.configs.recommended, { plugins: { resultant } });
