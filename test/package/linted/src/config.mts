import { defineConfig } from "eslint/config";
import resultant from "resultant/eslint";

export default defineConfig(resultant.configs.recommended, resultant.configs.strict, {
  plugins: { resultant },
});
