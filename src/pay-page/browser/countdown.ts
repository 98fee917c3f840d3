export type CountdownListener = { announce: (message: string) => void; onEnd: () => void }

/**
 * Runs the clock of an MB WAY request. Gives a function that sets it by a screen from the server,
 * since a phone's timers stop while it sleeps.
 */
export function startCountdown({ announce, onEnd }: CountdownListener): (from: Element) => void {
  const TICK_MS = 250
  let end: number | null = null

  function tick(): void {
    const timer = document.querySelector<HTMLElement>(".countdown")
    if (!timer || end === null) return
    const leftMs = Math.max(end - performance.now(), 0)
    const seconds = Math.ceil(leftMs / 1000)
    const clock = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`
    const ringOffset = leftMs / Number(timer.dataset.total) - 1
    timer.querySelector("span")?.replaceChildren(clock)
    timer.querySelector(".left")?.setAttribute("stroke-dashoffset", String(ringOffset))

    if (seconds <= 60 && timer.dataset.warning) {
      announce(timer.dataset.warning)
      delete timer.dataset.warning
    }
    if (leftMs > 0) return
    end = null
    onEnd()
  }

  setInterval(tick, TICK_MS)
  return (from) => {
    const timer = from.querySelector<HTMLElement>(".countdown")
    if (!timer) return
    const stated = performance.now() + Number(timer.dataset.remaining)
    if (end === null || Math.abs(stated - end) > 1000) end = stated
  }
}
