package outdir

import "os"

// A browser has no folder to write to, and so no pipes and no locks.
const noWait = 0

func lock(*os.File, bool) bool { return false }
