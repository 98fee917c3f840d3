import Handlebars from "handlebars"

import { ICON_PATHS, type Icon } from "./icons"
import type { PageView } from "./present"
import { SCRIPT } from "./script"
import { STYLES } from "./styles"
import type { Texts } from "./texts"

// An instance of our own, so that the store's helpers and partials and ours never meet.
const handlebars = Handlebars.create()

handlebars.registerHelper("is", (left: unknown, right: unknown) => left === right)
handlebars.registerHelper(
  "icon",
  (name: Icon) =>
    new Handlebars.SafeString(
      `<svg class="icon icon-${name}" viewBox="0 0 24 24" aria-hidden="true"><path d="${ICON_PATHS[name]}"/></svg>`
    )
)

const HEAD = `<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="format-detection" content="telephone=no">
<link rel="icon" href="data:,">
<style nonce="{{nonce}}">${STYLES}</style>`

const COUNTDOWN = `<div class="countdown" role="timer" aria-label="{{@root.text.timeLeft}}"
  data-remaining="{{remainingMs}}" data-total="{{totalMs}}" data-warning="{{@root.text.lastMinute}}">
  <svg viewBox="0 0 100 100" aria-hidden="true">
    <circle cx="50" cy="50" r="47"/>
    <circle class="left" cx="50" cy="50" r="47" pathLength="1" stroke-dashoffset="{{ringOffset}}"/>
  </svg>
  <span>{{clock}}</span>
</div>`

const PHONE_FORM = `<form method="post" action="{{links.plain}}">
  <input type="hidden" name="method" value="mbway">
  <label for="phone">{{text.phone.label}}</label>
  <input id="phone" name="phone" type="tel" autocomplete="tel" maxlength="32" required
    value="{{typedPhone}}" aria-describedby="phone-help"
    {{#if phoneError}}aria-invalid="true" autofocus{{/if}}>
  {{#if phoneError}}
    <p id="phone-help" class="field-error" role="alert">{{phoneError}}</p>
  {{else}}
    <p id="phone-help" class="field-hint">{{text.phone.hint}}</p>
  {{/if}}
  <button class="button primary">{{text.phone.submit}}</button>
</form>`

const SLIP = `<dl class="slip">
  {{#each lines}}
    <div>
      <dt>{{label}}</dt>
      <dd>
        <span class="figure" translate="no">{{text}}</span>
        <button type="button" class="copy scripted" data-copy="{{copy}}"
          data-done="{{@root.text.slip.copied}}"><span>{{@root.text.slip.copy}}</span>
          <span class="unseen">{{label}}</span></button>
      </dd>
    </div>
  {{/each}}
  <div>
    <dt>{{@root.text.slip.deadline}}</dt>
    <dd><time datetime="{{deadline.instant}}">{{deadline.text}}</time></dd>
  </div>
</dl>
<p class="note">{{@root.text.slip.note}}</p>
<button type="button" class="button scripted" data-print>{{@root.text.slip.print}}</button>`

const CARD_FORM = `<form class="paymentSPG" spg-context="{{form_context}}"
  spg-signature="{{signature}}" spg-config="{{config}}"></form>
<p class="notice" id="card-error" role="alert" hidden>
  {{@root.text.cardFormFailed}} <a href="{{@root.links.plain}}">{{@root.text.refresh}}</a>
</p>
<noscript><p class="notice">{{@root.text.cardNeedsScript}}</p></noscript>`

const CHOICE = `{{icon method}}
<span><strong>{{label}}</strong> <small>{{hint}}</small></span>
{{icon "next"}}`

const OTHER_CHOICES = `<section class="others" aria-labelledby="others">
  <h2 id="others">{{#if (is screen "start")}}{{text.waysToPay}}{{else}}{{text.otherWays}}{{/if}}</h2>
  <form method="post" action="{{links.plain}}" class="panel">
    {{#each others}}
      {{#if href}}
        <a class="choice" href="{{href}}">${CHOICE}</a>
      {{else}}
        <button class="choice" name="method" value="{{method}}">${CHOICE}</button>
      {{/if}}
    {{/each}}
  </form>
</section>`

