package arith

// A Span is the whole numbers from Lo to Hi, both included.
type Span struct{ Lo, Hi int }

// Empty reports whether s has no number.
func (s Span) Empty() bool { return s.Lo > s.Hi }

// Meet is what two spans share.
func (s Span) Meet(t Span) Span { return Span{max(s.Lo, t.Lo), min(s.Hi, t.Hi)} }

// Where keeps the u with k·u ≤ most, of a span with none below 0.
func (s Span) Where(k, most int) Span {
	switch {
	case k == 1:
		s.Hi = min(s.Hi, most)
	case k == -1:
		s.Lo = max(s.Lo, -most)
	case k > 0:
		s.Hi = min(s.Hi, FloorDiv(most, k))
	case k < 0:
		if most < 0 { // or else it keeps every u from 0 up
			s.Lo = max(s.Lo, FloorDiv(-most-k-1, -k))
		}
	case most < 0:
		s.Hi = -1
	}
	return s
}
