const { availableParallelism } = require("node:os")

const support = (file) => `<rootDir>/integration-tests/support/${file}`

const onDatabase = (folder) => ({
  testMatch: [`<rootDir>/integration-tests/${folder}/**/*.spec.ts`],
  globalSetup: support("setup/start-database.ts"),
  globalTeardown: support("setup/stop-database.ts"),
})
const inProcess = (folder) => ({
  ...onDatabase(folder),
  testEnvironment: support("environment.js"),
})

const suites = {
  unit: {
    roots: ["<rootDir>/src", "<rootDir>/chaos", "<rootDir>/scripts"],
    testMatch: ["**/__tests__/**/*.spec.ts"],
  },
  integration: inProcess("http"),
  scenarios: inProcess("scenarios"),
  cluster: onDatabase("cluster"),
  upgrade: onDatabase("upgrade"),
  package: { testMatch: ["<rootDir>/integration-tests/package/**/*.spec.ts"] },
  browser: {
    ...onDatabase("browser"),
    globalSetup: support("setup/start-database-and-build-admin.ts"),
  },
}

const selected = (process.env.TEST_SUITES ?? "unit").split(",")
const tallyFile = process.env.TEST_TALLY_FILE

function countWorkers() {
  // A browser test already keeps a store, a database and Chromium busy.
  if (selected.includes("browser")) return 1
  // A store in a test often waits for a poll or a backoff, and another can use the core meanwhile.
  if (selected.some((name) => suites[name].testEnvironment)) {
    return Math.min(6, availableParallelism() + 1)
  }
  return Math.min(4, availableParallelism())
}

module.exports = {
  projects: selected.map((name) => ({
    displayName: name,
    roots: ["<rootDir>/src", "<rootDir>/demo", "<rootDir>/harness", "<rootDir>/integration-tests"],
    testEnvironment: "node",
    transform: {
      "^.+\\.ts$": [
        "@swc/jest",
        { jsc: { parser: { syntax: "typescript", decorators: true }, target: "es2022" } },
      ],
    },
    ...suites[name],
  })),
  // Two suites share the cores in CI, and a store then runs several times slower.
  testTimeout: 120_000,
  maxWorkers: countWorkers(),
  // Each file loads a whole Medusa, which is never freed.
  workerIdleMemoryLimit: "1GB",
  reporters: [
    "default",
    ...(tallyFile ? [["<rootDir>/scripts/tally-reporter.js", { file: tallyFile }]] : []),
  ],
}
