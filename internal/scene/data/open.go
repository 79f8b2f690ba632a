//go:build !js

package data

import "syscall"

// noWait keeps an open from waiting, should a pipe have taken the file's place.
const noWait = syscall.O_NONBLOCK
