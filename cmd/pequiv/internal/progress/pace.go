package progress

import (
	"fmt"
	"time"
)

const (
	// A share is stale, and no longer shown, when it has stood still for this long
	// and for several times its longest earlier pause: the work has moved on to
	// a step that reports none.
	leastStale  = 2 * time.Second
	stalePauses = 3
	// The time left is guessed only from this much of a step.
	leastSample = time.Second
)

// A pace follows the shares of one step after another. Times count from the run's start.
type pace struct {
	firstAt, lastAt time.Duration
	first, last     float64
	longestPause    time.Duration
}

// A reading is what to show. Its share and its seconds left are 0 if unknown.
type reading struct {
	elapsed time.Duration
	share   float64
	left    float64
}

func (p *pace) read(now time.Duration, share float64) reading {
	r := reading{elapsed: now}
	if !(0 < share && share < 1) {
		*p = pace{}
		return r
	}
	switch {
	case p.last == 0 || share < p.last: // a new step
		*p = pace{firstAt: now, lastAt: now, first: share, last: share}
	case share > p.last:
		p.longestPause = max(p.longestPause, now-p.lastAt)
		p.lastAt, p.last = now, share
	case now-p.lastAt > max(leastStale, stalePauses*p.longestPause):
		return r
	}
	r.share = share
	if taken := p.lastAt - p.firstAt; taken >= leastSample {
		r.left = taken.Seconds() * (1 - share) / (share - p.first)
	}
	return r
}

func (r reading) words(label, phase string) string {
	if phase != "" {
		label += ", " + phase
	}
	words := label + ": " + spell(r.elapsed.Seconds())
	if r.left > 0 {
		words += ", about " + spell(max(1, r.left)) + " left"
	}
	return words
}

// spell takes seconds, since the time left can be too long for a [time.Duration].
func spell(seconds float64) string {
	const minute, hour, day, year = 60, 60 * 60, 24 * 60 * 60, 365 * 24 * 60 * 60
	switch whole := int(seconds); {
	case seconds >= 2*year:
		return fmt.Sprintf("%.3g years", seconds/year)
	case seconds >= 2*day:
		return fmt.Sprintf("%d days", whole/day)
	case seconds >= hour:
		return fmt.Sprintf("%dh%02dm", whole/hour, whole%hour/minute)
	case seconds >= minute:
		return fmt.Sprintf("%dm%02ds", whole/minute, whole%minute)
	default:
		return fmt.Sprintf("%ds", whole)
	}
}
