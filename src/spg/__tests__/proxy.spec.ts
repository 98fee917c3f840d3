import { execFileSync } from "node:child_process"
import { once } from "node:events"
import http from "node:http"
import https from "node:https"
import net from "node:net"
import tls from "node:tls"

import { createProxy } from "proxy"

import { proxyFor } from "../proxy"
import { exchange } from "../transport"

const PASSWORD = "s3cret p@ss"
const environment = process.env
const trusted = tls.getCACertificates()
const sockets = new Set<net.Socket>()
const servers: net.Server[] = []
const ports = { http: 0, https: 0, proxy: 0 }
let proxied: string[]
let received: string[]

async function listen(server: net.Server): Promise<number> {
  servers.push(server.on("connection", (socket) => sockets.add(socket.on("error", () => null))))
  await once(server.listen(0, "127.0.0.1"), "listening")
  return (server.address() as net.AddressInfo).port
}

function answer(request: http.IncomingMessage, response: http.ServerResponse): void {
  received.push(`${request.method} ${request.headers["proxy-authorization"] ?? "clean"}`)
  if (request.url === "/lost") response.destroy()
  else response.end("hello")
}

const proxyAt = (port: number, password = PASSWORD) =>
  `http://shop:${encodeURIComponent(password)}@127.0.0.1:${port}`

const call = (scheme: "http" | "https", path = "/", timeoutMs = 10_000) =>
  exchange({
    url: new URL(`${scheme}://localhost:${ports[scheme]}${path}`),
    headers: {},
    body: "{}",
    timeoutMs,
  })

beforeAll(async () => {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout -"
  const pem = execFileSync("openssl", [...request.split(" "), "-subj", "/CN=localhost"], {
    stdio: "pipe",
  }).toString()
  tls.setDefaultCACertificates([pem])
  ports.http = await listen(http.createServer(answer))
  ports.https = await listen(https.createServer({ key: pem, cert: pem }, answer))

  const proxy = createProxy(http.createServer())
  proxy.authenticate = ({ method = "", headers }) => {
    proxied.push(method)
    return headers["proxy-authorization"] === `Basic ${btoa(`shop:${PASSWORD}`)}`
  }
  ports.proxy = await listen(proxy)
})

beforeEach(() => {
  const others = Object.entries(environment).filter(([name]) => !/_proxy$/i.test(name))
  process.env = Object.fromEntries(others)
  proxied = []
  received = []
})

afterAll(() => {
  process.env = environment
  tls.setDefaultCACertificates(trusted)
  sockets.forEach((socket) => socket.destroy())
  servers.forEach((server) => server.close())
})

describe("a call behind a proxy", () => {
  it.each([
    ["HTTPS_PROXY", "https", ["CONNECT"]],
    ["https_proxy", "https", ["CONNECT"]],
    ["ALL_PROXY", "https", ["CONNECT"]],
    ["HTTP_PROXY", "http", ["POST"]],
    ["all_proxy", "http", ["POST"]],
    ["HTTP_PROXY", "https", []],
  ] as const)("with %s, over %s, shows the proxy %j", async (variable, scheme, seen) => {
    process.env[variable] = proxyAt(ports.proxy)

    expect(await call(scheme)).toMatchObject({ status: 200, body: "hello" })
    expect([proxied, received]).toEqual([seen, ["POST clean"]])
  })

  it("takes an address with no scheme for a plain proxy", async () => {
    process.env.HTTPS_PROXY = ` ${proxyAt(ports.proxy).replace("http://", "")}\n`
    expect([(await call("https")).body, proxied]).toEqual(["hello", ["CONNECT"]])
  })

  it("goes through a SOCKS proxy", async () => {
    const socks = net.createServer(async (client) => {
      await once(client, "data")
      client.write(Buffer.from([5, 0]))
      await once(client, "data")
      proxied.push("SOCKS")
      client.write(Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]))
      client.pipe(net.connect(ports.https, "127.0.0.1")).pipe(client)
    })
    process.env.ALL_PROXY = `socks5h://127.0.0.1:${await listen(socks)}`

    expect([(await call("https")).body, proxied]).toEqual(["hello", ["SOCKS"]])
  })

  describe.each(["http", "https"] as const)("over %s", (scheme) => {
    async function expectUnsent(words: string): Promise<void> {
      const failure: unknown = await call(scheme).catch((error: unknown) => error)

      expect(failure).toMatchObject({ fault: "unreachable", outcome: "refused" })
      expect(String(failure)).toMatch(new RegExp(`ALL_PROXY.*${words}`))
      expect(String(failure)).not.toMatch(/s3cret|shop/)
      expect(received).toEqual([])
    }

    it("never left if the proxy turns it down", async () => {
      process.env.ALL_PROXY = proxyAt(ports.proxy, "s3cret but wrong")
      await expectUnsent("407")
    })

    it("never left if the proxy is down", async () => {
      const gone = net.createServer()
      process.env.ALL_PROXY = proxyAt(await listen(gone))
      gone.close()
      await expectUnsent("ECONNREFUSED")
    })
  })

  it("never left if the proxy does not open the tunnel in time, and hangs up", async () => {
    const silent = net.createServer((socket) => socket.resume())
    const hungUp = once(silent, "connection").then(([socket]) => once(socket, "close"))
    process.env.HTTPS_PROXY = proxyAt(await listen(silent))

    await expect(call("https", "/", 500)).rejects.toMatchObject({ fault: "unreachable" })
    await hungUp
  })

  it("may have arrived if the tunnel breaks after it", async () => {
    process.env.HTTPS_PROXY = proxyAt(ports.proxy)
    await expect(call("https", "/lost")).rejects.toMatchObject({ outcome: "unknown" })
  })
})

describe("the choice of a proxy", () => {
  const choose = (url: string) => proxyFor(new URL(url), new AbortController().signal, 1)

  it.each([
    ["", "https://api.sibs.test", true],
    ["", "https://api.sibs.test.", true],
    ["api.sibs.test", "https://api.sibs.test", false],
    ["other.test, sibs.test", "https://api.sibs.test", false],
    [".sibs.test", "https://api.sibs.test", false],
    ["*", "https://api.sibs.test", false],
    ["bs.test,api.sibs.test:8443", "https://api.sibs.test", true],
    ["", "https://localhost:9100", false],
    ["", "https://127.0.0.1:9100", false],
  ])("on another machine, with NO_PROXY=%j, for %s is %s", (exempt, url, isUsed) => {
    Object.assign(process.env, { HTTPS_PROXY: "http://proxy.test:3128", NO_PROXY: exempt })
    expect(choose(url) !== null).toBe(isUsed)
  })

  it.each(["ftp://shop:s3cret@proxy.test", "http://shop:s3cret%@proxy.test", "shop:s3cret/@:x"])(
    "names the variable, and not its value, when that is %s",
    (address) => {
      process.env.HTTPS_PROXY = address
      expect(() => choose("https://api.sibs.test")).toThrow(/^HTTPS_PROXY is not(?!.*s3cret)/)
    }
  )
})
