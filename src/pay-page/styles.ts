import { DARK_INSET, LIGHT_PAGE } from "./theme"

/** System fonts and no images, so that the page is one request but for the shop's logo. */
export const STYLES = `
:root {
  color-scheme: light dark;
  --page: ${LIGHT_PAGE}; --panel: #fff; --inset: #f7f7f8; --line: #e4e4e7; --edge: #85858f;
  --ink: #18181b; --soft: #5b5b66; --accent: #1d4ed8;
  --fill: var(--ink); --on-fill: var(--panel); --fill-edge: var(--ink);
  --good: #067647; --good-tint: #dcfae6; --warning: #93370d; --warning-tint: #fef3d6; --bad: #b42318;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #111113; --panel: #1c1c1f; --inset: ${DARK_INSET}; --line: #333338; --edge: #7c7c86;
    --ink: #f4f4f5; --soft: #ababb5; --accent: #8db4ff;
    --good: #75e0a7; --good-tint: #0d3523; --warning: #fdd58a; --warning-tint: #3d2a0c; --bad: #fda29b;
  }
}
* { box-sizing: border-box; margin: 0 }
[hidden] { display: none !important }
body {
  padding: clamp(1rem, 6vw - .5rem, 3rem) 1rem 2rem;
  background: var(--page); color: var(--ink);
  font: 1rem/1.5 system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", sans-serif;
  -webkit-text-size-adjust: 100%;
}
main { max-width: 28rem; margin: auto }
button, input { font: inherit; color: inherit }
button { padding: 0; border: 0; background: none; cursor: pointer }
a, .link { color: inherit; text-decoration: underline; text-underline-offset: .2em }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
.icon {
  flex: none; width: 1.5rem; height: 1.5rem;
  fill: none; stroke: currentColor; stroke-width: 1.6; stroke-linecap: round; stroke-linejoin: round;
}

.brand {
  display: flex; justify-content: center; align-items: center; gap: .625rem;
  max-width: 28rem; margin: 0 auto 1rem; font-size: 1.125rem; font-weight: 600; line-height: 1.25;
  overflow-wrap: anywhere;
}
/* On white, for which most logos are drawn. */
.brand img { flex: none; max-width: 45%; height: 2.5rem; padding: .25rem; border-radius: .5rem; background: #fff; object-fit: contain }
.test { padding: .375rem 1.25rem; background: var(--warning-tint); color: var(--warning); font-size: .875rem; font-weight: 600; text-align: center }
.panel {
  overflow: hidden; border: 1px solid var(--line); border-radius: 1rem;
  background: var(--panel); box-shadow: 0 1px 3px #0000000d;
}
.summary {
  display: flex; justify-content: space-between; align-items: baseline; gap: 1rem;
  padding: 1rem 1.25rem; border-bottom: 1px solid var(--line); color: var(--soft);
}
.summary strong { color: var(--ink); font-size: 1.25rem; font-weight: 600; white-space: nowrap }
.content {
  display: flex; flex-direction: column; gap: 1.25rem;
  padding: 1.75rem 1.25rem 1.5rem; text-align: center;
}
h1 { font-size: 1.375rem; font-weight: 600; line-height: 1.25; letter-spacing: -.01em; text-wrap: balance }
h1:focus-visible { outline: 0 }
.lead { margin-top: -.75rem; color: var(--soft); text-wrap: pretty }
.note { color: var(--soft); font-size: .875rem; text-wrap: pretty }
.notice { padding: .75rem 1rem; border-radius: .625rem; background: var(--warning-tint); color: var(--warning); text-align: left }
.emblem {
  display: grid; place-items: center; align-self: center;
  width: 3.5rem; height: 3.5rem; border-radius: 50%; background: var(--inset);
}
.emblem .icon { width: 1.75rem; height: 1.75rem }
.emblem.good { background: var(--good-tint); color: var(--good) }
.emblem.good .icon { stroke-width: 2.25 }
.emblem.warning { background: var(--warning-tint); color: var(--warning) }

.button {
  display: grid; place-items: center; width: 100%; min-height: 3rem; padding: .5rem 1rem;
  border: 1px solid var(--line); border-radius: .625rem; font-weight: 600; text-decoration: none;
}
.button.primary { border-color: var(--fill-edge); background: var(--fill); color: var(--on-fill) }
[aria-disabled] { opacity: .7; cursor: progress }
label { display: block; font-weight: 600; text-align: left }
#phone {
  width: 100%; min-height: 3rem; margin-top: .375rem; padding: 0 .875rem;
  border: 1px solid var(--edge); border-radius: .625rem; background: none;
  font-size: 1.125rem; letter-spacing: .02em;
}
#phone[aria-invalid] { border-color: var(--bad); outline-color: var(--bad) }
#phone-help { margin: .5rem 0 1.25rem; font-size: .875rem; text-align: left }
.save { display: flex; align-items: center; gap: .625rem; margin-bottom: .75rem; font-weight: 400 }
.save input { flex: none; width: 1.5rem; height: 1.5rem; margin: 0; accent-color: var(--fill) }
.field-hint { color: var(--soft) }
.field-error { color: var(--bad) }

.countdown { display: grid; place-items: center; align-self: center; width: 8rem }
.countdown > * { grid-area: 1 / 1 }
.countdown svg { width: 100%; transform: rotate(-90deg); fill: none; stroke: var(--line); stroke-width: 4 }
.countdown .left { stroke: var(--accent); stroke-dasharray: 1; stroke-linecap: round }
.countdown span { font-size: 2rem; font-weight: 600; font-variant-numeric: tabular-nums }
.sent-to {
  display: flex; align-items: center; align-self: center; gap: .375rem;
  padding: .375rem 1rem .375rem .75rem; border-radius: 2rem; background: var(--inset);
}
.sent-to .icon { width: 1.125rem; height: 1.125rem }

.balance { padding: .5rem 1rem; border-radius: .75rem; background: var(--inset); text-align: left }
.balance > div { display: flex; justify-content: space-between; gap: 1rem; padding: .25rem 0 }
.balance dt { color: var(--soft) }
.balance dd { font-weight: 600; white-space: nowrap }

.slip { padding: 0 1rem; border-radius: .75rem; background: var(--inset); text-align: left }
.slip > div { position: relative; padding: .75rem 0 }
.slip > div + div { border-top: 1px solid var(--line) }
.slip dt { color: var(--soft); font-size: .875rem }
.figure { font-size: clamp(1rem, 10vw - .875rem, 1.375rem); font-weight: 600; font-variant-numeric: tabular-nums; line-height: 1.3; user-select: all }
.copy {
  position: absolute; top: 50%; right: 0; transform: translateY(-50%);
  min-width: 4.75rem; min-height: 2.75rem; border: 1px solid var(--line); border-radius: .5rem;
  background: var(--panel); font-size: .875rem; font-weight: 600;
}
.paymentSPG { margin: 0 -.75rem; border-radius: .75rem; background: #fff; color: #18181b; color-scheme: light; text-align: left }
.paymentSPG iframe { max-width: 100%; border-radius: inherit }

.others h2 { margin: 1.5rem .25rem .5rem; color: var(--soft); font-size: .875rem; font-weight: 600 }
.others > .note { margin: -.25rem .25rem .625rem }
.choice {
  display: flex; align-items: center; gap: .875rem; width: 100%; padding: .75rem 1rem .75rem 1.25rem;
  text-align: left; text-decoration: none;
}
.choice:focus-visible { outline-offset: -3px; border-radius: 1rem }
.choice + .choice { border-top: 1px solid var(--line) }
.choice span { flex: 1 }
.choice strong { font-weight: 600 }
.choice small { display: block; color: var(--soft); font-size: .875rem }
.icon-next { width: 1.125rem; color: var(--soft) }
.links { display: flex; flex-wrap: wrap; justify-content: center; margin-top: 1rem; color: var(--soft); font-size: .875rem }
.links a, .links button { display: block; padding: .75rem }
.contact { padding: .75rem; text-align: center; overflow-wrap: anywhere }
.languages { margin-top: 0 }
.offline {
  position: fixed; inset: auto 1rem 1rem; max-width: 28rem; margin: auto; padding: .75rem 1rem;
  border-radius: .625rem; background: var(--ink); color: var(--panel); font-size: .875rem; text-align: center;
}

@media (hover: hover) {
  .choice:hover, .button:not(.primary):hover { background: var(--inset) }
  .button.primary:hover { box-shadow: 0 0 0 2px var(--fill-edge) }
  .copy:hover { border-color: var(--edge) }
}
@media (prefers-reduced-motion: no-preference) {
  .icon-spinner { animation: turn 1.2s linear infinite }
  @keyframes turn { to { transform: rotate(1turn) } }
}
@media print {
  :root { color-scheme: light; --page: #fff; --inset: #fff; --soft: #000; --line: #999 }
  .panel { box-shadow: none }
  .slip { border: 1px solid var(--line) }
  button, .button, .others, .links, .offline { display: none }
}
`
