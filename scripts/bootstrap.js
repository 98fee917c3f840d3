// Runs before anything is installed, on whatever Node the machine has: so plain JS, and no packages.
const { spawn } = require("node:child_process")
const { existsSync } = require("node:fs")
const { constants } = require("node:os")
const path = require("node:path")

const ROOT = path.resolve(__dirname, "..")
const MODULES = path.join(ROOT, "node_modules")
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"]

/** Passes stop signals on and outlives the child, so that the prompt returns once all has ended. */
function run(command, args, env = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd: ROOT,
      stdio: "inherit",
      env: { ...process.env, ...env },
    })
    const forward = (signal) => child.kill(signal)
    for (const signal of STOP_SIGNALS) process.on(signal, forward)
    child.once("error", reject)
    child.once("exit", (code, signal) => {
      for (const each of STOP_SIGNALS) process.off(each, forward)
      resolve(code ?? 128 + constants.signals[signal])
    })
  })
}

function neededInstallCommand() {
  // npm writes this file last, so an interrupted install does not count as one.
  if (!existsSync(path.join(MODULES, ".package-lock.json"))) return "ci"
  const { dependencies, devDependencies } = require("../package.json")
  const names = Object.keys({ ...dependencies, ...devDependencies })
  return names.every((name) => existsSync(path.join(MODULES, name))) ? undefined : "install"
}

async function installIfMissing() {
  const command = neededInstallCommand()
  if (!command) return
  console.log("Installing dependencies. This happens once and takes a minute or two.")
  const code = await run("npm", [command, "--include=dev", "--loglevel=error"])
  if (code !== 0) process.exit(code)
}

/** Medusa needs a newer Node than many machines have, so the project brings its own. */
async function runOnProjectNode(args, env = {}) {
  await installIfMissing()
  const bin = path.join(MODULES, ".bin")
  process.exitCode = await run(path.join(bin, "node"), args, {
    PATH: `${bin}${path.delimiter}${process.env.PATH}`,
    ...env,
  })
}

module.exports = { installIfMissing, runOnProjectNode }
