import { Container, Text } from "@medusajs/ui"
import type { ReactElement } from "react"
import { Link } from "react-router-dom"

export function Figure(props: {
  to: string
  label: string
  value: string
  note: string
}): ReactElement {
  return (
    <Link to={props.to} className="focus-visible:shadow-borders-focus rounded-lg outline-none">
      <Container className="hover:bg-ui-bg-base-hover transition-fg h-full px-6 py-4">
        <Text size="small" weight="plus" className="text-ui-fg-subtle">
          {props.label}
        </Text>
        <Text size="xlarge" weight="plus" className="tabular-nums">
          {props.value}
        </Text>
        <Text size="small" className="text-ui-fg-subtle">
          {props.note}
        </Text>
      </Container>
    </Link>
  )
}
