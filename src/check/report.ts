import { isReply, type Transcript } from "./conversation"
import type { Finding } from "./finding"

const VERDICTS: Finding["verdict"][] = ["held", "failed", "not checked"]
const LABEL_WIDTH = 13

/** Ids, references, signatures and tokens, also where SIBS' message was cut in the middle of one. */
const IDENTIFIER = /[\w+/=-]{20,}|(?=[\w-]*\d)[\w-]{9,}/g

/** Safe to paste into a bug report: it names the host, and nothing of the account. */
export function writeReport(
  transcript: Transcript,
  findings: Finding[],
  mayLeaveMandate: boolean
): string {
  const { options, began } = transcript
  const lines = findings.flatMap(({ assumption, verdict, seen }) => [
    (verdict === "failed" ? "FAILED" : verdict).padEnd(LABEL_WIDTH) + assumption,
    ...(seen ? [" ".repeat(LABEL_WIDTH) + redact(seen, transcript)] : []),
  ])
  const counts = VERDICTS.map(
    (verdict) => `${findings.filter((finding) => finding.verdict === verdict).length} ${verdict}`
  )

  return [
    `sibs-check against ${options.rootUrl}`,
    `${began.toISOString()}, Node.js ${process.version}`,
    "",
    ...lines,
    "",
    `${counts.join(", ")}.`,
    ...(mayBeLeftOpen(transcript) ? ["The test reference may be left open until it expires."] : []),
    ...(mayLeaveMandate
      ? ["The test mandate may be left open. Refuse or cancel it in the MB WAY app."]
      : []),
  ].join("\n")
}

/** SIBS' error messages may quote the request. */
function redact(text: string, { options }: Transcript): string {
  const { bearerToken, clientId, terminalId, entity } = options
  const known = [bearerToken, clientId, terminalId, entity].map((value) =>
    value.replace(/\W/g, "\\$&")
  )
  return text
    .replace(new RegExp(`(?<![a-z\\d])(${known.join("|")})(?![a-z\\d])`, "gi"), "[hidden]")
    .replace(IDENTIFIER, "[hidden]")
}

function mayBeLeftOpen({ cancellation, afterCancellation }: Transcript): boolean {
  const isCancelled = isReply(afterCancellation) && afterCancellation.outcome === "canceled"
  return cancellation !== undefined && !isCancelled
}
