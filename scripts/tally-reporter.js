const { appendFileSync } = require("node:fs")

/** Adds a line "<passed> <failed> <skipped>" to a file, for totals over several runs of jest. */
module.exports = class TallyReporter {
  constructor(_globalConfig, { file }) {
    this.file = file
  }

  onRunComplete(_contexts, results) {
    const failed = results.numFailedTests + results.numRuntimeErrorTestSuites
    appendFileSync(this.file, `${results.numPassedTests} ${failed} ${results.numPendingTests}\n`)
  }
}
