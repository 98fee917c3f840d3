import { Hint, Input, Skeleton } from "@medusajs/ui"
import { keepPreviousData, useQuery } from "@tanstack/react-query"
import { type ReactElement, useEffect, useState } from "react"

import { useWording } from "../../lib/wording"
import { Choice, type Option } from "./choice"

export const OPTIONS_SHOWN = 6
/** A search can be slow, so it waits for a pause in the typing. */
const TYPING_MS = 300

export type Chosen = { value: string | undefined; onChange: (value: string | undefined) => void }

type Props = Chosen & {
  label: string
  placeholder: string
  nothingFound: string
  /** Tells this search from any other in the cache. */
  cacheKey: unknown[]
  /** With no text, it gives what is offered before anything is typed. */
  search: (text: string) => Promise<Option[]>
}

export function SearchChoice({ value, onChange, ...props }: Props): ReactElement {
  const [typed, setTyped] = useState("")
  const [text, setText] = useState("")
  useEffect(() => {
    const timer = setTimeout(() => setText(typed), TYPING_MS)
    return () => clearTimeout(timer)
  }, [typed])
  const { refusal } = useWording()
  const { data, error, isPending } = useQuery({
    queryKey: ["sibs", "search", ...props.cacheKey, text],
    queryFn: () => props.search(text),
    staleTime: 0,
    gcTime: 0,
    placeholderData: keepPreviousData,
  })
  const options = data?.slice(0, OPTIONS_SHOWN) ?? []

  // A choice that is no longer on show must not be the one that is acted on.
  const isChoiceHidden = value !== undefined && !options.some((option) => option.value === value)
  useEffect(() => {
    if (isChoiceHidden) onChange(undefined)
  }, [isChoiceHidden, onChange])

  return (
    <div className="flex flex-col gap-3">
      <Input
        role="searchbox"
        placeholder={props.placeholder}
        aria-label={props.placeholder}
        onChange={({ target }) => setTyped(target.value.trim())}
      />
      {isPending && <Skeleton className="h-5 w-2/3" />}
      {error && <Hint variant="error">{refusal(error)}</Hint>}
      {data?.length === 0 && <Hint>{props.nothingFound}</Hint>}
      <Choice label={props.label} options={options} value={value} onChange={onChange} />
    </div>
  )
}
