package budget

// interval is in simple steps, such as reading a word: well under a
// millisecond, and still some thousand times what a look at a context costs.
const interval = 1 << 16

// A Meter spaces out looks at a context by the work done between them, since one
// round of a loop may take a nanosecond or a tenth of a second. The zero Meter is due at once.
type Meter struct{ left int }

// Due counts some steps of work, and reports whether it is time to look up.
func (m *Meter) Due(steps int) bool {
	m.left -= steps
	if m.left >= 0 {
		return false
	}
	m.left = interval
	return true
}

// Rested returns a Meter for work that has just looked up.
func Rested() Meter { return Meter{left: interval} }
