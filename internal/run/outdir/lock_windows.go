package outdir

import (
	"os"

	"golang.org/x/sys/windows"
)

const noWait = 0 // a folder holds no pipes

// lock takes an exclusive lock on file, and reports whether it got it.
func lock(file *os.File, wait bool) bool {
	how := uint32(windows.LOCKFILE_EXCLUSIVE_LOCK)
	if !wait {
		how |= windows.LOCKFILE_FAIL_IMMEDIATELY
	}
	return windows.LockFileEx(windows.Handle(file.Fd()), how, 0, 1, 0, new(windows.Overlapped)) == nil
}
