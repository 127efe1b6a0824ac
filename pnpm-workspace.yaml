packages:
  - packages/*
  - apps/*
  - examples/*
engineStrict: true
updateNotifier: false
savePrefix: ""
ignoredBuiltDependencies: [esbuild]
