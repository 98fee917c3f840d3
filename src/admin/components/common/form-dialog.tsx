import { Alert, Button, Prompt } from "@medusajs/ui"
import type { ReactElement, ReactNode } from "react"

import { useWording } from "../../lib/wording"

type Props = {
  title: string
  description: string
  confirm: string
  danger?: boolean
  /** False while a field still needs an answer. */
  ready?: boolean
  action: { isPending: boolean; error: Error | null }
  onSubmit: () => void
  onClose: () => void
  children?: ReactNode
}

/** Asks before acting, and stays open on a refusal so that its reason can be read. */
export function FormDialog({ action, ready = true, ...props }: Props): ReactElement {
  const { t, refusal } = useWording()
  return (
    <Prompt open onOpenChange={() => action.isPending || props.onClose()}>
      <Prompt.Content className="max-h-[calc(100dvh-2rem)] max-w-[480px] overflow-y-auto">
        <form
          onSubmit={(event) => {
            event.preventDefault()
            // React carries a submit through the portal, to any form that holds this dialog.
            event.stopPropagation()
            if (ready && !action.isPending) props.onSubmit()
          }}
        >
          <Prompt.Header>
            <Prompt.Title>{props.title}</Prompt.Title>
            <Prompt.Description>{props.description}</Prompt.Description>
          </Prompt.Header>
          <div className="flex flex-col gap-4 px-6 pt-4 empty:hidden">
            {props.children}
            {action.error && (
              <Alert variant="error" role="alert" className="[overflow-wrap:anywhere]">
                {refusal(action.error)}
              </Alert>
            )}
          </div>
          <Prompt.Footer>
            <Prompt.Cancel type="button" disabled={action.isPending}>
              {t("common.cancel")}
            </Prompt.Cancel>
            <Button
              type="submit"
              size="small"
              variant={props.danger ? "danger" : "primary"}
              disabled={!ready}
              isLoading={action.isPending}
            >
              {props.confirm}
            </Button>
          </Prompt.Footer>
        </form>
      </Prompt.Content>
    </Prompt>
  )
}
