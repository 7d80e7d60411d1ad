package family

// A limiter is a polynomial that ends a loop once it is too large, provided that
// it cannot fall again within that loop.
type limiter struct {
	stop
	falls, grows counters
}

// limiters lists the excesses of the bounds, the entries and their total.
func (d *draft) limiters() (list []limiter) {
	add := func(p polynomial, heap int) {
		p = d.steady(p)
		if f, err := compile(p); err == nil {
			list = append(list, limiter{stop{f, heap}, d.falls(p), d.grows(p)})
		}
	}
	for _, excess := range d.excesses {
		add(excess, atZero)
	}
	total := polynomial{}
	for heap, entry := range d.entries {
		add(entry, heap)
		total = total.plus(entry)
	}
	add(total, atTotal)
	return list
}

// An ending is what surely stops a loop.
type ending byte

const (
	mayNotEnd ending = iota
	endsByHeaps
	endsByBounds
)

// loopOf makes the loop of a counter, round those of the other inner ones.
func loopOf(counter int, inner counters, limiters []limiter) loop {
	l := loop{counter: counter}
	for _, by := range limiters {
		if by.falls&inner != 0 {
			continue
		}
		l.stops = append(l.stops, by.stop)
		switch {
		case by.grows>>counter&1 == 0:
		case by.heap == atZero:
			l.ending = endsByBounds
		default:
			l.ending = max(l.ending, endsByHeaps)
		}
	}
	return l
}

// nest orders the loops from the outside in, with a given one innermost. A loop
// that ends still does with fewer inside it, so no choice need be taken back.
// It returns a counter whose loop may not end, or -1.
func nest(variables, innermost int, limiters []limiter) (loops []loop, open int) {
	for inner := counters(1)<<variables - 1; inner != 0; {
		var best *loop
		for counter := range variables {
			if inner>>counter&1 == 0 || counter == innermost && inner != 1<<innermost {
				continue
			}
			if l := loopOf(counter, inner, limiters); best == nil || l.ending > best.ending {
				best = &l
			}
		}
		if best.ending == mayNotEnd {
			return nil, best.counter
		}
		loops = append(loops, *best)
		inner &^= 1 << best.counter
	}
	return loops, -1
}
