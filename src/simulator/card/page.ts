import Handlebars from "handlebars"
import { TEST_CARDS } from "../test-values"
import { TEXTS } from "./texts"

export type CardField = keyof typeof TEXTS.en.errors

export interface CardView {
  step: "form" | "challenge" | "expired" | "finished" | "refused"
  language: keyof typeof TEXTS
  amountCents?: number
  /** The masked numbers of the saved cards on offer. */
  savedCards?: string[]
  offersToSave?: boolean
  beginsAgreement?: boolean
  entered?: Record<string, string>
  invalidField?: CardField
  /** What is wrong with the embedding, for the developer. */
  refusal?: string
}

const template = Handlebars.compile(`<!doctype html>
<html lang="{{language}}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>{{text.title}}</title>
  <link rel="stylesheet" href="/assets/css/simulator.css">
</head>
<body {{#if step.finished}}data-finished{{/if}}>
<section class="card">
  <h1>{{text.title}}</h1>
  <p class="note">{{text.notice}}</p>
  {{#if error}}<p class="error" id="error" role="alert">{{error}}</p>{{/if}}
  {{#*inline "field"}}
    <label>{{lookup @root.text name}}
      <input name="{{name}}" value="{{lookup @root.entered name}}" inputmode="{{mode}}" required
        {{#if (lookup @root.invalid name)}}aria-invalid="true" aria-describedby="error"{{/if}}>
    </label>
  {{/inline}}
  {{#if step.form}}
    {{#if beginsAgreement}}<p>{{text.agreement}}</p>{{/if}}
    {{#each savedCards}}
      <form class="saved" method="post" autocomplete="off">
        <p>{{../text.savedCard}} <code>{{this}}</code></p>
        <input type="hidden" name="saved" value="{{@index}}">
        <label>{{../text.cvc}} <input name="cvc" inputmode="numeric" required></label>
        <button class="primary" name="action" value="pay">{{../text.payWithSaved}}</button>
      </form>
    {{/each}}
    {{#if savedCards}}<p>{{text.otherCard}}</p>{{/if}}
  {{/if}}
  <form method="post" autocomplete="off">
    {{#if step.form}}
      {{> field name="number" mode="numeric"}}
      <div class="pair">
        {{> field name="expiry" mode="text"}}
        {{> field name="cvc" mode="numeric"}}
      </div>
      {{> field name="holder" mode="text"}}
      {{#if offersToSave}}
        <label class="consent">
          <input type="checkbox" name="save" {{#if entered.save}}checked{{/if}}> {{text.save}}
        </label>
      {{/if}}
      <button class="primary" name="action" value="pay">{{text.pay}} {{amount}}</button>
      <dl class="note">
        {{#each testCards}}
          <dt>{{lookup ../text.testCards @key}}</dt><dd><code>{{this}}</code></dd>
        {{/each}}
      </dl>
    {{else if step.challenge}}
      <p>{{text.challenge}}</p>
      <button class="primary" name="action" value="pass">{{text.pass}}</button>
      <button name="action" value="fail">{{text.fail}}</button>
      <button name="action" value="abandon">{{text.abandon}}</button>
    {{else if step.expired}}
      <p class="error" role="alert">{{text.expired}}</p>
      <button name="action" value="abandon">{{text.back}}</button>
    {{else if step.finished}}
      <p role="status">{{text.finished}}</p>
    {{/if}}
  </form>
</section>
<script src="/assets/js/card-frame.js"></script>
</body>
</html>`)

export function renderCardPage(view: CardView): string {
  const { step, language, amountCents = 0, entered = {}, invalidField, refusal } = view
  const text = TEXTS[language]
  const locale = language === "pt" ? "pt-PT" : "en-IE"
  return template({
    ...view,
    language,
    text,
    entered,
    step: { [step]: true },
    invalid: invalidField ? { [invalidField]: true } : {},
    error: invalidField ? text.errors[invalidField] : refusal,
    amount: (amountCents / 100).toLocaleString(locale, { style: "currency", currency: "EUR" }),
    testCards: TEST_CARDS,
  })
}
