package anim

import (
	"fmt"
	"math"
)

// Playback says what follows the last frame. The empty string means Loop.
type Playback string

// The kinds of playback.
const (
	Loop   Playback = "loop"   // start again from the first frame
	Once   Playback = "once"   // stop
	Bounce Playback = "bounce" // run back to the first frame, and start again
)

// A GIF counts time in hundredths of a second, in 16 bits. Browsers play a
// delay below minDelay as a tenth of a second.
const (
	ticksPerSecond = 100
	minDelay       = 2
	maxDelay       = math.MaxUint16
)

// Timing says how an animation plays.
type Timing struct {
	FPS      float64 // frames a second, at most 50
	Hold     float64 // extra seconds on the last frame; in a bounce, before running back
	Playback Playback
}

// Step is one frame of a GIF.
type Step struct {
	Frame int // which frame of the animation it shows, counted from 0
	Delay int // how long it stays, in hundredths of a second
}

// Steps gives one cycle of an animation of n frames, or an error if a GIF cannot
// keep that time. It rounds the running time rather than each delay, so 12
// frames a second is a mix of 8 and 9 hundredths and does not drift.
func (t Timing) Steps(n int) ([]Step, error) {
	if err := t.check(); err != nil {
		return nil, err
	}
	count := max(n, 0)
	if t.Playback == Bounce && n > 2 {
		count = 2*n - 2
	}
	steps := make([]Step, count)
	elapsed := 0
	for i := range steps {
		ticks := ticksPerSecond * float64(i+1) / t.FPS
		if i >= n-1 {
			ticks += math.Round(ticksPerSecond * t.Hold)
		}
		steps[i] = Step{Frame: min(i, 2*n-2-i), Delay: int(math.Round(ticks)) - elapsed}
		elapsed += steps[i].Delay
	}
	return steps, nil
}

func (t Timing) check() error {
	switch longest := math.Ceil(ticksPerSecond/t.FPS) + math.Round(ticksPerSecond*t.Hold); {
	case !(t.FPS > 0 && t.FPS <= ticksPerSecond/minDelay):
		return fmt.Errorf("a GIF's rate must be above 0 and at most %d frames a second, not %g", ticksPerSecond/minDelay, t.FPS)
	case !(t.Hold >= 0):
		return fmt.Errorf("a GIF cannot hold its last frame for %g seconds", t.Hold)
	case longest > maxDelay:
		return fmt.Errorf("a GIF can show a frame for at most %g seconds, not %g", float64(maxDelay)/ticksPerSecond, longest/ticksPerSecond)
	case t.Playback != "" && t.Playback != Loop && t.Playback != Once && t.Playback != Bounce:
		return fmt.Errorf("playback %q is not %s, %s or %s", t.Playback, Loop, Once, Bounce)
	}
	return nil
}
