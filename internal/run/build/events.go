package build

import (
	"sync"

	"github.com/fsnotify/fsnotify"
)

// A backlog takes events as they come, on a goroutine that does nothing else. On
// Windows, fsnotify answers Add and Remove on the goroutine that sends events, so
// a reader that called them would deadlock once its buffer was full.
type backlog struct {
	ready chan struct{} // holds a token when there may be something to take

	mu   sync.Mutex
	ops  map[string]fsnotify.Op // by name
	lost bool
}

// collect reads until a channel is closed.
func collect(events <-chan fsnotify.Event, failures <-chan error) *backlog {
	b := &backlog{ready: make(chan struct{}, 1), ops: map[string]fsnotify.Op{}}
	go func() {
		for {
			select {
			case event, open := <-events:
				if !open {
					return
				}
				if event.Op != fsnotify.Chmod { // which indexers and virus scanners cause all the time
					b.add(func() { b.ops[event.Name] |= event.Op })
				}
			case _, open := <-failures:
				if !open {
					return
				}
				b.add(func() { b.lost = true })
			}
		}
	}()
	return b
}

func (b *backlog) add(note func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	note()
	signal(b.ready)
}

// take gives what has happened to each name since the last call, and whether events were lost.
func (b *backlog) take() (ops map[string]fsnotify.Op, lost bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	ops, lost = b.ops, b.lost
	b.ops, b.lost = map[string]fsnotify.Op{}, false
	return ops, lost
}

// signal leaves a token in a channel that has room for one.
func signal(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
