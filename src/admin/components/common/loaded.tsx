import { ExclamationCircle } from "@medusajs/icons"
import { Alert, Button, Container, Skeleton, Text } from "@medusajs/ui"
import type { UseQueryResult } from "@tanstack/react-query"
import type { ReactElement, ReactNode } from "react"

import { useWording } from "../../lib/wording"

/** Shows a reply once there is one, and until then that it is loading or has failed. */
export function Loaded<Reply>({
  query,
  children,
}: {
  query: UseQueryResult<Reply>
  children: (reply: Reply) => ReactNode
}): ReactElement {
  if (query.data !== undefined) {
    return (
      <div className="flex flex-col gap-3">
        {query.isError && <OutOfDate />}
        {children(query.data)}
      </div>
    )
  }
  return (
    <Container className="p-0">
      {query.isError ? <LoadError query={query} /> : <Loading />}
    </Container>
  )
}

export function Loading(): ReactElement {
  const { t } = useWording()
  return (
    <div role="status" aria-label={t("common.loading")} className="flex flex-col gap-4 px-6 py-4">
      <Skeleton className="h-7 w-48" />
      <Skeleton className="h-5 w-full" />
      <Skeleton className="h-5 w-2/3" />
    </div>
  )
}

export function OutOfDate({ className }: { className?: string }): ReactElement {
  const { t } = useWording()
  return (
    <Alert variant="warning" className={className}>
      {t("common.outOfDate")}
    </Alert>
  )
}

export function LoadError({ query }: { query: UseQueryResult }): ReactElement {
  const { t, refusal } = useWording()
  return (
    <Notice
      icon={<ExclamationCircle />}
      title={t("common.loadFailed")}
      hint={query.error ? refusal(query.error) : ""}
    >
      <Button
        size="small"
        variant="secondary"
        className="mt-2"
        onClick={() => void query.refetch()}
      >
        {t("common.tryAgain")}
      </Button>
    </Notice>
  )
}

export function Notice(props: {
  icon?: ReactNode
  title: string
  hint?: string
  children?: ReactNode
}): ReactElement {
  return (
    <div className="flex min-h-[220px] flex-col items-center justify-center gap-1 px-6 py-4 text-center">
      {props.icon && <span className="text-ui-fg-subtle mb-1">{props.icon}</span>}
      <Text size="small" weight="plus">
        {props.title}
      </Text>
      <Text size="small" className="text-ui-fg-subtle max-w-md [overflow-wrap:anywhere]">
        {props.hint}
      </Text>
      {props.children}
    </div>
  )
}
