export type Follower = {
  /** The `<main>` on show. */
  screen: () => HTMLElement
  onScreen: (next: HTMLElement) => void
  onConnection: (isLost: boolean) => void
}

/**
 * Keeps a request open until the payment changes, and polls where that fails or is not granted.
 * Gives a function that asks afresh.
 */
export function followPayment({ screen, onScreen, onConnection }: Follower): () => void {
  const SHORTEST_PAUSE_MS = 1500
  const LONGEST_PAUSE_MS = { fast: 5000, slow: 60_000, offline: 30_000 }
  const PATIENCE_MS = { held: 40_000, plain: 10_000 }

  let { revision = "" } = screen().dataset
  let pauseMs = SHORTEST_PAUSE_MS
  let failures = 0
  let timer: number | undefined
  let request: AbortController | undefined

  async function ask(kind: keyof typeof PATIENCE_MS): Promise<void> {
    clearTimeout(timer)
    request?.abort()
    const own = (request = new AbortController())
    if (document.hidden || screen().dataset.pace === "final") return

    const startedAt = performance.now()
    const patience = setTimeout(() => own.abort(), PATIENCE_MS[kind])
    const answer = await fetchScreen(kind === "held", own.signal).catch(() => null)
    clearTimeout(patience)
    if (own !== request) return

    failures = answer ? 0 : failures + 1
    onConnection(failures > 1)
    if (!answer) return pauseThenAsk("plain")

    const known = revision
    if (answer !== "unchanged") {
      revision = answer.dataset.revision ?? ""
      onScreen(answer)
    }
    const wasHeld = performance.now() - startedAt > PATIENCE_MS.plain
    if (revision !== known || wasHeld) pauseMs = SHORTEST_PAUSE_MS
    else if (kind === "held") return pauseThenAsk("held")
    void ask("held")
  }

  function pauseThenAsk(kind: keyof typeof PATIENCE_MS): void {
    timer = setTimeout(() => void ask(kind), pauseMs)
    const pace = failures > 1 ? "offline" : screen().dataset.pace === "fast" ? "fast" : "slow"
    pauseMs = Math.min(pauseMs * (pace === "fast" ? 1.1 : 1.5), LONGEST_PAUSE_MS[pace])
  }

  async function fetchScreen(
    isHeld: boolean,
    signal: AbortSignal
  ): Promise<HTMLElement | "unchanged" | null> {
    const path = `${location.pathname.replace(/\/$/, "")}/screen${screen().dataset.address}`
    const response = await fetch(isHeld ? `${path}&after=${revision}` : path, { signal })
    if (response.status === 204) return "unchanged"
    if (response.status === 404) location.reload()
    const template = document.createElement("template")
    template.innerHTML = await response.text()
    return template.content.querySelector<HTMLElement>("main[data-screen]")
  }

  function refresh(): void {
    pauseMs = SHORTEST_PAUSE_MS
    void ask("plain")
  }

  document.addEventListener("visibilitychange", refresh)
  addEventListener("online", refresh)
  addEventListener("offline", refresh)
  void ask("held")
  return refresh
}
