import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    files: ["lab/page/*", "web/page/*", "web/host.js"],
    languageOptions: { globals: { ...globals.browser, Chart: "readonly", marked: "readonly" } },
  },
  { files: ["web/node/*", "web/packaging/*"], languageOptions: { globals: globals.node } },
  {
    files: ["web/imports.js"],
    languageOptions: { globals: { Module: "readonly", HEAPU8: "readonly", addToLibrary: "readonly" } },
  },
  {
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        { property: "innerHTML", message: "A link can hold any text, and it must stay text." },
      ],
    },
  },
];
