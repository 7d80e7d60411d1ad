package bands

import "bytes"

// A trail names the last few periodic stretches that a word has entered, a byte
// for each. Strips alone forget how many signals cross a sector and in which order
// the sectors come, and so admit collisions that never happen.
type trail uint64

const bitsPerStretch = 8

// after returns the trail of the last so many stretches, once a strip has gained a letter.
func (t trail) after(longer strip, stretches int) trail {
	if stretches == 0 {
		return 0
	}
	entered := longer.rest()
	period := entered.period()
	if period == 0 || longer.at(0) == longer.at(period) {
		return t
	}
	var name uint64 // the same at whichever letter the stretch is entered
	for i := range period {
		name += mix(uint64(entered.at(i))<<16 + uint64(entered.at(i+1)))
	}
	return (t<<bitsPerStretch | trail(uint8(name))) & (1<<(bitsPerStretch*stretches) - 1)
}

// period is the least that a strip shows twice, or 0.
func (s strip) period() int {
	for p := 1; 2*p <= s.length(); p++ {
		if bytes.Equal(s[2*p:], s[:len(s)-2*p]) {
			return p
		}
	}
	return 0
}
