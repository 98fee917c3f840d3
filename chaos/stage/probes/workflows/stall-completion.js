// Stops the completion of a cart in `chaos_stall` for good, so that a kill finds it half done.
const { completeCartWorkflow } = require("@medusajs/medusa/core-flows")

for (const hook of ["beforePaymentAuthorization", "orderCreated"]) {
  completeCartWorkflow.hooks[hook](async ({ input, cart_id = input.id }, { container }) => {
    const stalls = container.resolve("__pg_connection__")("chaos_stall")
    if (await stalls.where({ cart_id, hook }).delete()) await new Promise(() => undefined)
  })
}
