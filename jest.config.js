const transform = {
  "^.+\\.ts$": [
    "@swc/jest",
    { jsc: { parser: { syntax: "typescript", decorators: true }, target: "es2022" } },
  ],
}

function suite(displayName, testMatch, settings = {}) {
  return {
    displayName,
    testMatch,
    transform,
    testEnvironment: "node",
    modulePathIgnorePatterns: ["<rootDir>/.medusa", "<rootDir>/.demo", "<rootDir>/.cache"],
    ...settings,
  }
}

module.exports = {
  projects: [suite("unit", ["<rootDir>/src/**/__tests__/**/*.spec.ts"])],
}
