packages:
  - packages/*
  - apps/*
engineStrict: true
updateNotifier: false
savePrefix: ""
ignoredBuiltDependencies: [esbuild]
