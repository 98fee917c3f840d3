// Stands for the store's own scheduled jobs, which share one Redis queue with the plugin's.
exports.default = async (container) => {
  await container.resolve("__pg_connection__")("probe").insert({ name: "another-job" })
}

exports.config = { name: "another-job", schedule: "* * * * * *" }
