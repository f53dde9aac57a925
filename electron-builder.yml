appId: org.poolwise.app
productName: Poolwise
icon: assets/icons/icon.png
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: assets/icons

files:
  - dist/{main,renderer,assets}/**
  - LICENSE
  - '!**/.fingerprint'
  - '!node_modules/better-sqlite3/{deps,src}/**'
  # SQLite's headers, and the Node of the `poolwise` command: Electron has its own.
  - '!node_modules/node-*/**'
# The notices of the bundled libraries and fonts, where a user can read them.
extraResources:
  - from: dist
    to: licences
    filter: ['**/*LICENSE*']
# better-sqlite3's prebuilt binaries use Node-API, and so fit Electron as they are.
npmRebuild: false
asarUnpack:
  - '**/*.node'

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Flipping a fuse breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

win:
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  artifactName: ${productName}-${version}-setup.${ext}
portable:
  artifactName: ${productName}-${version}-portable.${ext}

mac:
  category: public.app-category.medical
  minimumSystemVersion: '13.0'
  target:
    - target: dmg
      arch: [arm64, x64]

linux:
  category: Science
  executableName: poolwise-desktop
  target: [AppImage, tar.gz]

# Poolwise never looks for updates.
publish: null
