import js from "@eslint/js"
import { defineConfig, globalIgnores } from "eslint/config"
import tseslint from "typescript-eslint"
import importArrows from "./scripts/import-arrows.js"

const TESTS = ["**/__tests__/**", "integration-tests/**"]

const CORE = ["domain", "spg", "modules", "links", "workflows", "types"]

/** What each folder of `src` may import besides itself. Of `typesOnly`, nothing that runs. */
const ARROWS = {
  domain: { typesOnly: ["types"] },
  types: { typesOnly: ["domain"] },
  spg: { all: ["domain", "types"] },
  modules: { all: ["domain", "spg", "types"] },
  links: { all: ["modules", "types"] },
  workflows: { all: CORE },
  api: { all: CORE },
  subscribers: { all: CORE },
  jobs: { all: CORE },
  admin: { typesOnly: ["types"] },
  check: { all: ["domain", "spg", "types"] },
  // So that a misreading of SIBS' contract is not shared with the plugin.
  simulator: {},
}

const NO_DOUBLE_CAST = {
  selector: "TSAsExpression > TSAsExpression[typeAnnotation.type='TSUnknownKeyword']",
  message: "Parse the value with a schema instead of casting it through unknown.",
}

function forbidImports(folder, regex, message) {
  return {
    files: [`src/${folder}/**`],
    ignores: TESTS,
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  }
}

export default defineConfig(
  globalIgnores([".cache", ".demo", ".medusa", "coverage"]),
  { linterOptions: { reportUnusedDisableDirectives: "error" } },
  js.configs.recommended,
  {
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: ["error", "smart"],
      "no-warning-comments": "error",
    },
  },

  {
    files: ["**/*.js"],
    languageOptions: {
      sourceType: "commonjs",
      globals: { __dirname: "readonly", console: "readonly", process: "readonly" },
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommended],
    rules: {
      "no-restricted-syntax": ["error", NO_DOUBLE_CAST],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ["{src,bench,chaos,demo}/**/*.{ts,tsx}", "medusa-config.ts"],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: {
        project: [
          "demo/tsconfig.json",
          "src/admin/tsconfig.json",
          "src/api/sibs/page/browser/tsconfig.json",
        ],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      // Medusa's interfaces ask for promises from methods that have nothing to wait for.
      "@typescript-eslint/require-await": "off",
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },

  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: TESTS,
    plugins: { local: { rules: { "import-arrows": importArrows } } },
    rules: { "local/import-arrows": ["error", ARROWS] },
  },
  forbidImports(
    "domain",
    "^(?!\\.|libphonenumber-js|node:crypto$|@medusajs/(framework/)?(zod|utils|types)$)",
    "The domain is pure rules: no I/O."
  ),
  forbidImports(
    "spg",
    "^@medusajs/(?!framework/zod$)",
    "SPG's wire uses nothing of Medusa but zod."
  ),
  {
    files: ["src/types/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "VariableDeclaration, FunctionDeclaration, ClassDeclaration, TSEnumDeclaration",
          message: "This folder holds only types.",
        },
      ],
    },
  }
)
