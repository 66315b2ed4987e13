packages:
  - sdk
  - test

verifyDepsBeforeRun: install

# Their binaries come as ordinary packages or are optional, so their install scripts need not run.
ignoredBuiltDependencies:
  - "@foundry-rs/anvil"
  - chdb
  - cpu-features
  - esbuild
  - msgpackr-extract
  - protobufjs
  - ssh2
