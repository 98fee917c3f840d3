import { Button } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

type Props = { label: string; children: (close: () => void) => ReactElement }

/** The dialog exists only while it is open, so it starts empty each time. */
export function DialogButton({ label, children }: Props): ReactElement {
  const [isOpen, setIsOpen] = useState(false)
  return (
    <>
      <Button type="button" size="small" variant="secondary" onClick={() => setIsOpen(true)}>
        {label}
      </Button>
      {isOpen && children(() => setIsOpen(false))}
    </>
  )
}
