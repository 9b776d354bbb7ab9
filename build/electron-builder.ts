import type { Configuration } from 'electron-builder';

const ICON = 'build/icons/1024x1024.png';

/** Paths are relative to the folder that package/installers.ts lays out. */
export const CONFIGURATION: Configuration = {
  appId: 'onset.desktop.app',
  productName: 'Onset',
  artifactName: 'Onset-${version}-${os}-${arch}.${ext}',
  // Worker threads, WebAssembly and native modules load from plain files, as they do in every other copy of Onset.
  asar: false,
  // The native modules are built for Node-API, and node_modules/ has been picked already.
  beforeBuild: () => false,
  files: ['**/*', { from: 'node_modules', to: 'node_modules' }],
  electronLanguages: ['en-US', 'en'],
  // Onset never looks for updates.
  publish: null,
  fileAssociations: [
    {
      ext: 'onset',
      name: 'Onset project',
      description: 'Onset project',
      mimeType: 'application/x-onset-project',
      role: 'Editor',
    },
  ],
  // A Debian package must name a home page.
  extraMetadata: { homepage: 'file:///opt/Onset/resources/app/README.md' },

  linux: {
    target: ['AppImage', 'deb'],
    // `onset` is the command line.
    executableName: 'onset-desktop',
    icon: 'build/icons',
    category: 'Science;Math;Physics',
    synopsis: 'Stability and bifurcation analysis',
    maintainer: 'The Onset authors',
  },
  deb: {
    packageCategory: 'science',
    recommends: ['libopenblas0-pthread'],
    fpm: ['--depends=libgbm1', '--depends=libasound2t64 | libasound2'],
  },

  win: { target: ['nsis', 'portable'], icon: ICON },
  nsis: {
    artifactName: 'Onset-${version}-${os}-${arch}-setup.${ext}',
    oneClick: true,
    perMachine: false,
    differentialPackage: false,
  },
  portable: { artifactName: 'Onset-${version}-${os}-${arch}-portable.${ext}' },

  mac: {
    target: ['dmg'],
    icon: ICON,
    category: 'public.app-category.education',
    // Apple's processors run nothing unsigned, so without a certificate the signature is ad hoc.
    ...(process.env.CSC_LINK || process.env.CSC_NAME ? {} : { identity: '-', hardenedRuntime: false }),
  },
  dmg: { writeUpdateInfo: false },
};
