import { SpgError } from "../spg/errors"
import { isReply, type Answer } from "./conversation"

export type Finding = {
  assumption: string
  verdict: "held" | "failed" | "not checked"
  /** What was seen instead, where it failed. */
  seen?: string
}

/** What was seen if it goes against the assumption, or else null. */
export type Objection = string | null

export function judge<Reply>(
  assumption: string,
  answer: Answer<Reply>,
  findObjection: (reply: Reply) => Objection = () => null
): Finding {
  // A call that our own client held back says nothing about SIBS.
  if (answer === undefined || (answer instanceof SpgError && answer.fault === "paused")) {
    return { assumption, verdict: "not checked" }
  }
  const seen = answer instanceof SpgError ? answer.message : findObjection(answer)
  return seen ? { assumption, verdict: "failed", seen } : { assumption, verdict: "held" }
}

/** So that a failed call fails one assumption, and not also each one about its reply. */
export function ifReplied<Reply>(answer: Answer<Reply>): Reply | undefined {
  return isReply(answer) ? answer : undefined
}
