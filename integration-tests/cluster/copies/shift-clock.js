// Loaded before the store: its clock is then CLOCK_SHIFT_MS ahead of the machine's and PostgreSQL's.
const now = Date.now
const shifted = () => now() + Number(process.env.CLOCK_SHIFT_MS)

Date.now = shifted
globalThis.Date = new Proxy(Date, {
  construct: (target, args, newTarget) =>
    Reflect.construct(target, args.length > 0 ? args : [shifted()], newTarget),
})
Date.prototype.constructor = Date
