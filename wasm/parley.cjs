#!/usr/bin/env node
require("../build/wasm/parley.cjs");
