import { startControls } from "./controls"
import { startCountdown } from "./countdown"
import { followPayment } from "./follow"
import { type Parts, runPage } from "./run"

const PARTS: Parts = { startControls, startCountdown, followPayment }

const sources = Object.entries(PARTS).map(([name, part]) => `${name}: ${part.toString()}`)

/**
 * The functions of this folder as the compiler left them, so the page needs no bundler and no second
 * request. Only a function's own text reaches the browser: it can use nothing else in its file.
 */
export const SCRIPT = `"use strict"; (${runPage.toString()})({ ${sources.join(", ")} })`
