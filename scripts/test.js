// Usage: node scripts/test.js <suite,suite> [jest arguments]
const { runOnProjectNode } = require("./bootstrap")

const [suites, ...jestArguments] = process.argv.slice(2)

void runOnProjectNode(
  [
    // Medusa loads parts of itself with import().
    "--experimental-vm-modules",
    "--disable-warning=ExperimentalWarning",
    // A store makes much short-lived garbage, and collecting it less often is far cheaper.
    "--min-semi-space-size=64",
    "--max-semi-space-size=64",
    "node_modules/jest/bin/jest.js",
    ...jestArguments,
  ],
  // Not --selectProjects, which would take a file name after it for one more suite.
  { TEST_SUITES: suites, NODE_ENV: "test", LOG_LEVEL: process.env.LOG_LEVEL ?? "error" }
)
