import { readdirSync, readFileSync } from "node:fs"
import path from "node:path"

import { LOOKUP_RESULTS } from "../../domain/attempts/lookups"
import * as vocabulary from "../../domain/shared/vocabulary"
import { PLACEHOLDERS } from "../../domain/shopper/return-urls"
import { DEFAULT_VALUES } from "../../modules/sibs/settings/fields"
import { MESSAGES } from "../../use-cases/admin/health/messages"
import { english, portuguese } from "./texts"

const placeholders = (text = "") => text.match(/{{\w+}}/g)?.sort()

describe("the dashboard's texts", () => {
  it("are the same set in both languages, with the same placeholders", () => {
    const shapeOf = (texts: Map<string, string>) =>
      [...texts]
        .filter(([key]) => !key.startsWith("server."))
        .map(([k, text]) => [k, placeholders(text)])

    expect(shapeOf(portuguese)).toEqual(shapeOf(english))
  })

  it("have every key that the code names", () => {
    const root = path.join(__dirname, "..")
    const named = readdirSync(root, { recursive: true, encoding: "utf8" })
      .filter((file) => /\.tsx?$/.test(file))
      .flatMap((file) => [
        ...readFileSync(path.join(root, file), "utf8").matchAll(/\bt\("([\w.]+)"/g),
      ])

    expect(named.map(([, key = ""]) => key).filter((key) => !english.has(key))).toEqual([])
  })

  it.each([
    ["state.%", vocabulary.ATTEMPT_STATES],
    ["payments.verdict.%", vocabulary.ATTEMPT_STATES],
    ["movements.kind.%", vocabulary.MOVEMENT_KINDS],
    ["method.%", vocabulary.METHODS],
    ["reason.%", vocabulary.FAILURE_REASONS],
    ["timeline.cause.%", vocabulary.CAUSES],
    ["timeline.notification.%", ["payment", ...vocabulary.OPERATION_KINDS]],
    ["timeline.operation.%", vocabulary.OPERATION_KINDS],
    ["timeline.operationState.%", vocabulary.OPERATION_STATES],
    ["timeline.repair.%", vocabulary.REPAIRS],
    ["lookups.result.%", LOOKUP_RESULTS],
    ["settings.page.placeholder.%", PLACEHOLDERS],
    ["problems.resolution.%", vocabulary.RESOLUTIONS],
    ["notifications.status.%", vocabulary.NOTIFICATION_STATUSES],
    ["problems.kind.%", vocabulary.PROBLEM_KINDS],
    ["problems.action.%.label", vocabulary.PROBLEM_ACTIONS],
    ["server.problem.%", vocabulary.PROBLEM_KINDS],
    ["overview.finding.%", Object.keys(MESSAGES)],
    ["server.finding.%", Object.keys(MESSAGES)],
    ["settings.field.%.label", Object.keys(DEFAULT_VALUES)],
  ])("have %s for each of the server's words", (key, words) => {
    expect(words.filter((word) => !portuguese.has(key.replace("%", word)))).toEqual([])
  })
})
