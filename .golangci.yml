version: "2"

run:
  build-tags: [tools]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable: [gofmt]

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable: [depguard, errorlint, revive, unparam]

  exclusions:
    presets: [std-error-handling] # closing what was only read, and printing

  settings:
    depguard:
      rules:
        # Three libraries, each behind one package.
        only-layout-uses-plot:
          files: [$all, "!**/internal/layout/**"]
          deny: [{ pkg: gonum.org/v1/plot, desc: it belongs behind internal/layout }]
        only-raster-uses-gg:
          files: [$all, "!**/internal/raster/**"]
          deny: [{ pkg: github.com/fogleman/gg, desc: it belongs behind internal/raster }]
        only-scene-uses-toml:
          files: [$all, "!**/internal/scene/**"]
          deny: [{ pkg: github.com/BurntSushi/toml, desc: it belongs behind internal/scene }]

        # Data flows one way: each package, with those below it, may import only
        # these others of ours. Tests, their helpers and the tools may import any.
        epssub:
          files: ["**/pkg/epssub/**", "!$test"]
          list-mode: lax
          deny: &ours [{ pkg: figgen, desc: see docs/architecture.md }]
          allow: [figgen/pkg/plq, figgen/internal/numeric/solve]
        plqtest:
          files: ["**/internal/plqtest/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow: [figgen/pkg/plq]
        numeric:
          files: ["**/internal/numeric/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow: [figgen/pkg/plq, figgen/pkg/epssub, figgen/internal/numeric/solve]
        expr:
          files: ["**/internal/expr/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow: [figgen/pkg/plq, figgen/pkg/epssub, figgen/internal/numeric, figgen/internal/spell]
        mathtext:
          files: ["**/internal/mathtext/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow: [figgen/internal/page, figgen/internal/spell]
        view:
          files: ["**/internal/view/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/pkg/plq
            - figgen/pkg/epssub
            - figgen/internal/mark
            - figgen/internal/mathtext
            - figgen/internal/numeral
        theme:
          files: ["**/internal/theme/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow: [figgen/internal/mark]
        scene:
          files: ["**/internal/scene/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/pkg/plq
            - figgen/pkg/epssub
            - figgen/internal/expr
            - figgen/internal/numeric
            - figgen/internal/mathtext
            - figgen/internal/view
            - figgen/internal/theme
            - figgen/internal/export
            - figgen/internal/scene/
            - figgen/internal/spell
        result:
          files: ["**/internal/result/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow: [figgen/pkg/plq, figgen/pkg/epssub, figgen/internal/scene, figgen/internal/view]
        layout:
          files: ["**/internal/layout/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/mark
            - figgen/internal/mathtext
            - figgen/internal/numeral
            - figgen/internal/page
            - figgen/internal/theme
        figure:
          files: ["**/internal/figure/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/layout
            - figgen/internal/mark
            - figgen/internal/mathtext
            - figgen/internal/numeral
            - figgen/internal/page
            - figgen/internal/scene
            - figgen/internal/theme
            - figgen/internal/view
        raster:
          files: ["**/internal/raster/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow: [figgen/pkg/anim, figgen/internal/page]
        runpng:
          files: ["**/internal/runpng/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow: [figgen/pkg/anim]
        pdf:
          files: ["**/internal/pdf/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow: [figgen/internal/page]
        export:
          files: ["**/internal/export/**", "!$test", "!**/exporttest/**"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/pkg/anim
            - figgen/internal/page
            - figgen/internal/pdf
            - figgen/internal/raster
            - figgen/internal/runpng
        build:
          files: ["**/internal/build/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/export
            - figgen/internal/figure
            - figgen/internal/outdir
            - figgen/internal/page
            - figgen/internal/result
            - figgen/internal/scene
        preview:
          files: ["**/internal/preview/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/build
            - figgen/internal/export
            - figgen/internal/page
            - figgen/internal/result
            - figgen/internal/scene
        figgen:
          files: ["**/cmd/figgen/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/build
            - figgen/internal/export
            - figgen/internal/spell
            - figgen/internal/outdir
            - figgen/internal/preview
            - figgen/internal/result
            - figgen/internal/scene
            - figgen/internal/theme
            - figgen/scenes
        every-other-package:
          deny: *ours
          files:
            - $all
            - "!$test"
            - "!**/pkg/epssub/**"
            - "!**/internal/plqtest/**"
            - "!**/internal/numeric/**"
            - "!**/internal/expr/**"
            - "!**/internal/mathtext/**"
            - "!**/internal/view/**"
            - "!**/internal/theme/**"
            - "!**/internal/scene/**"
            - "!**/internal/result/**"
            - "!**/internal/layout/**"
            - "!**/internal/figure/**"
            - "!**/internal/raster/**"
            - "!**/internal/runpng/**"
            - "!**/internal/pdf/**"
            - "!**/internal/export/**"
            - "!**/internal/build/**"
            - "!**/internal/preview/**"
            - "!**/cmd/figgen/**"
            - "!**/internal/page/pagetest/**"
            - "!**/internal/tools/**"
