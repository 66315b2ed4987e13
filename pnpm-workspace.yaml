packages:
  - sdk

verifyDepsBeforeRun: install

# Their binaries come as ordinary packages, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - "@foundry-rs/anvil"
  - chdb
  - esbuild
