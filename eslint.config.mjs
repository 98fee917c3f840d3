import js from "@eslint/js"
import { defineConfig, globalIgnores } from "eslint/config"
import tseslint from "typescript-eslint"
import imports from "./scripts/import-arrows.js"

const TESTS = ["**/__tests__/**", "integration-tests/**"]

const RULES = ["domain", "types", "utils"]
const ENTRY = { all: [...RULES, "use-cases", "workflows", "modules", "medusa"] }

/** What each folder of `src` may import besides itself. Of `typesOnly`, nothing that runs. */
const ARROWS = {
  // Entries. The webhook's route reads SIBS' envelope itself.
  api: { all: [...ENTRY.all, "spg", "pay-page"] },
  jobs: ENTRY,
  providers: ENTRY,
  subscribers: ENTRY,
  workflows: ENTRY,
  links: { all: ["modules"] },

  "use-cases": { all: [...RULES, "modules", "medusa", "spg", "emails"] },
  "pay-page": { all: [...RULES, "use-cases"] },
  emails: { all: RULES },

  // The three adapters, which do not import each other.
  modules: { all: RULES },
  medusa: { all: RULES },
  spg: { all: RULES },

  domain: {},
  types: { typesOnly: ["domain"] },
  utils: {},

  admin: { typesOnly: ["types"] },
  check: { all: [...RULES, "spg"] },
  // So that a misreading of SIBS' contract is not shared with the plugin.
  simulator: {},
}
const ADAPTERS = ["modules/sibs", "medusa"]

const NO_DOUBLE_CAST = {
  selector: "TSAsExpression > TSAsExpression[typeAnnotation.type='TSUnknownKeyword']",
  message: "Parse the value with a schema instead of casting it through unknown.",
}

const BEHIND_THE_ADAPTERS = [
  {
    selector: "Identifier[name=/^(lease_id|leased_until|PG_CONNECTION|Knex)$/]",
    message: "SQL and leases stay behind the module's service.",
  },
  {
    selector: "MemberExpression[object.name='Modules'][parent.callee.property.name='resolve']",
    message: "Medusa's modules are reached through src/medusa.",
  },
  {
    selector: "ImportDeclaration[source.value=/core-flows/], Identifier[name='QUERY']",
    message: "Medusa's workflows and Query are reached through src/medusa.",
  },
  {
    selector: "NewExpression[callee.name='Date'][arguments.length=0]",
    message: "Time is handed in: use services.clock.",
  },
]

/** The likely ones. The package test looks for every class in the stylesheet that a store builds. */
const TAILWIND_4_CLASSES = [
  "wrap-(anywhere|break-word|normal)",
  "outline-hidden",
  "(rounded(-[a-z]+)?|shadow|blur)-2?xs",
  "(field-sizing|bg-linear|inset-shadow|inset-ring|text-shadow)-[^ ]+",
  "(not|in|nth)-[^ ]+:[^ ]+",
]
const NO_TAILWIND_4 = {
  selector: `Literal[value=/(^|[ :])(${TAILWIND_4_CLASSES.join("|")})( |$)/]`,
  message:
    "Medusa 2.21 has Tailwind 3, which lacks this class. Write it as [overflow-wrap:anywhere] is.",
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
    files: ["{src,bench,chaos,demo,harness,model}/**/*.{ts,tsx}", "medusa-config.ts"],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: {
        project: [
          "demo/tsconfig.json",
          "src/admin/tsconfig.json",
          "src/pay-page/browser/tsconfig.json",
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
    files: ["**/*.{ts,tsx}"],
    plugins: { imports },
    rules: { "imports/no-circles": "error" },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: TESTS,
    rules: { "imports/arrows": ["error", ARROWS, ADAPTERS] },
  },
  {
    files: ["src/{api,domain,jobs,pay-page,providers,subscribers,use-cases,workflows}/**/*.ts"],
    ignores: [...TESTS, "src/pay-page/browser/**"],
    rules: { "no-restricted-syntax": ["error", NO_DOUBLE_CAST, ...BEHIND_THE_ADAPTERS] },
  },
  {
    files: ["src/admin/**/*.tsx"],
    rules: { "no-restricted-syntax": ["error", NO_DOUBLE_CAST, NO_TAILWIND_4] },
  },
  forbidImports(
    "domain",
    "^(?!\\.|libphonenumber-js|node:(crypto|util)$|@medusajs/(framework/)?(zod|utils|types)$)",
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
