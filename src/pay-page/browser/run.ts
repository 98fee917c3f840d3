import type * as controls from "./controls"
import type * as countdown from "./countdown"
import type * as follow from "./follow"

export type Parts = typeof controls & typeof countdown & typeof follow

/** The server draws every screen. This swaps in the next one, and adds what HTML cannot do alone. */
export function runPage({ startControls, startCountdown, followPayment }: Parts): void {
  const RETURN_DELAY_MS = 5000

  function find(selector: string): HTMLElement {
    const element = document.querySelector<HTMLElement>(selector)
    if (!element) throw new Error(`The page has no ${selector}.`)
    return element
  }
  const screen = (): HTMLElement => find("main")
  const announce = (message: string): void => find("#announcer").replaceChildren(message)

  const firstAddress = screen().dataset.address ?? ""
  let hasJustCome = screen().matches("[data-goes-on], [data-screen=preparing]")
  const isPosting = startControls({ announce, onStillHere: () => refresh() })
  const setCountdown = startCountdown({ announce, onEnd: () => refresh() })
  const refresh = followPayment({
    screen,
    onScreen: show,
    onConnection: (isLost) => (find("#offline").hidden = !isLost),
  })

  function show(next: HTMLElement): void {
    const main = screen()
    setCountdown(next)
    if (isPosting() || next.dataset.look === main.dataset.look) return

    // The card form has a content security policy of its own, which takes a page load.
    if (next.dataset.screen === "card") return location.replace(next.dataset.address ?? "")
    if (main.dataset.screen === "card") {
      // The shopper may be in the middle of the bank's challenge.
      if (next.dataset.screen === "confirming") return
      return location.replace(`${main.dataset.address}&view=returned`)
    }

    const hadFocus = main.contains(document.activeElement)
    // Parsed apart from the page, these would come alive although scripts do run.
    for (const element of next.querySelectorAll("noscript")) element.remove()
    main.replaceWith(next)
    document.title = next.dataset.title ?? ""
    const said = [...next.querySelectorAll(".lead, .lead ~ .notice")]
    announce(`${find("h1").textContent}. ${said.map((one) => one.textContent).join(" ")}`)
    if (hadFocus) find("h1").focus()
    keepPhone()
    goOn()
    leaveSoon()
  }

  /** Only for a shopper who has just come: after a refusal, the page would post in a loop. */
  function goOn(): void {
    if (!hasJustCome || document.hidden || !screen().matches("[data-goes-on]")) return
    hasJustCome = false
    find("#main-choice button").click()
  }

  /** For a shopper who saw the payment go through, and not one who opens the link later. */
  function leaveSoon(): void {
    const leaving = document.getElementById("leaving")
    if (!leaving) return
    const shop = find("#shop")
    const leave = (): void => location.replace(shop.getAttribute("href") ?? "")
    const timer = setTimeout(leave, RETURN_DELAY_MS)
    leaving.hidden = false
    announce(find(".content").innerText)
    find("#leaving button").addEventListener("click", () => {
      clearTimeout(timer)
      leaving.hidden = true
      shop.focus()
    })
  }

  /**
   * SIBS may turn a number down after the page has moved on, and a change of language loads it anew.
   * The server gives no number back, since others may have the link, so this tab keeps what was typed.
   */
  function keepPhone(): void {
    const field = document.querySelector<HTMLInputElement>("#phone")
    const key = location.pathname
    try {
      if (screen().dataset.pace === "final") sessionStorage.removeItem(key)
      if (field) field.value ||= sessionStorage.getItem(key) ?? ""
      field?.addEventListener("input", () => sessionStorage.setItem(key, field.value))
    } catch {
      // The browser allows no storage, and the shopper types it again.
    }
  }

  function reportMissingCardForm({ target }: Event): void {
    if (target instanceof Element && target.id === "widget") find("#card-error").hidden = false
  }

  document.addEventListener("error", reportMissingCardForm, true)
  document.addEventListener("visibilitychange", goOn)
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload())

  // After a refused form post, reloading must not post it again.
  history.replaceState(null, "", firstAddress)
  setCountdown(screen())
  keepPhone()
  goOn()
  if (firstAddress.endsWith("view=returned")) leaveSoon()
}
