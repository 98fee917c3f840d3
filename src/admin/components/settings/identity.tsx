import { toast } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsIdentity, SibsIdentityUpdate, SibsSettings } from "../../../types"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { useWording } from "../../lib/wording"
import { DialogButton } from "../common/dialog-button"
import { FormDialog } from "../common/form-dialog"
import { Section } from "../common/section"

const ANSWERS = ["original", "copy"] as const

export function Identity({ identity, identity_locked }: SibsSettings): ReactElement {
  const { t } = useWording()
  return (
    <Section
      title={t(`identity.${identity}.state`)}
      hint={t(identity_locked ? "identity.locked" : `identity.${identity}.effect`)}
      actions={!identity_locked && <IdentityButtons current={identity} />}
    />
  )
}

export function IdentityButtons({ current }: { current: SibsIdentity }): ReactElement {
  const { t } = useWording()
  return (
    <>
      {ANSWERS.filter((identity) => identity !== current).map((identity) => (
        <DialogButton key={identity} label={t(`identity.${identity}.label`)}>
          {(close) => <IdentityDialog identity={identity} onClose={close} />}
        </DialogButton>
      ))}
    </>
  )
}

function IdentityDialog(props: SibsIdentityUpdate & { onClose: () => void }): ReactElement {
  const { identity, onClose } = props
  const { t } = useWording()
  const save = useAction(() => send("identity", { identity }), {
    onSuccess: () => {
      toast.success(t(`identity.${identity}.state`))
      onClose()
    },
  })

  return (
    <FormDialog
      danger={identity === "original"}
      title={t(`identity.${identity}.title`)}
      description={t(`identity.${identity}.description`)}
      confirm={t(`identity.${identity}.label`)}
      action={save}
      onSubmit={() => save.mutate()}
      onClose={onClose}
    />
  )
}
