// `npm start`: the store, its dashboard, the simulator and a shop, all on loopback.
import { Admin } from "../../harness/clients/admin"
import { Shopper } from "../../harness/clients/shopper"
import { buildStore, stopAllChildren, StoreProcess } from "../../harness/launcher"
import { loopbackUrl } from "../../harness/launcher/ports"
import { startSimulator } from "../../src/simulator"
import { startShop } from "../shop/server"
import { ADMIN_LOGIN } from "../store/fixtures"
import { startDemoDatabase } from "./database"
import { claimDemoDirectory, demoFile, writeJson } from "./files"
import { chooseSidePorts, chooseStorePort } from "./ports"
import { heading, progress, table, warn } from "./print"
import { showPurchases } from "./purchases"
import { showRenewal } from "./renewal"
import { connectUnlessChanged } from "./settings"

/** For what is not a child process. The latest goes first. */
const cleanUps: Array<() => Promise<void>> = []
let isStopping = false

async function main(): Promise<void> {
  const port = await chooseStorePort()
  claimDemoDirectory()
  const ports = await chooseSidePorts(port)

  heading("Starting the SIBS demo")
  const build = await progress("Building the store and its admin", () =>
    buildStore({ admin: true })
  )
  const { url: databaseUrl, postgres } = await progress("Preparing PostgreSQL", startDemoDatabase)
  if (postgres) cleanUps.unshift(() => postgres.close())

  const simulator = await progress("Starting the SIBS simulator", () =>
    startSimulator({
      port: ports.simulator,
      stateFile: demoFile("simulator.jsonl"),
      webhookUrl: `${loopbackUrl(port)}/webhooks/sibs`,
    })
  )
  cleanUps.unshift(() => simulator.close())

  const store = await progress("Starting the store", () =>
    StoreProcess.start({ databaseUrl, port, build, admin: true, logFile: demoFile("store.log") })
  )
  const admin = await Admin.logIn(store.url)
  const shopper = await Shopper.enter(admin)
  const shop = await startShop({
    shopper,
    simulatorUrl: simulator.url,
    databaseUrl,
    port: ports.shop,
  })
  cleanUps.unshift(() => shop.close())

  const isConnected = await progress("Setting up SIBS through the admin API", () =>
    connectUnlessChanged(admin, simulator, {
      previousUrl: ports.previousSimulator ? loopbackUrl(ports.previousSimulator) : undefined,
      shopSettings: shop.settings,
    })
  )
  if (isConnected) {
    // A setting changed by hand can spoil a purchase, and the admin is where to put it right.
    const parties = { admin, shopper, control: simulator.control }
    await showPurchases(parties).catch(report)
    await showRenewal(parties).catch(report)
  } else {
    warn("The saved ROOT_URL is not the simulator's. It was kept, and nothing was bought.")
  }
  if (isStopping) return

  writeJson("demo.json", {
    store_url: store.url,
    simulator_url: simulator.url,
    shop_url: shop.url,
    database_url: databaseUrl,
    admin_email: ADMIN_LOGIN.email,
    admin_password: ADMIN_LOGIN.password,
  })
  heading("The demo is up")
  table({
    Shop: shop.url,
    "Shopper's inbox": `${shop.url}/inbox`,
    Simulator: simulator.url,
    Admin: `${store.url}/app`,
    "Admin e-mail": ADMIN_LOGIN.email,
    "Admin password": ADMIN_LOGIN.password,
    "Store's log": ".demo/store.log",
  })
  console.log("\nCtrl-C stops it. The data is kept; delete .demo to start afresh.")

  await Promise.race([store.watch(), ...(postgres ? [postgres.watch()] : [])])
}

function report(error: unknown): void {
  // What fails while stopping fails because of it.
  if (!isStopping) warn(error instanceof Error ? error.message : String(error))
}

async function stop(exitCode: number): Promise<void> {
  if (isStopping) return
  isStopping = true
  if (exitCode === 0) console.log("\nStopping…")
  await stopAllChildren()
  for (const cleanUp of cleanUps) await cleanUp()
  process.exit(exitCode)
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => void stop(0))

main().catch((error: unknown) => {
  report(error)
  return stop(1)
})
