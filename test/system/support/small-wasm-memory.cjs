// Loaded through NODE_OPTIONS, which does not take this flag itself. Pages are 64 KiB, so HiGHS gets 21 MiB and not 2 GiB.
process.getBuiltinModule('node:v8').setFlagsFromString('--wasm-max-mem-pages=340');
