import { Container, Copy, Heading, Text } from "@medusajs/ui"
import type { ReactElement, ReactNode } from "react"

import { useWording } from "../../lib/wording"

type TitleProps = { title: string; hint?: string; level?: "h1" | "h2" }

export function Title({ title, hint, level = "h2" }: TitleProps): ReactElement {
  return (
    <div className="min-w-0 grow md:basis-16">
      <Heading level={level}>{title}</Heading>
      {hint && (
        <Text size="small" className="text-ui-fg-subtle [overflow-wrap:anywhere]">
          {hint}
        </Text>
      )}
    </div>
  )
}

export function Section({
  actions,
  children,
  ...title
}: TitleProps & { actions?: ReactNode; children?: ReactNode }): ReactElement {
  return (
    <Container role="region" aria-label={title.title} className="divide-y p-0">
      <div className="flex flex-wrap items-center justify-between gap-3 px-6 py-4">
        <Title {...title} />
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
      {children}
    </Container>
  )
}

export function Footer({ children }: { children: ReactNode }): ReactElement {
  return (
    <div className="bg-ui-bg-subtle flex flex-wrap justify-end gap-2 rounded-b-lg px-6 py-4">
      {children}
    </div>
  )
}

/** Leaves itself out when there is nothing to show. */
export function Row({
  label,
  copy,
  children = copy,
}: {
  label: string
  copy?: string | null
  children?: ReactNode
}): ReactElement | null {
  if (children === null || children === undefined || children === false) return null
  return (
    <div className="text-ui-fg-subtle txt-compact-small grid grid-cols-2 items-center gap-4 px-6 py-4">
      <span className="font-medium">{label}</span>
      <div className="flex min-w-0 items-center gap-2">
        <div className="min-w-0 [overflow-wrap:anywhere]">{children}</div>
        {copy && <CopyButton content={copy} label={label} />}
      </div>
    </div>
  )
}

export function Quote({ children }: { children: string }): ReactElement {
  return (
    <blockquote className="text-ui-fg-subtle txt-small mt-1 whitespace-pre-line border-l-2 pl-2 [overflow-wrap:anywhere]">
      {children}
    </blockquote>
  )
}

export function CopyButton({ content, label }: { content: string; label: string }): ReactElement {
  const { t } = useWording()
  return (
    <Copy
      content={content}
      variant="mini"
      aria-label={t("common.copy", { label })}
      className="text-ui-fg-muted shrink-0"
    />
  )
}

export function Columns({ main, side }: { main: ReactNode; side: ReactNode }): ReactElement {
  return (
    <div className="grid items-start gap-3 xl:grid-cols-[minmax(0,1fr)_440px]">
      <div className="flex min-w-0 flex-col gap-3">{main}</div>
      <div className="flex min-w-0 flex-col gap-3">{side}</div>
    </div>
  )
}
