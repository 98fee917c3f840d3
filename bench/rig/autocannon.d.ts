// The package ships no types. These are the parts that the benchmark uses.
declare module "autocannon" {
  interface Client {
    setRequests(requests: { headers: Record<string, string>; body: string }[]): void
    on(event: "response", listener: (status: number, bytes: number, ms: number) => void): void
  }

  interface Options {
    url: string
    method: "POST"
    connections: number
    amount: number
    /** In seconds. */
    timeout: number
    sampleInt: number
    bailout: number
    setupClient(client: Client): void
  }

  export default function autocannon(options: Options): PromiseLike<unknown>
}
