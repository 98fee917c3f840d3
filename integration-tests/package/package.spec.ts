import { describeWith } from "../support/fixture"
import { describeContents } from "./contents"
import { describeFirstPayment } from "./first-payment"
import { install, RUN } from "./installation"
import { describeMistakes } from "./mistakes"
import { describePictures } from "./pictures"

const INSTALL_TIMEOUT_MS = 30 * 60_000
jest.setTimeout(180_000)

// One file, because all parts share one installation, which takes minutes.
describeWith(
  `The package (${RUN.source}) in a bare store on Medusa ${RUN.medusa}`,
  install,
  (installation) => {
    describeContents(installation)
    describeFirstPayment(installation)
    if (RUN.screenshots) describePictures(installation, RUN.screenshots)
    describeMistakes(installation)
  },
  INSTALL_TIMEOUT_MS
)
