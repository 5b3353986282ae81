# Builds the six VSIX files for a tag such as v1.2.3 and publishes them. docs/contributing.md says what it needs.
# This workflow has not run yet.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  package:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - name: Check that the tag names the version
        run: |
          version=$(jq -r .version package.json)
          if [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "::error::The tag is $GITHUB_REF_NAME, but package.json has version $version."
            exit 1
          fi
      - run: npm ci
      - run: npm run check
      - run: npm run package:all -- --repository "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" --ref "$GITHUB_REF_NAME"
      - run: npx mocha test/packaging/licences.test.ts
      - uses: actions/upload-artifact@v6
        with:
          name: vsix
          path: clipdeck-*.vsix
          if-no-files-found: error

  github:
    needs: package
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: vsix
      - run: gh release create "$GITHUB_REF_NAME" clipdeck-*.vsix --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}

  marketplace:
    needs: package
    runs-on: ubuntu-latest
    timeout-minutes: 15
    environment: release
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: vsix
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      # Azure DevOps has retired the global access tokens that the Marketplace used to take.
      - uses: azure/login@v2
        with:
          client-id: ${{ vars.AZURE_CLIENT_ID }}
          tenant-id: ${{ vars.AZURE_TENANT_ID }}
          allow-no-subscriptions: true
      - run: npx --yes @vscode/vsce@3.9.2 publish --azure-credential --skip-duplicate --packagePath clipdeck-*.vsix

  open-vsx:
    needs: package
    runs-on: ubuntu-latest
    timeout-minutes: 15
    environment: release
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: vsix
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npx --yes ovsx@1.3.0 publish --skip-duplicate --packagePath clipdeck-*.vsix
        env:
          OVSX_PAT: ${{ secrets.OVSX_PAT }}
