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
          files: [$all, "!**/internal/export/raster/**"]
          deny: [{ pkg: github.com/fogleman/gg, desc: it belongs behind internal/export/raster }]
        only-scene-uses-toml:
          files: [$all, "!**/internal/scene/**"]
          deny: [{ pkg: github.com/BurntSushi/toml, desc: it belongs behind internal/scene }]

        # Data flows one way: each stage may import only these packages of ours.
        # Tests, their helpers and the tools may import any.
        epssub:
          files: ["**/pkg/epssub/**", "!$test"]
          list-mode: lax
          deny: &ours [{ pkg: figgen, desc: see docs/architecture.md }]
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/pkg/plq
            - figgen/internal/formula/solve
            - figgen/internal/formula/convexset
            - figgen/internal/method/model
        formula:
          files: ["**/internal/formula/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/pkg/plq
            - figgen/pkg/epssub
            - figgen/internal/formula/
        method:
          files: ["**/internal/method/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/pkg/plq
            - figgen/pkg/epssub
            - figgen/internal/formula/
            - figgen/internal/quantity
            - figgen/internal/method/
        quantity:
          files: ["**/internal/quantity/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/pkg/plq
            - figgen/pkg/epssub
            - figgen/internal/formula/
        draw:
          files: ["**/internal/draw/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/pkg/plq
            - figgen/pkg/epssub
            - figgen/internal/formula/
            - figgen/internal/method
            - figgen/internal/quantity
            - figgen/internal/draw/
            - figgen/internal/layout/mathtext
            - figgen/internal/layout/numeral
            - figgen/internal/layout/theme
        scene:
          files: ["**/internal/scene/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/pkg/plq
            - figgen/pkg/epssub
            - figgen/internal/formula/
            - figgen/internal/method
            - figgen/internal/quantity
            - figgen/internal/scene
            - figgen/internal/draw/
            - figgen/internal/layout/mathtext
            - figgen/internal/layout/numeral
            - figgen/internal/layout/preset
            - figgen/internal/layout/theme
            - figgen/internal/export/format
        layout:
          files: ["**/internal/layout/**", "!$test", "!**/figure/**"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/internal/formula/spell
            - figgen/internal/draw/mark
            - figgen/internal/layout
        figure:
          files: ["**/internal/layout/figure/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/internal/formula/phrase
            - figgen/internal/quantity
            - figgen/internal/scene
            - figgen/internal/draw/
            - figgen/internal/layout
        export:
          files: ["**/internal/export/**", "!$test", "!**/exporttest/**"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/pkg/anim
            - figgen/internal/layout/page
            - figgen/internal/layout/mathtext
            - figgen/internal/export/
        run:
          files: ["**/internal/run/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/internal/scene
            - figgen/internal/layout/figure
            - figgen/internal/layout/page
            - figgen/internal/export
            - figgen/internal/run/
        preview:
          files: ["**/internal/preview/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/internal/formula/phrase
            - figgen/internal/quantity
            - figgen/internal/scene
            - figgen/internal/draw/mark
            - figgen/internal/draw/view
            - figgen/internal/layout/figure
            - figgen/internal/layout/mathtext
            - figgen/internal/layout/numeral
            - figgen/internal/layout/page
            - figgen/internal/export
            - figgen/internal/run/
        site:
          files: ["**/internal/site/**", "**/cmd/figgen-engine/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/scene
            - figgen/internal/run/outdir
            - figgen/internal/preview
        figgen:
          files: ["**/cmd/figgen/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - figgen/internal/geom
            - figgen/internal/tol
            - figgen/internal/formula/spell
            - figgen/internal/scene
            - figgen/internal/layout/preset
            - figgen/internal/layout/theme
            - figgen/internal/export
            - figgen/internal/run/
            - figgen/internal/preview
            - figgen/internal/site
            - figgen/scenes
        every-other-package:
          list-mode: lax
          deny: *ours
          allow: [figgen/internal/tol]
          files:
            - $all
            - "!$test"
            - "!**/pkg/epssub/**"
            - "!**/internal/formula/**"
            - "!**/internal/method/**"
            - "!**/internal/quantity/**"
            - "!**/internal/draw/**"
            - "!**/internal/scene/**"
            - "!**/internal/layout/**"
            - "!**/internal/export/**"
            - "!**/internal/run/**"
            - "!**/internal/preview/**"
            - "!**/internal/site/**"
            - "!**/cmd/figgen*/**"
            - "!**/internal/tools/**"
