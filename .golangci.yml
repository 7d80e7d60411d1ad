version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - exhaustive
    - gocritic
    - gocyclo
    - makezero
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    gocyclo:
      min-complexity: 20
    misspell:
      locale: UK
      ignore-rules: [miter] # the SAT term
      mode: restricted
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
