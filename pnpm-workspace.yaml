packages:
  - packages/*
  - drivers/*
  - bench

# `pnpm dev` and `pnpm test` install first, so a fresh clone needs one command.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - better-sqlite3
  - esbuild
  - sqlite3

# Its install script reports each install.
ignoredBuiltDependencies:
  - "@scarf/scarf"

# The bundle in dist/ looks for this optional peer beside itself.
publicHoistPattern:
  - sqlite3
