/** Words that few English sentences go without, and SIBS' statuses. None is Portuguese too. */
export const ENGLISH =
  /(?<![\p{L}\d_-])(the|is|are|was|not|and|of|to|with|it|this|has|did|by|says|failed|refused|success|pending|declined|paid)(?![\p{L}\d_-])/iu
