package kernel

import "golang.org/x/sys/cpu"

//go:generate go run -C gen . -out ../vector_amd64.s -pkg kernel

// Available lists the paths that this CPU has, fastest first.
func Available() []Path {
	switch x := &cpu.X86; {
	case x.HasAVX512F && x.HasAVX512VBMI2 && x.HasAVX512VPOPCNTDQ:
		return []Path{AVX512, AVX512F, AVX2, Go}
	case x.HasAVX512F:
		return []Path{AVX512F, AVX2, Go}
	case x.HasAVX2:
		return []Path{AVX2, Go}
	}
	return []Path{Go}
}

func (p Path) nor(row []uint64, taps []Tap) {
	switch p {
	case AVX512:
		norAVX512(row, taps)
	case AVX512F:
		norAVX512F(row, taps)
	default:
		norAVX2(row, taps)
	}
}

func (p Path) norPair(row, diff []uint64, both, a, b []Tap) {
	switch p {
	case AVX512:
		norPairAVX512(row, diff, both, a, b)
	case AVX512F:
		norPairAVX512F(row, diff, both, a, b)
	default:
		norPairAVX2(row, diff, both, a, b)
	}
}

func (p Path) claim(row, open []uint64, taps []Tap) bool {
	switch p {
	case AVX512:
		return claimAVX512(row, open, taps)
	case AVX512F:
		return claimAVX512F(row, open, taps)
	default:
		return claimAVX2(row, open, taps)
	}
}

func (p Path) count(row []uint64) int {
	if p == AVX512 {
		return countAVX512(row)
	}
	return countAVX2(row)
}

// The assembly takes rows whose length is a positive multiple of Vector, but
// for anyAVX2, which takes any length from Vector up.

//go:noescape
func norAVX512(row []uint64, taps []Tap)

//go:noescape
func norAVX512F(row []uint64, taps []Tap)

//go:noescape
func norAVX2(row []uint64, taps []Tap)

//go:noescape
func norPairAVX512(row, diff []uint64, both, a, b []Tap)

//go:noescape
func norPairAVX512F(row, diff []uint64, both, a, b []Tap)

//go:noescape
func norPairAVX2(row, diff []uint64, both, a, b []Tap)

//go:noescape
func countAVX512(row []uint64) int

//go:noescape
func anyAVX2(row []uint64) bool

//go:noescape
func countAVX2(row []uint64) int

//go:noescape
func claimAVX512(row, open []uint64, taps []Tap) bool

//go:noescape
func claimAVX512F(row, open []uint64, taps []Tap) bool

//go:noescape
func claimAVX2(row, open []uint64, taps []Tap) bool
