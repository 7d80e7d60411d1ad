//go:build !amd64

package kernel

// Available lists the paths that this CPU has, fastest first.
func Available() []Path { return []Path{Go} }

const noAssembly = "kernel: only the Go path exists on this CPU"

func (Path) nor([]uint64, []Tap)                  { panic(noAssembly) }
func (Path) norPair(_, _ []uint64, _, _, _ []Tap) { panic(noAssembly) }
func (Path) claim(_, _ []uint64, _ []Tap) bool    { panic(noAssembly) }
func (Path) count([]uint64) int                   { panic(noAssembly) }
func anyAVX2([]uint64) bool                       { panic(noAssembly) }
