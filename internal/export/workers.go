package export

import (
	"context"
	"fmt"
	"iter"

	"golang.org/x/sync/errgroup"
)

// maxInFlight bounds the frames of one figure that are in memory at once.
const maxInFlight = 24

// Workers limits how many goroutines compute at once, over all the figures that
// share it.
type Workers struct {
	places chan struct{}
}

// NewWorkers makes n places, or one if n is less.
func NewWorkers(n int) *Workers { return &Workers{make(chan struct{}, max(n, 1))} }

// do runs work once a place is free, unless the context ends first. A panic is
// an error, so that it fails one figure and not the others.
func (w *Workers) do(ctx context.Context, work func() error) (err error) {
	w.places <- struct{}{}
	defer func() {
		<-w.places
		if r := recover(); r != nil {
			err = fmt.Errorf("internal error, which is a fault in figgen: %v", r)
		}
	}()
	if err := ctx.Err(); err != nil {
		return err
	}
	return work()
}

// A task does the work that needs no order, and gives the rest.
type task func() (then func() error, err error)

// inOrder runs tasks side by side, and what they give one at a time, in the
// order of the tasks. It stops at the first error.
func (w *Workers) inOrder(ctx context.Context, tasks iter.Seq[task]) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(min(2*cap(w.places), maxInFlight))
	last := make(chan struct{})
	close(last)
	for work := range tasks {
		if running.Err() != nil {
			break
		}
		turn, done := last, make(chan struct{})
		last = done
		group.Go(func() error {
			var then func() error
			if err := w.do(running, func() (err error) { then, err = work(); return err }); err != nil {
				return err
			}
			select {
			case <-turn:
			case <-running.Done():
			}
			if err := w.do(running, then); err != nil {
				return err
			}
			close(done)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}
