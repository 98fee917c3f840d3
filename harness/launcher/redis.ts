import { execFile } from "node:child_process"
import path from "node:path"
import { promisify } from "node:util"
import { makeScratchDirectory, remove } from "./paths"
import { freePort, HOST } from "./ports"
import { Service } from "./service"

/** The `redis-server` on PATH, on a free port of loopback. It keeps nothing across a restart. */
export class Redis extends Service {
  private constructor(
    private readonly scratch: string,
    private readonly port: number
  ) {
    super(`redis://${HOST}:${port}`, path.join(scratch, "redis.log"), {
      name: "Redis",
      file: "redis-server",
      args: ["--bind", HOST, "--port", String(port), "--save", ""],
      cwd: scratch,
    })
  }

  static async start(): Promise<Redis> {
    const redis = new Redis(makeScratchDirectory(), await freePort())
    await redis.start()
    return redis
  }

  async empty(): Promise<void> {
    await this.send("flushall")
  }

  /** Stops for good. */
  async close(): Promise<void> {
    await this.stop()
    remove(this.scratch)
  }

  protected async isReady(): Promise<boolean> {
    return (await this.send("ping")) === "PONG"
  }

  private async send(command: string): Promise<string> {
    const args = ["-h", HOST, "-p", String(this.port), command]
    return (await promisify(execFile)("redis-cli", args)).stdout.trim()
  }
}
