/**
 * Runs in the shop's page. It needs no more than `script-src` and `frame-src` for the simulator:
 * styles are set through the DOM, which a content security policy allows.
 */
export const WIDGET_SCRIPT = `"use strict";
(() => {
  const script = new URL(document.currentScript.src)
  const id = script.searchParams.get("id") ?? ""

  function fill() {
    const form = document.querySelector("form.paymentSPG")
    if (!form) return console.error("SIBS simulator: the page has no form.paymentSPG")

    const query = new URLSearchParams({ id })
    for (const name of ["spg-context", "spg-config", "spg-signature", "spg-style"]) {
      if (form.hasAttribute(name)) query.set(name, form.getAttribute(name))
    }
    const frame = document.createElement("iframe")
    frame.title = "SIBS"
    frame.src = script.origin + "/card?" + query
    Object.assign(frame.style, { display: "block", width: "100%", height: "480px", border: "0" })
    form.replaceChildren(frame)

    window.addEventListener("message", ({ source, origin, data }) => {
      if (source !== frame.contentWindow || origin !== script.origin) return
      frame.title = data.title
      frame.style.height = data.height + "px"
      if (!data.finished) return
      const target = new URL(JSON.parse(query.get("spg-config")).redirectUrl)
      target.searchParams.set("id", id)
      window.top.location.href = target.href
    })
  }

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", fill)
  else fill()
})()
`

/** Runs in the frame, which may not move the top window by itself, and so asks the widget to. */
export const FRAME_SCRIPT = `"use strict";
function report(finished) {
  const height = Math.ceil(document.documentElement.getBoundingClientRect().height)
  parent.postMessage({ title: document.title, height, finished }, "*")
}
new ResizeObserver(() => report(false)).observe(document.documentElement)
report("finished" in document.body.dataset)
`
