import { z } from "@medusajs/framework/zod"
import { bodyOf } from "../../harness/clients/http"
import type { Shopper } from "../../harness/clients/shopper"
import { savedMethodSchema, type SavedMethod } from "./schemas"

const ROUTE = "/store/sibs/payment-methods"

/** A logged-in customer's calls about their saved payment methods. */
export class Account {
  constructor(private readonly customer: Shopper) {}

  async list(): Promise<SavedMethod[]> {
    const schema = z.object({ payment_methods: z.array(savedMethodSchema) })
    return (await bodyOf(this.customer.get(ROUTE), schema)).payment_methods
  }

  async setUpMbway(phone: string, usage: SavedMethod["usage"]): Promise<SavedMethod> {
    const request = this.customer.post(ROUTE, { method: "mbway", phone, usage })
    return (await bodyOf(request, z.object({ payment_method: savedMethodSchema }))).payment_method
  }

  async remove(id: string): Promise<void> {
    await bodyOf(this.customer.delete(`${ROUTE}/${id}`), z.unknown())
  }
}
