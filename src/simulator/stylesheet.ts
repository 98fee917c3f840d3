export const STYLESHEET = `
* { box-sizing: border-box }
body { margin: 0; font: 15px/1.45 system-ui, sans-serif; color: #18181b; background: #fff }
h1 { margin: 0; font-size: 1.4rem }
h2 { margin: 28px 0 8px; font-size: 1.05rem }
p { margin: 4px 0 12px }
code { font: 0.87em ui-monospace, monospace }
button, input { font: inherit; color: inherit }
button { padding: 5px 12px; border: 1px solid #a1a1aa; border-radius: 6px; background: #fff; cursor: pointer }
button.primary { border-color: #1d4ed8; background: #1d4ed8; color: #fff }
:focus-visible { outline: 2px solid #1d4ed8; outline-offset: 2px }
.note { color: #52525b; font-size: 0.9rem }
.error { padding: 8px 12px; border-radius: 6px; background: #fee2e2; color: #991b1b; overflow-wrap: anywhere }
.error:empty { display: none }

.card { padding: 16px }
.card h1 { font-size: 1.1rem }
.card label { display: block; margin-bottom: 12px; font-weight: 500 }
.card input { width: 100%; margin-top: 4px; padding: 10px; border: 1px solid #71717a; border-radius: 6px; font-size: 16px; font-weight: 400 }
.card .saved { margin-bottom: 12px; padding: 8px 12px 4px; border: 1px solid #d4d4d8; border-radius: 8px }
.card .consent { display: flex; gap: 10px; align-items: center; min-height: 44px; font-weight: 400 }
.card .consent input { flex: none; width: 20px; height: 20px; margin: 0 }
.card button { width: 100%; min-height: 44px; margin-bottom: 8px }
.card .pair { display: grid; grid-template-columns: 1fr 1fr; gap: 12px; align-items: end }
.card dl { display: grid; grid-template-columns: auto 1fr; gap: 2px 12px; margin: 8px 0 0 }
.card dd { margin: 0 }

.dashboard { max-width: 1240px; margin: auto; padding: 24px 16px }
.dashboard .error { position: sticky; top: 8px }
.dashboard .scroll { overflow-x: auto }
.dashboard table { width: 100%; border-collapse: collapse; white-space: nowrap }
.dashboard th, .dashboard td { height: 44px; padding: 4px 16px 4px 0; border-bottom: 1px solid #e4e4e7; text-align: left }
.dashboard th { height: 32px; color: #52525b; font-size: 0.85rem; font-weight: 500 }
.dashboard td button { margin-right: 6px }
.dashboard td input { width: 72px; margin-right: 6px; padding: 5px 8px; border: 1px solid #71717a; border-radius: 6px }
.switches { display: grid; grid-template-columns: repeat(auto-fill, minmax(250px, 1fr)); gap: 8px 16px }
.switches input { margin-right: 8px }
.state { padding: 2px 10px; border-radius: 99px; background: #f4f4f5; font-size: 0.85rem }
.state.active, .state.valid, .state.paid, .state.authorized { background: #dcfce7; color: #166534 }
.state.suspended, .state.pending, .state.timeout { background: #fef3c7; color: #854d0e }
.state.refused, .state.declined { background: #fee2e2; color: #991b1b }
`
