export default async function stopDatabase(): Promise<void> {
  await globalThis.testDatabaseServer?.close()
  globalThis.testDatabaseServer = undefined
}
