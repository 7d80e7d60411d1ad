package engine

// Ways of working that tests force.
var (
	Plain      = Options{method: plainOnly}
	SmallTiles = Options{method: smallTiles, Threads: 3}
)