const SCREEN = `<main data-screen="{{screen}}" data-revision="{{revision}}"
  data-pace="{{traits.pace}}" data-address="{{links.self}}"
  data-title="{{heading}}{{#if order}} · {{order}}{{/if}}">
  <div class="panel">
    <p class="summary"><span>{{#if order}}{{order}}{{else}}{{text.total}}{{/if}}</span> <strong>{{amount}}</strong></p>
    <div class="content">
      {{#if notice}}<p class="notice" role="alert">{{notice}}</p>{{/if}}
      {{#if traits.icon}}<div class="emblem {{traits.tone}}">{{icon traits.icon}}</div>{{/if}}
      {{#with countdown}}${COUNTDOWN}{{/with}}
      <h1 tabindex="-1">{{heading}}</h1>
      <p class="lead">{{lead}}</p>
      {{#if maskedPhone}}<p class="sent-to">{{icon "mbway"}} {{maskedPhone}}</p>{{/if}}
      {{#if (is screen "phone")}}${PHONE_FORM}{{/if}}
      {{#with slip}}${SLIP}{{/with}}
      {{#with card}}${CARD_FORM}{{/with}}
      {{#with repeat}}
        <form method="post" action="{{@root.links.plain}}" id="repeat">
          <input type="hidden" name="method" value="{{method}}">
          <button class="button primary">{{label}}</button>
        </form>
      {{/with}}
      {{#if whyStuck}}<p class="notice">{{whyStuck}}</p>{{/if}}
      {{#if backLabel}}<a class="button" href="{{links.plain}}">{{backLabel}}</a>{{/if}}
      {{#with keptUntil}}
        <p class="note">{{@root.text.keptUntil}} <time datetime="{{instant}}">{{text}}</time>.</p>
      {{/with}}
      {{#if links.shop}}{{#if (is traits.pace "final")}}
        <a class="button primary" id="shop" href="{{links.shop}}">{{text.backToShop}}</a>
        {{#if (is traits.tone "good")}}
          <p class="note" id="leaving" hidden>
            {{text.leaving}} <button type="button" class="link" data-stay>{{text.stay}}</button>
          </p>
        {{/if}}
      {{/if}}{{/if}}
    </div>
  </div>
  {{#if others}}${OTHER_CHOICES}{{/if}}
  <p class="links">
    {{#unless (is traits.pace "final")}}
      {{#if links.shop}}<a href="{{links.shop}}">{{text.backToShop}}</a>{{/if}}
      <noscript><a href="{{links.self}}">{{text.refresh}}</a></noscript>
    {{/unless}}
    <a href="{{links.translated}}" lang="{{text.otherLanguage.locale}}">{{text.otherLanguage.name}}</a>
  </p>
</main>`

const PAGE = `<!doctype html>
<html lang="{{text.locale}}">
<head>
${HEAD}
<title>{{heading}}{{#if order}} · {{order}}{{/if}}</title>
<noscript>
  <style nonce="{{nonce}}">.scripted { display: none !important }</style>
  {{#if traits.reloads}}<meta http-equiv="refresh" content="10; url={{links.self}}">{{/if}}
</noscript>
</head>
<body>
${SCREEN}
<div class="unseen" id="announcer" role="status"></div>
<div role="status"><p class="offline" id="offline" hidden>{{text.offline}}</p></div>
<script nonce="{{nonce}}">${SCRIPT}</script>
{{#if card}}<script nonce="{{nonce}}" id="widget" src="{{card.script_url}}" defer></script>{{/if}}
</body>
</html>`

const ERROR_PAGE = `<!doctype html>
<html lang="{{locale}}">
<head>
${HEAD}
<title>{{heading}}</title>
</head>
<body>
<main><div class="panel"><div class="content">
  <h1>{{heading}}</h1>
  <p class="lead">{{lead}}</p>
</div></div></main>
</body>
</html>`

const page = handlebars.compile<PageView & { nonce: string }>(PAGE)
const errorPage = handlebars.compile(ERROR_PAGE)

export const renderScreen: (view: PageView) => string = handlebars.compile(SCREEN)

export function renderPage(view: PageView, nonce: string): string {
  return page({ ...view, nonce })
}

export function renderErrorPage(text: Texts, kind: keyof Texts["errors"], nonce: string): string {
  return errorPage({ ...text.errors[kind], locale: text.locale, nonce })
}
