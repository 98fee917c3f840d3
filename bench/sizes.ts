export interface Sizes {
  rounds: number
  /** Timings of which a round takes the median, where each needs an order of its own. */
  samples: number
  warmUpOrders: number
  warmUpWebhooks: number
  acks: number
  backlog: number
  resendBatch: number
  /** Notifications in the large ledger. */
  ledger: number
  pollsInTick: number
  idleSeconds: number
}

export const FULL: Sizes = {
  rounds: 5,
  samples: 5,
  warmUpOrders: 40,
  warmUpWebhooks: 2000,
  acks: 6000,
  backlog: 240,
  resendBatch: 1600,
  ledger: 1_000_000,
  pollsInTick: 200,
  idleSeconds: 10,
}

/** Shows that every measure runs. Its figures mean nothing. */
export const SMOKE: Sizes = {
  rounds: 1,
  samples: 2,
  warmUpOrders: 3,
  warmUpWebhooks: 64,
  acks: 320,
  backlog: 15,
  resendBatch: 64,
  ledger: 10_000,
  pollsInTick: 20,
  idleSeconds: 3,
}
