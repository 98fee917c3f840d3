export { describeStore } from "./describe-store"
export { describeSamples } from "./samples"
