import { spawn, type ChildProcess } from "node:child_process"
import { closeSync, fstatSync, mkdirSync, openSync, readFileSync } from "node:fs"
import path from "node:path"
import { makeScratchDirectory, remove, ROOT } from "./paths"

export interface Command {
  /** What error messages call it. */
  name: string
  file: string
  args: string[]
  cwd?: string
  env?: Record<string, string>
  user?: { uid: number; gid: number }
  /** For a graceful stop. SIGTERM by default. */
  stopSignal?: NodeJS.Signals
  /** For a crash. SIGKILL by default. */
  killSignal?: NodeJS.Signals
}

const STOP_TIMEOUT_MS = 15_000
const LOG_TAIL_LINES = 40
/** Medusa logs an error's whole stack as JSON, on one line. */
const LOG_LINE_LENGTH = 600

const running = new Set<Child>()
let isShuttingDown = false

/**
 * A process in a group of its own, so that Ctrl-C reaches only its parent, which stops things in
 * order. It writes to a file, since a pipe that nobody reads would block it.
 */
export class Child {
  /** Gives the exit code, or null after a signal or a failure to start. */
  readonly ended: Promise<number | null>
  private readonly process: ChildProcess
  private readonly logOffset: number
  private startError = ""

  constructor(
    private readonly command: Command,
    private readonly logFile: string
  ) {
    const { name, file, args, cwd = ROOT, env, user, killSignal = "SIGKILL" } = command
    if (isShuttingDown) throw new Error(`${name} was not started: everything is being stopped.`)

    mkdirSync(path.dirname(logFile), { recursive: true })
    const log = openSync(logFile, "a")
    this.logOffset = fstatSync(log).size
    this.process = spawn(file, args, {
      cwd,
      env: { ...process.env, ...env },
      stdio: ["ignore", log, log],
      detached: true,
      ...user,
    })
    closeSync(log)

    const { pid } = this.process
    const guard = pid === undefined ? undefined : killWhenOrphaned(pid, killSignal)
    running.add(this)
    this.ended = new Promise<number | null>((resolve) => {
      this.process.once("exit", resolve)
      this.process.once("error", (error) => {
        this.startError = error.message
        resolve(null)
      })
    }).finally(() => {
      running.delete(this)
      guard?.kill("SIGKILL")
    })
  }

  get pid(): number | undefined {
    return this.process.pid
  }

  get isRunning(): boolean {
    return running.has(this)
  }

  async stop(): Promise<void> {
    this.process.kill(this.command.stopSignal ?? "SIGTERM")
    const patience = setTimeout(() => void this.kill(), STOP_TIMEOUT_MS)
    await this.ended
    clearTimeout(patience)
  }

  async kill(): Promise<void> {
    this.process.kill(this.command.killSignal ?? "SIGKILL")
    await this.ended
  }

  /** An error that shows the end of what the process wrote. */
  failure(what: string): Error {
    const output = readFileSync(this.logFile).subarray(this.logOffset).toString()
    const lines = output.trimEnd().split("\n").slice(-LOG_TAIL_LINES)
    const tail = lines.map((line) => line.slice(0, LOG_LINE_LENGTH)).join("\n")
    return new Error(`${this.command.name} ${what}.\n${this.startError}${tail}`)
  }
}

/** The guard's input closes when this process ends, however it ends. */
function killWhenOrphaned(pid: number, signal: NodeJS.Signals): ChildProcess {
  const script = `read -r line; kill -s ${signal.replace("SIG", "")} -- -${pid}`
  return spawn("sh", ["-c", script], { stdio: ["pipe", "ignore", "ignore"], detached: true })
}

/** Runs a command to its end, and throws with its output if it fails. */
export async function run(command: Command): Promise<void> {
  const scratch = makeScratchDirectory()
  try {
    const child = new Child(command, path.join(scratch, "output.log"))
    if ((await child.ended) !== 0) throw child.failure("failed")
  } finally {
    remove(scratch)
  }
}

/** Stops every child, the newest first, and lets no more start. */
export async function stopAllChildren(): Promise<void> {
  isShuttingDown = true
  for (const child of [...running].reverse()) await child.stop()
}
