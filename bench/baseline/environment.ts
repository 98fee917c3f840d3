export const STOCK_PROVIDER_ID = "pp_trusting_stock"

/** The variable in which the stock provider is given the simulator's webhook key. */
export const WEBHOOK_KEY_VARIABLE = "BENCH_WEBHOOK_KEY"
