import Handlebars from "handlebars"

import { LOCALE_OF, type Language } from "../domain/shopper/language"
import { TEXTS, type Texts } from "../domain/shopper/texts/page"
import { ICON_PATHS, type Icon } from "./icons"
import * as parts from "./parts"
import type { PageView } from "./present"
import { SCRIPT } from "./script"
import { STYLES } from "./styles"
import { themeOf } from "./theme"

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
<style nonce="{{nonce}}">${STYLES}{{{theme}}}</style>`

const SCREEN = `<main data-screen="{{screen}}" data-revision="{{revision}}" data-look="{{look}}"
  data-pace="{{traits.pace}}" data-address="{{links.self}}" data-title="{{title}}"
  {{#if traits.goesOn}}data-goes-on{{/if}}>
  <div class="panel">
    {{#if isTest}}<p class="test">{{text.test}}</p>{{/if}}
    <p class="summary"><span>{{subject}}</span> <strong>{{amount}}</strong></p>
    <div class="content">
      {{#if notice}}<p class="notice" role="alert">{{notice}}</p>{{/if}}
      {{#if traits.icon}}<div class="emblem {{traits.tone}}">{{icon traits.icon}}</div>{{/if}}
      {{#with countdown}}${parts.COUNTDOWN}{{/with}}
      <h1 tabindex="-1">{{heading}}</h1>
      <p class="lead">{{lead}}</p>
      {{#each warnings}}<p class="notice">{{this}}</p>{{/each}}
      {{#if maskedPhone}}<p class="sent-to">{{icon "mbway"}} {{maskedPhone}}</p>{{/if}}
      {{#if savingNote}}<p class="note">{{savingNote}}</p>{{/if}}
      {{#if balance}}${parts.BALANCE}{{/if}}
      {{#with main}}${parts.MAIN_CHOICE}{{/with}}
      {{#if phoneMethod}}${parts.PHONE_FORM}{{/if}}
      {{#with slip}}${parts.SLIP}${parts.PRINT_BUTTON}{{/with}}
      {{#with card}}${parts.CARD_FORM}{{/with}}
      {{#if (is screen "confirm_cancel")}}${parts.CONFIRM_CANCEL}{{/if}}
      {{#if whyStuck}}<p class="notice">{{whyStuck}}</p>{{/if}}
      {{#if backLabel}}<a class="button" href="{{links.plain}}">{{backLabel}}</a>{{/if}}
      {{#with keptUntil}}
        <p class="note">{{@root.text.keptUntil}} <time datetime="{{instant}}">{{text}}</time>.</p>
      {{/with}}
      {{#if shop.isMain}}${parts.SHOP_BUTTON}{{/if}}
    </div>
  </div>
  {{#with openSlip}}${parts.OPEN_SLIP}{{/with}}
  {{#if others}}${parts.OTHER_CHOICES}{{/if}}
  ${parts.LINKS}
</main>`

const PAGE = `<!doctype html>
<html lang="{{locale}}">
<head>
${HEAD}
<title>{{title}}</title>
<noscript>
  <style nonce="{{nonce}}">.scripted { display: none !important }</style>
  {{#if traits.reloads}}<meta http-equiv="refresh" content="10; url={{links.self}}">{{/if}}
</noscript>
</head>
<body>
<header class="brand">
  {{#if brand.logo_url}}<img src="{{brand.logo_url}}" alt="">{{/if}}
  <bdi translate="no">{{brand.name}}</bdi>
</header>
${SCREEN}
<div class="unseen" id="announcer" role="status"></div>
<div role="status"><p class="offline" id="offline" hidden>{{text.offline}}</p></div>
<script nonce="{{nonce}}">{{{script}}}</script>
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

const page = handlebars.compile(PAGE)
const errorPage = handlebars.compile(ERROR_PAGE)

export const renderScreen: (view: PageView) => string = handlebars.compile(SCREEN)

export function renderPage(view: PageView, nonce: string): string {
  return page({ ...view, nonce, script: SCRIPT, theme: themeOf(view.brand.color) })
}

export function renderErrorPage(
  language: Language,
  kind: keyof Texts["errors"],
  nonce: string
): string {
  return errorPage({ ...TEXTS[language].errors[kind], locale: LOCALE_OF[language], nonce })
}
