import { markOf } from "../../domain/saved-methods/life"
import { readReport } from "../report"
import { withoutSecrets } from "../secrets"

const stored = (text: string) => withoutSecrets(text, JSON.parse(text))
const MANDATE = "12345678901234567890"

describe("a notification as it is stored", () => {
  it.each([
    '{ "notificationID" : "n1",\n"amount": {"value": 24.60} }',
    '{"token": {"tokenType": "MobilePhone", "value": "351#912345678"}}',
    '{"token": {"tokenType": "Card", "value": null}, "mbwayMandate": 7}',
    '{"token": [null, 3], "mandate": null}',
  ])("stays byte for byte: %s", (text) => expect(stored(text)).toBe(text))

  it("loses a card's token, however it is escaped and wherever it is quoted", () => {
    const text = String.raw`{"token": {"tokenType":"CARD", "value":"abc\/defgh\u0069"}, "note": "For abc/defghi.", "value": 1.50}`
    const mark = markOf("abc/defghi")

    expect(stored(text)).toBe(
      `{"token": {"tokenType":"CARD", "value":"${mark}"}, "note": "For ${mark}.", "value": 1.50}`
    )
  })

  it.each([`"${MANDATE}"`, `" ${MANDATE} "`, MANDATE])(
    "loses a mandate's id written as %s, and still says which mandate it is about",
    (id) => {
      const text = stored(`{"mbwayMandate": {"mandateIdentification": ${id}}}`)

      expect(text).not.toContain("1234567890")
      expect(markOf(readReport(JSON.parse(text)).mandate?.id ?? "")).toBe(markOf(MANDATE))
    }
  )
})
