// The store of the demo and the tests. Here the plugin's folders are the store's own, so its module
// is listed directly; a store that installs the package lists it under `plugins` instead.
import { defineConfig } from "@medusajs/framework/utils"
import { readStoreConfig } from "./demo/store/config"

const { databaseUrl, redisUrl, workerMode, admin, plugins, pluginOptions } = readStoreConfig()

const redisModules = [
  { resolve: "@medusajs/medusa/event-bus-redis", options: { redisUrl } },
  { resolve: "@medusajs/medusa/workflow-engine-redis", options: { redis: { redisUrl } } },
  {
    resolve: "@medusajs/medusa/locking",
    options: {
      providers: [
        {
          resolve: "@medusajs/medusa/locking-redis",
          id: "locking-redis",
          is_default: true,
          options: { redisUrl },
        },
      ],
    },
  },
]

export default defineConfig({
  projectConfig: {
    databaseUrl,
    redisUrl,
    workerMode,
    // Fixed secrets and a cookie without TLS will do only because this store listens on loopback.
    http: {
      jwtSecret: "demo-jwt-secret",
      cookieSecret: "demo-cookie-secret",
      storeCors: "",
      adminCors: "",
      authCors: "",
    },
    cookieOptions: { secure: false, sameSite: "lax" },
  },
  admin: { disable: !admin },
  plugins: [{ resolve: "@medusajs/cloud", options: { disabled: true } }, ...plugins],
  modules: [
    { resolve: "./src/modules/sibs", options: pluginOptions },
    {
      resolve: "@medusajs/medusa/payment",
      options: { providers: [{ resolve: "./src/providers/sibs", id: "sibs" }] },
    },
    {
      resolve: "@medusajs/medusa/notification",
      options: {
        providers: [
          {
            resolve: "@medusajs/medusa/notification-local",
            id: "local",
            options: { channels: ["feed"] },
          },
          {
            resolve: `${__dirname}/demo/store/inbox`,
            id: "inbox",
            options: { channels: ["email"] },
          },
        ],
      },
    },
    ...(redisUrl ? redisModules : []),
  ],
})
