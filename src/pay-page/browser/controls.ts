export type ControlsListener = {
  announce: (message: string) => void
  /** A form was posted, and the page is still here. */
  onStillHere: () => void
}

/** Makes the buttons work, and lets one form go at a time. Gives whether one is on its way. */
export function startControls({ announce, onStillHere }: ControlsListener): () => boolean {
  const BUSY_MS = 15_000
  const COPIED_MS = 2000
  let isPosting = false

  function post(event: SubmitEvent): void {
    // SIBS' card form is not ours to hold back.
    if (!(event.target instanceof Element) || !event.target.matches("form[action^='?']")) return
    if (isPosting) return event.preventDefault()
    isPosting = true
    event.submitter?.setAttribute("aria-disabled", "true")
    // The shopper may stop the page load. Posting the same attempt twice is safe.
    setTimeout(() => {
      isPosting = false
      event.submitter?.removeAttribute("aria-disabled")
      onStillHere()
    }, BUSY_MS)
  }

  async function copy(button: HTMLElement): Promise<void> {
    const { copy: text = "", label = "", done = "" } = button.dataset
    const [caption, name] = button.children
    try {
      await navigator.clipboard.writeText(text)
    } catch {
      // No clipboard, as in some apps' browsers: leave the figure ready to be copied by hand.
      return getSelection()?.selectAllChildren(button.previousElementSibling ?? button)
    }
    caption?.replaceChildren(done)
    announce(`${done}: ${name?.textContent}`)
    setTimeout(() => caption?.replaceChildren(label), COPIED_MS)
  }

  document.addEventListener("submit", post)
  document.addEventListener("click", ({ target }) => {
    const button = target instanceof Element ? target.closest("button") : null
    if (button?.matches("[data-copy]")) void copy(button)
    if (button?.matches("[data-print]")) print()
  })
  return () => isPosting
}
