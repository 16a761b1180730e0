import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import globals from "globals";
import typescript from "typescript-eslint";
import { phraseRule } from "./scripts/phrase-rule.js";

/** A folder of src may import only from those before it. */
const LAYERS = [
  ...["random", "model", "simulation", "runner", "options", "analysis", "input", "formulas"],
  ...["charts", "report", "jobs", "library", "excel", "taskpane", "cli"],
];

const importOrder = LAYERS.slice(0, -1).map((layer, rank) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [{ regex: `^(\\.\\./)+(${LAYERS.slice(rank + 1).join("|")})/`, message: "See docs/development.md." }],
      },
    ],
  },
}));

export default [
  { ignores: ["dist", "lib", "build"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["**/*.{js,cjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/support/excel-bridge.js"], languageOptions: { globals: globals.browser } },
  { files: ["{test,bench}/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  {
    files: ["src/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { phrase: phraseRule } } },
    rules: {
      "local/phrase": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
    },
  },
  {
    files: ["src/excel/**/*.ts"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-office-initialize": "error",
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/excel/**"],
    rules: { "no-restricted-globals": ["error", "Office", "Excel", "CustomFunctions", "OfficeExtension"] },
  },
  ...importOrder,
];
