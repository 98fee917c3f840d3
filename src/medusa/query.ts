import type { BigNumberInput, MedusaContainer } from "@medusajs/framework/types"
import { ContainerRegistrationKeys } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { toCents } from "../domain/shared/money"

const PAGE_SIZE = 1000

type Query = {
  entity: string
  fields: string[]
  filters: Record<string, unknown>
  withDeleted?: boolean
  pagination?: { take: number; order: Record<string, "ASC"> }
}

export const centsSchema = z.custom<BigNumberInput>().transform((euros) => toCents(euros ?? 0))

/** Query leaves out a list that was not asked for, and has null in place of a link that is broken. */
export function listOf<Row>(row: z.ZodType<Row>): z.ZodType<Row[]> {
  return z
    .array(row.nullish())
    .nullish()
    .transform((rows) => (rows ?? []).flatMap((one) => one ?? []))
}

/** Query's results are untyped, so they are parsed like any outside data. */
export async function queryRows<Row>(
  container: MedusaContainer,
  query: Query,
  row: z.ZodType<Row>
): Promise<Row[]> {
  const { data } = await container.resolve(ContainerRegistrationKeys.QUERY).graph(query)
  return z.array(row).parse(data)
}

/** For more rows than should be in memory at once. `fields` must include `id`. */
export async function* queryPages<Row extends { id: string }>(
  container: MedusaContainer,
  query: Query,
  row: z.ZodType<Row>
): AsyncGenerator<Row[]> {
  const pagination = { take: PAGE_SIZE, order: { id: "ASC" } } as const
  let lastId: string | undefined = ""
  while (lastId !== undefined) {
    const filters = { ...query.filters, id: { $gt: lastId } }
    const page: Row[] = await queryRows(container, { ...query, filters, pagination }, row)
    yield page
    lastId = page[PAGE_SIZE - 1]?.id
  }
}
