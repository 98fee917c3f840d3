import { existsSync, readdirSync, readFileSync } from "node:fs"
import path from "node:path"
import { ROOT } from "../../harness/launcher/paths"
import manifest from "../../package.json"
import type { Installation } from "./installation"

const WANTED =
  /^(package\.json|README\.md|LICENSE|docs\/[\w-]+\.(md|json)|\.medusa\/server\/src\/.+\.(m?js|d\.m?ts))$/

export function describeContents(installation: Installation): void {
  const inPackage = (file: string) => path.join(installation.store.plugin, file)
  const files = () =>
    readdirSync(installation.store.plugin, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => path.relative(inPackage("."), path.join(entry.parentPath, entry.name)))
      .filter((file) => !file.startsWith("node_modules/"))

  describe("its contents", () => {
    it("are the built code and the manual, with no test or source map", () => {
      const isUnwanted = (file: string) =>
        !WANTED.test(file) ||
        /__tests__|\.spec\./.test(file) ||
        readFileSync(inPackage(file), "utf8").includes("sourceMappingURL")

      expect(files().length).toBeGreaterThan(100)
      expect(files().filter(isUnwanted)).toEqual([])
    })

    it("have types for every export", () => {
      const untyped = Object.entries(manifest.exports)
        .filter(([, target]) => typeof target === "string" || !existsSync(inPackage(target.types)))
        .map(([name]) => name)

      expect(untyped).toEqual(["./package.json"])
    })

    it("pass publint", async () => {
      const publint = path.join(ROOT, "node_modules/.bin/publint")
      await installation.store.sh(
        `'${publint}' node_modules/${manifest.name} --strict --pack false`
      )
    })

    it.each(Object.keys(manifest.bin))("have %s, with its help", async (program) => {
      await installation.store.sh(`npx ${program} --help | grep 'Usage: ${program}'`)
    })

    it("have a simulator that starts from code", async () => {
      const code = `import { startSimulator } from "medusa-payment-sibs/simulator"; await (await startSimulator()).close()`
      await installation.store.sh(`node --input-type=module -e '${code}'`)
    })
  })
}
