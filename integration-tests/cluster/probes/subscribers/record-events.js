// Lets a test count events, whichever worker they reach.
exports.default = async ({ event: { name, data }, container }) => {
  await container.resolve("__pg_connection__")("probe").insert({ name, data })
}

exports.config = { event: ["sibs.payment.paid", "payment.captured"] }
