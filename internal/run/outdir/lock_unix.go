//go:build unix

package outdir

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

const noWait = unix.O_NONBLOCK

// lock takes an exclusive lock on file, and reports whether it got it. On a
// file system without locks it never does: writing then goes on unguarded, and
// no stage is taken for abandoned.
func lock(file *os.File, wait bool) bool {
	how := unix.LOCK_EX
	if !wait {
		how |= unix.LOCK_NB
	}
	for {
		if err := unix.Flock(int(file.Fd()), how); !errors.Is(err, unix.EINTR) {
			return err == nil
		}
	}
}
