import { describeContact } from "../contact"

it.each([
  ["help+orders@shop.example", "mailto:help+orders@shop.example"],
  ["+351 210 000 000", "tel:+351210000000"],
  ["https://shop.example/contact?a=1", "https://shop.example/contact?a=1"],
  ["help@shop.example or 210 000 000", null],
  ["javascript:alert(1)", null],
])("links the shop's contact %s to %s", (text, href) => {
  expect(describeContact(text)).toEqual({ text, href })
})
