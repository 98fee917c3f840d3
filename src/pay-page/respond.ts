import { randomBytes } from "node:crypto"

import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { ContainerRegistrationKeys, MedusaError } from "@medusajs/framework/utils"

import { messageOf } from "../domain/shared/text"
import type { SibsShopperPayment } from "../domain/shopper/payment"
import { services } from "../use-cases/services"
import { contentSecurityPolicy, type Guests } from "./policy"
import { presentPayment } from "./present"
import { renderErrorPage, renderPage, renderScreen } from "./templates"
import { readVisit, type Visit } from "./visit"

type Handler = (req: MedusaRequest, res: MedusaResponse) => Promise<void>

export function sendPage(res: MedusaResponse, payment: SibsShopperPayment, visit: Visit): void {
  const view = presentPayment(payment, visit, services().clock.now())
  // Not a redirect, which the policy for forms would stop wherever the shop redirects in its turn.
  if (view.screen === "canceled" && view.shop) res.setHeader("Refresh", `0; url=${view.shop.href}`)
  const guests = { logoUrl: view.brand.logo_url, cardScriptUrl: view.card?.script_url }
  sendHtml(res, (nonce) => renderPage(view, nonce), guests)
}

export function sendScreen(res: MedusaResponse, payment: SibsShopperPayment, visit: Visit): void {
  sendHtml(res, () => renderScreen(presentPayment(payment, visit, services().clock.now())))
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
      const { language } = readVisit(req)
      sendHtml(res.status(isUnknown ? 404 : 500), (nonce) =>
        renderErrorPage(language, isUnknown ? "unknown" : "broken", nonce)
      )
    }
  }
}

function sendHtml(
  res: MedusaResponse,
  render: (nonce: string) => string,
  guests: Guests = {}
): void {
  const nonce = randomBytes(16).toString("hex")
  res.setHeader("Content-Security-Policy", contentSecurityPolicy(nonce, guests))
  res.type("html").send(render(nonce))
}
