// Usage: node scripts/run.js <file.ts> [arguments]
const { runOnProjectNode } = require("./bootstrap")

void runOnProjectNode(["--require", "ts-node/register", ...process.argv.slice(2)])
