// npm runs this after an install in a clone, which needs no build, and when a store installs the
// package from a git URL, which needs one and gets no `prepack`.
const { realpathSync } = require("node:fs")
const path = require("node:path")

const project = process.env.npm_config_local_prefix
const isOwnProject = project && realpathSync(project) === path.resolve(__dirname, "..")

if (!isOwnProject) require("./build")
