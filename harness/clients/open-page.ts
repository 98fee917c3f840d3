/** A payment page that is left open. It asks as the page's script does, and needs no browser. */
export class OpenPage {
  private constructor(
    private readonly payUrl: string,
    private html: string
  ) {}

  static async at(payUrl: string): Promise<OpenPage> {
    const reply = await fetch(`${payUrl}/screen`)
    return new OpenPage(payUrl, await reply.text())
  }

  /** The same page in another tab, which costs the store nothing to open. */
  copy(): OpenPage {
    return new OpenPage(this.payUrl, this.html)
  }

  /** Makes one held request, and gives its status: 204 if there was no news. */
  async hold(signal?: AbortSignal): Promise<number> {
    const reply = await fetch(`${this.payUrl}/screen?after=${this.read("revision")}`, { signal })
    if (!reply.ok) throw new Error(`The page got ${reply.status}: ${await reply.text()}`)
    this.html = (await reply.text()) || this.html
    return reply.status
  }

  async untilNews(): Promise<void> {
    const known = this.read("revision")
    while (this.read("revision") === known) await this.hold()
  }

  async untilScreen(name: string, signal?: AbortSignal): Promise<void> {
    while (this.read("screen") !== name) await this.hold(signal)
  }

  private read(attribute: string): string | undefined {
    return new RegExp(`data-${attribute}="([^"]*)"`).exec(this.html)?.[1]
  }
}
