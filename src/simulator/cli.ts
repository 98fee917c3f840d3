#!/usr/bin/env node
import { parseArgs } from "node:util"
import { toRefusal } from "./refusal"
import { startSimulator } from "./server"

const HELP = `Usage: sibs-simulator [options]

Runs a simulated SIBS Payment Gateway on 127.0.0.1.

  --port <number>             default 9100; 0 takes any free port
  --webhook-url <url>         such as http://localhost:9000/webhooks/sibs
  --webhook-key <base64>      32 bytes; random by default
  --terminal-id <number>
  --client-id <text>
  --bearer-token <text>
  --multibanco-entity <digits>
  --terminals <number>        how many in all, each with its own token and entity; default 1
  --ack-status-code <code>    the statusCode that an ack must carry; default 000
  --ack-as-number             demands the number 200 instead
  --resend-interval-ms <ms>   between tries of an unacknowledged webhook; default 5000
  --state-file <path>         keeps transactions and credentials across restarts
  --auto-approve              approves every MB WAY push and mandate
  --allow-remote-webhooks     lets the webhook URL name another machine
  -h, --help`

function wholeNumber(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  if (!/^\d+$/.test(text)) throw new Error(`--${flag} must be a whole number, not "${text}".`)
  return Number(text)
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: "string", default: "9100" },
      "webhook-url": { type: "string" },
      "webhook-key": { type: "string" },
      "terminal-id": { type: "string" },
      "client-id": { type: "string" },
      "bearer-token": { type: "string" },
      "multibanco-entity": { type: "string" },
      terminals: { type: "string" },
      "ack-status-code": { type: "string" },
      "ack-as-number": { type: "boolean" },
      "resend-interval-ms": { type: "string" },
      "state-file": { type: "string" },
      "auto-approve": { type: "boolean" },
      "allow-remote-webhooks": { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  })
  if (values.help) return console.log(HELP)
  const terminals = wholeNumber("terminals", values.terminals) ?? 1
  if (terminals < 1 || terminals > 100) throw new Error("--terminals must be from 1 to 100.")

  const simulator = await startSimulator({
    port: wholeNumber("port", values.port),
    webhookUrl: values["webhook-url"],
    webhookKey: values["webhook-key"],
    terminalId: wholeNumber("terminal-id", values["terminal-id"]),
    clientId: values["client-id"],
    bearerToken: values["bearer-token"],
    multibancoEntity: values["multibanco-entity"],
    ackStatusCode: values["ack-as-number"] ? 200 : values["ack-status-code"],
    resendIntervalMs: wholeNumber("resend-interval-ms", values["resend-interval-ms"]),
    stateFile: values["state-file"],
    autoApprove: values["auto-approve"],
    allowRemoteWebhooks: values["allow-remote-webhooks"],
  })
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void simulator.close())

  const { url, credentials } = simulator
  console.log(`The SIBS simulator is at ${url}. Open it to approve payments.

  ROOT_URL           ${url}
  Terminal           ${credentials.terminalId}
  Client id          ${credentials.clientId}
  Bearer token       ${credentials.bearerToken}
  Webhook key        ${credentials.webhookKey}
  Multibanco entity  ${credentials.multibancoEntity}
  Webhooks go to     ${values["webhook-url"] ?? "nowhere: pass --webhook-url"}`)

  for (let count = 1; count < terminals; count++) {
    const terminal = await simulator.control.addTerminal({
      terminalId: credentials.terminalId + count,
    })
    console.log(`
  Terminal           ${terminal.terminalId}
  Bearer token       ${terminal.bearerToken}
  Multibanco entity  ${terminal.multibancoEntity}`)
  }
}

main().catch((error: unknown) => {
  console.error(`sibs-simulator: ${toRefusal(error).message}\nSee sibs-simulator --help.`)
  process.exitCode = 1
})
