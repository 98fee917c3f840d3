import { FRAME_SCRIPT, WIDGET_SCRIPT } from "./card/scripts"
import { DASHBOARD_PAGE } from "./dashboard/page"
import { DASHBOARD_SCRIPT } from "./dashboard/script"
import { send, type Exchange } from "./http"
import { Refusal } from "./refusal"
import { STYLESHEET } from "./stylesheet"

const ASSETS = new Map([
  ["/", { type: "text/html", body: DASHBOARD_PAGE }],
  ["/assets/js/dashboard.js", { type: "text/javascript", body: DASHBOARD_SCRIPT }],
  ["/assets/js/widget.js", { type: "text/javascript", body: WIDGET_SCRIPT }],
  ["/assets/js/card-frame.js", { type: "text/javascript", body: FRAME_SCRIPT }],
  ["/assets/css/simulator.css", { type: "text/css", body: STYLESHEET }],
])

export function serveAsset({ response, url }: Exchange): void {
  const asset = ASSETS.get(url.pathname)
  if (!asset) throw new Refusal(404, `There is nothing at ${url.pathname}`)
  response.setHeader("content-security-policy", "default-src 'self'; frame-ancestors 'none'")
  send(response, 200, asset.type, asset.body)
}
