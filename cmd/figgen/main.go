// Figgen turns TOML scene files into figures and animations of convex analysis.
// Run "figgen --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

// Exit statuses.
const (
	exitOK          = 0
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130 // as shells report Ctrl-C
)

// errReported is a failure that has already been explained to the user.
var errReported = errors.New("already reported")

// usageError is a fault in the command line itself.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	if os.Getenv("GOGC") == "" {
		paceCollector()
	}
	os.Exit(run())
}

func run() int {
	cmd, err := newRootCommand().ExecuteC()
	_, wrongUsage := errors.AsType[usageError](err)
	switch {
	case err == nil:
		return exitOK
	case wrongUsage:
		fmt.Fprintf(os.Stderr, "figgen: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return exitUsage
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(os.Stderr, "figgen: interrupted")
		return exitInterrupted
	case !errors.Is(err, errReported):
		fmt.Fprintln(os.Stderr, err)
	}
	return exitFailure
}

// interruptible returns a context that the first Ctrl-C ends, so that a command
// can tidy up. A second one ends the program at once.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
