// The pieces of a screen. A piece inside `#with` reads its own object, and the rest from `@root`.

export const COUNTDOWN = `<div class="countdown" role="timer" aria-label="{{@root.text.timeLeft}}"
  data-remaining="{{remainingMs}}" data-total="{{totalMs}}" data-warning="{{@root.text.lastMinute}}">
  <svg viewBox="0 0 100 100" aria-hidden="true">
    <circle cx="50" cy="50" r="47"/>
    <circle class="left" cx="50" cy="50" r="47" pathLength="1" stroke-dashoffset="{{ringOffset}}"/>
  </svg>
  <span>{{clock}}</span>
</div>`

const SAVE_BOX = `{{#if @root.offersSaving}}
  <label class="save"><input type="checkbox" name="save"> {{@root.text.saved.offer}}</label>
{{/if}}`

export const MAIN_CHOICE = `<form method="post" action="{{@root.links.plain}}" id="main-choice">
  <input type="hidden" name="method" value="{{method}}">
  ${SAVE_BOX}
  <button class="button primary">{{label}}</button>
</form>`

export const PHONE_FORM = `<form method="post" action="{{links.plain}}">
  <input type="hidden" name="method" value="{{phoneMethod}}">
  <label for="phone">{{#if main}}{{text.phone.otherLabel}}{{else}}{{text.phone.label}}{{/if}}</label>
  <input id="phone" name="phone" type="tel" autocomplete="tel" maxlength="32" required
    value="{{typedPhone}}" aria-describedby="phone-help"
    {{#if phoneError}}aria-invalid="true" autofocus{{/if}}>
  {{#if phoneError}}
    <p id="phone-help" class="field-error" role="alert">{{phoneError}}</p>
  {{else}}
    <p id="phone-help" class="field-hint">{{text.phone.hint}}</p>
  {{/if}}
  ${SAVE_BOX}
  <button class="button{{#unless main}} primary{{/unless}}">{{text.phone.submit}}</button>
</form>`

export const SLIP = `<dl class="slip">
  {{#each lines}}
    <div>
      <dt>{{label}}</dt>
      <dd>
        <span class="figure" translate="no">{{text}}</span>
        <button type="button" class="copy scripted" data-copy="{{copy}}"
          data-label="{{@root.text.slip.copy}}" data-done="{{@root.text.slip.copied}}"
          ><span>{{@root.text.slip.copy}}</span> <span class="unseen">{{label}}</span></button>
      </dd>
    </div>
  {{/each}}
  <div>
    <dt>{{@root.text.slip.deadline}}</dt>
    <dd><time datetime="{{deadline.instant}}">{{deadline.text}}</time></dd>
  </div>
</dl>
<p class="note">{{@root.text.slip.note}}</p>`

export const PRINT_BUTTON = `<button type="button" class="button scripted" data-print>{{@root.text.slip.print}}</button>`

export const OPEN_SLIP = `<section class="others" aria-labelledby="open-slip">
  <h2 id="open-slip">{{@root.text.warnings.reference}}</h2>
  <div class="panel"><div class="content">${SLIP}</div></div>
</section>`

export const CARD_FORM = `<form class="paymentSPG" spg-context="{{form_context}}"
  spg-signature="{{signature}}" spg-config="{{config}}"></form>
<p class="notice" id="card-error" role="alert" hidden>
  {{@root.text.cardFormFailed}} <a href="{{@root.links.plain}}">{{@root.text.refresh}}</a>
</p>
<noscript><p class="notice">{{@root.text.cardNeedsScript}}</p></noscript>`

export const BALANCE = `<dl class="balance">
  {{#each balance}}<div><dt>{{label}}</dt> <dd>{{amount}}</dd></div>{{/each}}
</dl>`

const CHOICE = `{{icon method}}
<span><strong>{{label}}</strong> <small>{{hint}}</small></span>
{{icon "next"}}`

export const OTHER_CHOICES = `<section class="others" aria-labelledby="others">
  <h2 id="others">{{othersHeading}}</h2>
  {{#if othersWarning}}<p class="note">{{othersWarning}}</p>{{/if}}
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

export const CONFIRM_CANCEL = `<form method="post" action="{{links.plain}}">
  <button class="button primary" name="intent" value="cancel">{{text.cancel.confirm}}</button>
</form>`

export const SHOP_BUTTON = `<a class="button primary" id="shop" href="{{shop.href}}">{{text.backToShop}}</a>
{{#if leaves}}
  <p class="note" id="leaving" hidden>
    {{text.leaving}} <button type="button" class="link">{{text.stay}}</button>
  </p>
{{/if}}`

export const LINKS = `<form method="post" action="{{links.plain}}" class="links">
  {{#if shop}}{{#unless shop.isMain}}<a href="{{shop.href}}">{{text.backToShop}}</a>{{/unless}}{{/if}}
  {{#with cancel}}
    {{#if href}}
      <a href="{{href}}">{{label}}</a>
    {{else}}
      <button class="link" name="intent" value="cancel">{{label}}</button>
    {{/if}}
  {{/with}}
  {{#unless (is traits.pace "final")}}
    <noscript><a href="{{links.self}}">{{text.refresh}}</a></noscript>
  {{/unless}}
</form>
{{#with contact}}
  <p class="note contact">
    {{@root.text.contact}} <bdi>{{#if href}}<a href="{{href}}">{{text}}</a>{{else}}{{text}}{{/if}}</bdi>
  </p>
{{/with}}
<p class="links languages">
  {{#each translations}}<a href="{{href}}" lang="{{locale}}">{{name}}</a>{{/each}}
</p>`
