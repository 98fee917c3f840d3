import { defineRouteConfig } from "@medusajs/admin-sdk"
import { Button, createDataTableColumnHelper, type DataTableColumnDef, toast } from "@medusajs/ui"
import { keepPreviousData } from "@tanstack/react-query"
import { type ReactElement, useMemo } from "react"

import type { SibsNotification, SibsReplayResponse } from "../../../../types/notifications"
import { NotificationBadge } from "../../../components/common/badges"
import { breadcrumb, OrderLink, TextLink } from "../../../components/common/links"
import { choiceFilter, dateFilter } from "../../../components/list/filters"
import { List } from "../../../components/list/list"
import { useListState } from "../../../components/list/use-list-state"
import { useAction, useSibs } from "../../../lib/api"
import { send } from "../../../lib/send"
import { keysOf, NOTIFICATION_COLORS } from "../../../lib/vocabulary"
import { useWording, type Wording } from "../../../lib/wording"

const column = createDataTableColumnHelper<SibsNotification>()

function columnsOf({
  t,
  preciseTime,
  sibsStatus,
  errorText,
}: Wording): DataTableColumnDef<SibsNotification>[] {
  return [
    column.display({
      id: "created_at",
      header: t("fields.received"),
      cell: ({ row }) => <TextLink to={row.id}>{preciseTime(row.original.created_at)}</TextLink>,
    }),
    column.display({
      id: "order",
      header: t("fields.order"),
      cell: ({ row }) => <OrderLink of={row.original} />,
    }),
    column.display({
      id: "transaction_id",
      header: t("fields.transactionId"),
      cell: ({ row }) => row.original.transaction_id ?? "–",
    }),
    column.display({
      id: "payment_status",
      header: t("fields.sibsSays"),
      cell: ({ row }) => sibsStatus(row.original.payment_status) ?? "–",
    }),
    column.display({
      id: "status",
      header: t("fields.state"),
      cell: ({ row }) => <NotificationBadge status={row.original.status} />,
    }),
    column.display({
      id: "deliveries",
      header: t("fields.deliveries"),
      cell: ({ row }) => row.original.deliveries,
    }),
    column.display({
      id: "last_error",
      header: t("fields.lastError"),
      cell: ({ row }) => errorText(row.original.last_error) ?? "–",
    }),
  ]
}

export default function NotificationsPage(): ReactElement {
  const wording = useWording()
  const columns = useMemo(() => columnsOf(wording), [wording])
  const filters = useMemo(
    () => [
      choiceFilter(wording, "status", keysOf(NOTIFICATION_COLORS), "notifications.status"),
      dateFilter(wording, "created_at"),
    ],
    [wording]
  )
  const state = useListState(filters)
  const query = useSibs("notifications", state.query, { placeholderData: keepPreviousData })

  return (
    <List
      words="notifications"
      state={state}
      query={query}
      rows={query.data?.notifications}
      body={{ columns, pathOf: ({ id }) => `/sibs/notifications/${id}` }}
      actions={<ReplayFailed />}
    />
  )
}

function ReplayFailed(): ReactElement {
  const { t, number, refusal } = useWording()
  const failed = useSibs("notifications", { status: "failed", limit: 0 })
  const replay = useAction(
    () => send<SibsReplayResponse>("notifications/replay", { status: "failed" }),
    {
      onSuccess: ({ count }) =>
        toast.success(t("notifications.replayedAll", { total: number(count) })),
      onError: (error) => toast.error(refusal(error)),
    }
  )

  return (
    <Button
      size="small"
      variant="secondary"
      disabled={!failed.data?.count}
      isLoading={replay.isPending}
      onClick={() => replay.mutate()}
    >
      {t("notifications.replayFailed")}
    </Button>
  )
}

export const config = defineRouteConfig({
  label: "notifications.title",
  translationNs: "sibs",
  rank: 6,
})
export const handle = breadcrumb("notifications.title")
