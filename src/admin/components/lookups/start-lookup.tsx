import { ArrowUpTray } from "@medusajs/icons"
import { Alert, Button, clx, Text, Textarea } from "@medusajs/ui"
import { type ReactElement, useState } from "react"
import { useNavigate } from "react-router-dom"

import type { SibsLookupResponse } from "../../../types/lookups"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { useWording } from "../../lib/wording"
import { Labelled } from "../common/inputs"
import { Footer, Section } from "../common/section"

export function StartLookup(): ReactElement {
  const { t, refusal } = useWording()
  const navigate = useNavigate()
  const [text, setText] = useState("")
  const start = useAction(upload, {
    onSuccess: ({ lookup }) => void navigate(`/sibs/lookups/${lookup.id}`),
  })
  const { error } = start

  return (
    <Section level="h1" title={t("lookups.title")} hint={t("lookups.hint")}>
      <div className="grid gap-6 px-6 py-4 md:grid-cols-2">
        <DropZone disabled={start.isPending} onFile={start.mutate} />
        <Labelled label={t("lookups.paste")}>
          {(control) => (
            <Textarea
              {...control}
              rows={6}
              spellCheck={false}
              value={text}
              onChange={({ target }) => setText(target.value)}
            />
          )}
        </Labelled>
        {error && (
          <Alert variant="error" role="alert" className="md:col-span-2">
            {refusal(error)}
          </Alert>
        )}
      </div>
      <Footer>
        <Button
          size="small"
          disabled={!text.trim()}
          isLoading={start.isPending}
          onClick={() => start.mutate(text)}
        >
          {t("lookups.start")}
        </Button>
      </Footer>
    </Section>
  )
}

/** Pasted text goes as a form too, since Medusa takes little JSON. */
function upload(input: File | string): Promise<SibsLookupResponse> {
  const form = new FormData()
  form.set(typeof input === "string" ? "text" : "file", input)
  return send("lookups", form)
}

function DropZone(props: { disabled: boolean; onFile: (file: File) => void }): ReactElement {
  const { t } = useWording()
  const [isOver, setIsOver] = useState(false)

  function take(files: FileList | null): void {
    if (files?.[0] && !props.disabled) props.onFile(files[0])
  }

  return (
    <label
      className={clx(
        "bg-ui-bg-component border-ui-border-strong text-ui-fg-subtle transition-fg flex cursor-pointer flex-col items-center justify-center gap-1 rounded-lg border border-dashed p-8 text-center",
        "hover:border-ui-border-interactive focus-within:shadow-borders-focus relative",
        isOver && "border-ui-border-interactive"
      )}
      onDragOver={(event) => {
        event.preventDefault()
        setIsOver(true)
      }}
      onDragLeave={() => setIsOver(false)}
      onDrop={(event) => {
        event.preventDefault()
        setIsOver(false)
        take(event.dataTransfer.files)
      }}
    >
      <ArrowUpTray />
      <Text as="span" size="small" weight="plus">
        {t("lookups.drop")}
      </Text>
      <Text as="span" size="small">
        {t("lookups.dropHint")}
      </Text>
      <input
        type="file"
        className="sr-only"
        disabled={props.disabled}
        onChange={({ target }) => {
          take(target.files)
          // Or the same file, once corrected, could not be chosen again.
          target.value = ""
        }}
      />
    </label>
  )
}
