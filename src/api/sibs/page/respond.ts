import { randomBytes } from "node:crypto"

import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { ContainerRegistrationKeys, MedusaError } from "@medusajs/framework/utils"

import { messageOf } from "../../../domain/text"
import type { SibsShopperPayment } from "../../../types/shopper"
import { contentSecurityPolicy } from "./policy"
import { presentPayment } from "./present"
import { renderErrorPage, renderPage, renderScreen } from "./templates"
import { TEXTS } from "./texts"
import { readVisit, type Visit } from "./visit"

type Handler = (req: MedusaRequest, res: MedusaResponse) => Promise<void>

export function sendPage(res: MedusaResponse, payment: SibsShopperPayment, visit: Visit): void {
  const view = presentPayment(payment, visit, new Date())
  sendHtml(res, (nonce) => renderPage(view, nonce), view.card?.script_url)
}

export function sendScreen(res: MedusaResponse, payment: SibsShopperPayment, visit: Visit): void {
  sendHtml(res, () => renderScreen(presentPayment(payment, visit, new Date())))
}

/** Shoppers get a page in their language where Medusa's error handler would give them JSON. */
export function withErrorPage(handler: Handler): Handler {
  return async (req, res) => {
    try {
      await handler(req, res)
    } catch (error) {
      const isUnknown =
        MedusaError.isMedusaError(error) && error.type === MedusaError.Types.NOT_FOUND
      if (!isUnknown) {
        const logger = req.scope.resolve(ContainerRegistrationKeys.LOGGER)
        logger.error(`SIBS: the payment page could not be shown: ${messageOf(error)}`)
      }
      const text = TEXTS[readVisit(req).language]
      sendHtml(res.status(isUnknown ? 404 : 500), (nonce) =>
        renderErrorPage(text, isUnknown ? "unknown" : "broken", nonce)
      )
    }
  }
}

function sendHtml(
  res: MedusaResponse,
  render: (nonce: string) => string,
  cardScriptUrl?: string
): void {
  const nonce = randomBytes(16).toString("hex")
  res.setHeader("Content-Security-Policy", contentSecurityPolicy(nonce, cardScriptUrl))
  res.type("html").send(render(nonce))
}
