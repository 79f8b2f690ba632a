package main

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"figgen/internal/preview"
	"figgen/internal/run/build"
)

const defaultPort = 8417

func newPreviewCommand() *cobra.Command {
	var port int
	cmd := &cobra.Command{
		Use:   "preview [PATH...]",
		Short: "Serve a live page of the scenes",
		Long: `Serve a page that shows scene files, and folders of them, and redraws each as
it is saved. The default path is scenes. Only this machine can reach the page,
and no file is written. Ctrl-C stops it.`,
		Example: `  figgen preview
  figgen preview scenes/mine.toml --port 0`,
		RunE: func(cmd *cobra.Command, paths []string) error { return runPreview(cmd, paths, port) },
	}
	cmd.Flags().IntVar(&port, "port", defaultPort, "listen on port `N`; 0 picks a free one")
	completeWith(cmd, "port")
	return cmd
}

func runPreview(cmd *cobra.Command, paths []string, port int) error {
	if port < 0 || port > math.MaxUint16 {
		return usagef("--port must be from 0 to %d, not %d", math.MaxUint16, port)
	}
	if _, err := build.Find(paths); err != nil {
		return err
	}
	l, err := preview.Listen(port)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	fmt.Fprintf(cmd.OutOrStdout(), "http://%s/\n", l.Addr())
	cmd.PrintErrln("Open this address in a browser. Ctrl-C stops the preview.")
	return preview.Serve(ctx, l, paths)
}
