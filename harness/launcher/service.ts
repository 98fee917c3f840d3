import { waitFor } from "../wait-for"
import { Child, type Command } from "./child"

const START_TIMEOUT_MS = 120_000

/** A server that can be stopped, crashed and started again at the same address. */
export abstract class Service {
  private child?: Child

  protected constructor(
    readonly url: string,
    readonly logFile: string,
    private readonly command: Command
  ) {}

  /** Throws or gives false until the server takes work. */
  protected abstract isReady(): Promise<boolean>

  get pid(): number | undefined {
    return this.child?.pid
  }

  get isRunning(): boolean {
    return this.child?.isRunning ?? false
  }

  async start(): Promise<void> {
    if (this.isRunning) throw new Error(`${this.command.name} is already running.`)
    const child = new Child(this.command, this.logFile)
    this.child = child
    try {
      await waitFor(async () => !child.isRunning || this.isReady(), { timeoutMs: START_TIMEOUT_MS })
    } catch {
      await child.kill()
    }
    if (!child.isRunning) throw child.failure("did not start")
  }

  /** Gracefully. */
  async stop(): Promise<void> {
    await this.child?.stop()
  }

  /** As a crash would. */
  async kill(): Promise<void> {
    await this.child?.kill()
  }

  async restart(): Promise<void> {
    await this.stop()
    await this.start()
  }

  /** Rejects, with the end of the log, when the present process ends. */
  async watch(): Promise<never> {
    await this.child?.ended
    throw this.child?.failure("stopped") ?? new Error(`${this.command.name} was never started.`)
  }
}
