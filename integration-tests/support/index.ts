export { waitFor } from "../../demo/wait-for"
export { describeStore, type TestStore } from "./describe-store"
export { describeSamples } from "./samples"
