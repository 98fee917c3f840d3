// npm repeats a request that fails, but not one that breaks off in the middle of its reply.
const NETWORK_FAULT = /^npm error (network|code (ECONNRESET|ETIMEDOUT|EIDLETIMEOUT|E5\d\d))\b/m
const TRIES = 5

/** Runs `install` again while it throws npm's report of a network fault. npm keeps what it fetched. */
async function despiteNetworkFaults(install) {
  for (let tries = 1; ; tries++) {
    try {
      return await install()
    } catch (error) {
      if (tries === TRIES || !NETWORK_FAULT.test(error.message)) throw error
      console.error(`The connection to the registry broke. Try ${tries + 1} of ${TRIES} follows.`)
    }
  }
}

module.exports = { despiteNetworkFaults }
