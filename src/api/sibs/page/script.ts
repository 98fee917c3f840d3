/**
 * Runs in the shopper's browser. The server draws every screen: this only swaps in the next one,
 * and adds what HTML cannot do alone. It is a string since a built plugin holds no other assets.
 */
export const SCRIPT = `
(() => {
  "use strict"
  const LONGEST_WAIT_MS = { fast: 5000, slow: 60000, offline: 30000 }
  const SHORTEST_WAIT_MS = 1500
  const RETURN_DELAY_MS = 5000
  const BUSY_MS = 15000
  const $ = (selector) => document.querySelector(selector)

  let main = $("main")
  let waitMs = SHORTEST_WAIT_MS
  let failures = 0
  let submitting = false
  let pollTimer, returnTimer, request, countdownEnd

  function announce(message) {
    $("#announcer").textContent = message
  }

  function schedulePoll() {
    clearTimeout(pollTimer)
    if (document.hidden || main.dataset.pace === "final") return
    pollTimer = setTimeout(poll, waitMs)
    const pace = failures > 0 ? "offline" : main.dataset.pace
    waitMs = Math.min(waitMs * (pace === "fast" ? 1.1 : 1.5), LONGEST_WAIT_MS[pace])
  }

  async function poll() {
    request?.abort()
    const own = (request = new AbortController())
    const timeout = setTimeout(() => own.abort(), 10000)
    const next = await fetchScreen(own.signal).catch(() => null)
    clearTimeout(timeout)
    if (own !== request) return

    failures = next ? 0 : failures + 1
    $("#offline").hidden = failures < 2
    if (next && !submitting) update(next)
    schedulePoll()
  }

  async function fetchScreen(signal) {
    const url = location.pathname.replace(/\\/$/, "") + "/screen" + main.dataset.address
    const response = await fetch(url, { signal })
    if (response.status === 404) location.reload()
    const template = document.createElement("template")
    template.innerHTML = await response.text()
    return template.content.querySelector("main[data-screen]")
  }

  function update(next) {
    syncCountdown(next)
    if (next.dataset.revision === main.dataset.revision) return

    // The card form has a content security policy of its own, which takes a page load.
    if (next.dataset.screen === "card") return location.replace(next.dataset.address)
    if (main.dataset.screen === "card") {
      // The shopper may be in the middle of the bank's challenge.
      if (next.dataset.screen === "confirming") return
      return location.replace(main.dataset.address + "&view=returned")
    }

    const hadFocus = main.contains(document.activeElement)
    // Parsed apart from the page, these would come alive although scripts do run.
    next.querySelectorAll("noscript").forEach((element) => element.remove())
    main.replaceWith(next)
    main = next
    waitMs = SHORTEST_WAIT_MS
    document.title = main.dataset.title
    announce($("h1").textContent + ". " + $(".lead").textContent)
    if (hadFocus) $("h1").focus()
    enterScreen(true)
  }

  /** A shopper who saw the payment go through is taken back. One who opens the link later is not. */
  function enterScreen(witnessed) {
    if (main.dataset.screen === "opening_card" && !document.hidden) openCardForm()
    if (witnessed && $("#leaving")) {
      $("#leaving").hidden = false
      announce($(".content").innerText)
      returnTimer = setTimeout(() => location.replace($("#shop").href), RETURN_DELAY_MS)
    }
  }

  function openCardForm() {
    if (submitting) return
    markBusy($("#repeat button"))
    $("#repeat").submit()
  }

  function markBusy(button) {
    submitting = true
    button?.setAttribute("aria-disabled", "true")
    // The shopper may stop the page load. Posting the same try twice is safe.
    setTimeout(() => {
      submitting = false
      button?.removeAttribute("aria-disabled")
    }, BUSY_MS)
  }

  // A phone's timers stop while it sleeps, so every poll sets the countdown again.
  function syncCountdown(screen) {
    const timer = screen.querySelector(".countdown")
    if (!timer) return
    const end = performance.now() + Number(timer.dataset.remaining)
    if (!countdownEnd || Math.abs(end - countdownEnd) > 1000) countdownEnd = end
  }

  function tick() {
    const timer = $(".countdown")
    if (!timer) return
    const leftMs = Math.max(countdownEnd - performance.now(), 0)
    const seconds = Math.ceil(leftMs / 1000)
    const clock = Math.floor(seconds / 60) + ":" + String(seconds % 60).padStart(2, "0")
    if (seconds <= 60 && timer.dataset.warning) {
      announce(timer.dataset.warning)
      delete timer.dataset.warning
    }
    $(".countdown span").textContent = clock
    $(".countdown .left").setAttribute("stroke-dashoffset", leftMs / timer.dataset.total - 1)
  }

  async function copy(button) {
    const [label, name] = button.children
    try {
      await navigator.clipboard.writeText(button.dataset.copy)
    } catch {
      // No clipboard, as in some apps' browsers: leave the figure ready to be copied by hand.
      return getSelection().selectAllChildren(button.previousElementSibling)
    }
    button.dataset.label ??= label.textContent
    label.textContent = button.dataset.done
    announce(button.dataset.done + ": " + name.textContent)
    setTimeout(() => (label.textContent = button.dataset.label), 2000)
  }

  function wake() {
    clearTimeout(pollTimer)
    if (document.hidden || main.dataset.pace === "final") return
    waitMs = SHORTEST_WAIT_MS
    enterScreen(false)
    poll()
  }

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button")
    if (button?.matches("[data-copy]")) copy(button)
    if (button?.matches("[data-print]")) print()
    if (button?.matches("[data-stay]")) {
      clearTimeout(returnTimer)
      $("#leaving").hidden = true
      $("#shop").focus()
    }
  })
  document.addEventListener("submit", (event) => {
    if (!event.target.matches("main form[action^='?']")) return
    if (submitting) event.preventDefault()
    else markBusy(event.submitter)
  })
  document.addEventListener("error", ({ target }) => {
    if (target.id === "widget") $("#card-error").hidden = false
  }, true)
  document.addEventListener("visibilitychange", wake)
  addEventListener("online", wake)
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload())

  // After a refused form post, reloading must not post it again.
  history.replaceState(null, "", main.dataset.address)
  syncCountdown(main)
  setInterval(tick, 250)
  enterScreen(main.dataset.address.endsWith("view=returned"))
  schedulePoll()
})()
`
