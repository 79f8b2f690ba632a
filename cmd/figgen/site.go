package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"figgen/internal/preview"
	"figgen/internal/run/build"
	"figgen/internal/site"
)

func newSiteCommand() *cobra.Command {
	var out, engine string
	cmd := &cobra.Command{
		Use:   "site [PATH...]",
		Short: "Write the live page as files, for any web host",
		Long: `Write the page of "figgen preview" as static files. figgen itself runs in the
reader's browser, so each scene can be dragged, slid and edited with nothing
installed. The default path is scenes.

The scenes' text and their data files are published whole. The data files are listed.`,
		Example: `  figgen site
  figgen site scenes/course -o public_html/figures`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if strings.TrimSpace(out) == "" {
				return usagef("--out is empty")
			}
			return runSite(cmd, paths, out, engine)
		},
	}
	cmd.Flags().StringVarP(&out, "out", "o", "out/site", "write into the folder `DIR`")
	cmd.Flags().StringVar(&engine, "engine", "", "take the engine from `FILE` (default: figgen.engine, as installed)")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return cmd
}

func runSite(cmd *cobra.Command, paths []string, out, engineFile string) error {
	files, err := build.Find(paths)
	if err != nil {
		return err
	}
	engine, err := site.OpenEngine(engineFile, currentVersion())
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	scenes, err := site.Write(ctx, files, preview.NewDataFolders(paths), engine, out)
	if err != nil {
		return err
	}
	failed := 0
	for _, s := range scenes {
		if s.Err != nil {
			failed++
			cmd.PrintErrln(s.Err)
			continue
		}
		if s.Warnings != "" {
			cmd.PrintErrln(s.Warnings)
		}
		for _, data := range s.Data {
			cmd.PrintErrf("%s: published with its data, %s\n", s.File, data)
		}
	}
	if failed < len(scenes) {
		cmd.PrintErrf("Wrote %s. Copy its folder to any web host.\n", filepath.Join(out, "index.html"))
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d scenes failed, and were left out", failed, len(scenes))
	}
	return nil
}
