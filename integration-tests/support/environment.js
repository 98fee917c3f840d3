const { TestEnvironment } = require("jest-environment-node")
const vm = require("node:vm")

const SHARED_WITH_NODE = ["ArrayBuffer", "Uint8Array"]

/**
 * Jest's Node environment with an ordinary global object. In Jest's own, each use of `Object`,
 * `Array` or `Promise` leaves the compiled code for a proxy, and Medusa makes millions of them.
 * It has no fake timers, which would stop a store.
 */
module.exports = class StoreEnvironment extends TestEnvironment {
  constructor(config, context) {
    super(config, context)
    const global = vm.createContext(vm.constants.DONT_CONTEXTIFY)
    for (const key of Reflect.ownKeys(this.global)) {
      if (!(key in global) || SHARED_WITH_NODE.includes(key)) global[key] = this.global[key]
    }
    global.global = global
    this.global = this.context = global
    this.moduleMocker = new this.moduleMocker.constructor(global)
  }
}
