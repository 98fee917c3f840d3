// Runs before anything is installed, on whatever Node the machine has: so plain JS, and no packages.
const { spawn } = require("node:child_process")
const { existsSync } = require("node:fs")
const { constants } = require("node:os")
const path = require("node:path")
const { despiteNetworkFaults } = require("./flaky-network")

const ROOT = path.resolve(__dirname, "..")
const MODULES = path.join(ROOT, "node_modules")
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"]

/** Passes stop signals on and outlives the child, so that the prompt returns once all has ended. */
function run(command, args, { env, onErrorOutput }) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd: ROOT,
      stdio: ["inherit", "inherit", onErrorOutput ? "pipe" : "inherit"],
      env: { ...process.env, ...env },
    })
    child.stderr?.on("data", onErrorOutput)
    const forward = (signal) => child.kill(signal)
    for (const signal of STOP_SIGNALS) process.on(signal, forward)
    child.once("error", reject)
    child.once("close", (code, signal) => {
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

async function install(command) {
  let errors = ""
  const code = await run("npm", [command, "--include=dev", "--loglevel=error"], {
    onErrorOutput: (text) => (errors += text),
  })
  if (code !== 0) throw new Error(errors || `npm ${command} ended with code ${code}.`)
}

async function installIfMissing() {
  const command = neededInstallCommand()
  if (!command) return
  console.log("Installing dependencies. This happens once and takes a minute or two.")
  await despiteNetworkFaults(() => install(command)).catch((error) => {
    console.error(error.message)
    process.exit(1)
  })
}

/** The tests and the demo talk to loopback alone, which no proxy of this machine should carry. */
function withoutProxyOnLoopback() {
  const exempt = process.env.no_proxy || process.env.NO_PROXY
  const hosts = exempt === "*" ? exempt : ["localhost,127.0.0.1", exempt].filter(Boolean).join(",")
  return { no_proxy: hosts, NO_PROXY: hosts }
}

/** Medusa needs a newer Node than many machines have, so the project brings its own. */
async function runOnProjectNode(args, env = {}) {
  await installIfMissing()
  const bin = path.join(MODULES, ".bin")
  process.exitCode = await run(path.join(bin, "node"), args, {
    env: {
      PATH: `${bin}${path.delimiter}${process.env.PATH}`,
      ...withoutProxyOnLoopback(),
      ...env,
    },
  })
}

module.exports = { installIfMissing, runOnProjectNode }
