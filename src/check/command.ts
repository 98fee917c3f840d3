import { messageOf } from "../domain/shared/text"
import { SpgClient } from "../spg/client"
import { judgeAssumptions } from "./assumptions"
import { converse } from "./conversation"
import { HELP, readOptions, type CheckOptions } from "./options"
import { writeReport } from "./report"
import { checkSavedMethods } from "./saved-methods"

export type CommandResult = { exitCode: 0 | 1 | 2; stream: "stdout" | "stderr"; text: string }

export async function runCommand(args: string[], env: NodeJS.ProcessEnv): Promise<CommandResult> {
  let options: CheckOptions | "help"
  try {
    options = readOptions(args, env)
  } catch (error) {
    const text = `sibs-check: ${messageOf(error)}\nSee sibs-check --help.`
    return { exitCode: 2, stream: "stderr", text }
  }
  if (options === "help") return { exitCode: 0, stream: "stdout", text: HELP }

  const client = new SpgClient(options)
  const transcript = await converse(client, options)
  const saved = await checkSavedMethods(client, options)
  const findings = [...judgeAssumptions(transcript), ...saved.findings]
  return {
    exitCode: findings.every(({ verdict }) => verdict === "held") ? 0 : 1,
    stream: "stdout",
    text: writeReport(transcript, findings, saved.mayLeaveMandate),
  }
}
