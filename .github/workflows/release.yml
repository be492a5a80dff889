# This workflow has not run yet. See CONTRIBUTING.md.
name: release
on:
  push:
    tags: ['v*']
permissions:
  contents: read

jobs:
  version:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    steps:
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      - name: Check that the tag is this version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version package.json)"

  # Builds the files, and installs and tries each binary on a runner of its own system.
  platforms:
    needs: version
    uses: ./.github/workflows/platforms.yml

  # It builds nothing, so what is published is what has passed.
  publish:
    needs: platforms
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: { name: dist, path: dist }
      - run: sha512sum --check SHA512SUMS
        working-directory: dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
