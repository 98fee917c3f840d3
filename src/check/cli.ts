#!/usr/bin/env node
import { runCommand } from "./command"

void runCommand(process.argv.slice(2), process.env).then(({ exitCode, stream, text }) => {
  process[stream].write(`${text}\n`)
  process.exitCode = exitCode
})
