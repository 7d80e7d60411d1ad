package automata

import (
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Two prefixes of positions belong to one state if all their continuations have
// the same values. The continuations of u by k digits are the block of level k
// under u. So the learner takes prefixes shortest first, and calls each a new
// state unless its blocks are those of an old one, as far as the cube shows them.
// If the game has an automaton, a cube that is large enough gives the least one
// (Trakhtenbrot and Barzdin).

// A future is a prefix's blocks, from level 0 up.
type future []block

// A learner files the futures of its states in a tree, by their blocks.
type learner struct {
	*forest
	futures []future
	shapes  []*numeration.Shape
	edges   *index  // from a node of the tree, by a block; their numbers are nodes
	owners  []owner // for each node
}

type owner struct {
	state  int32 // the first whose future passes through a node
	shared bool  // there is a second
}

// learn returns the automaton that a cube suggests, or nil if the cube is too
// small. Where a prefix fits several states, only a bold learner picks one.
func (f *forest) learn(cube block, level int, bold bool) *claim.Automaton {
	defer f.Release(f.Held)
	l := learner{forest: f, edges: newIndex(2, f.attempt)}
	origin := make(future, level+1)
	origin[level] = cube
	for k := level; k > 0; k-- {
		origin[k-1] = f.part(origin[k], 0)
	}
	l.file(origin, f.Root)
	var a claim.Automaton
	longer := make(future, level)
	for state := 0; state < len(l.futures); state++ {
		own := l.futures[state]
		if len(own) == 1 {
			return nil
		}
		longer = longer[:len(own)-1]
		next := make(claim.Vector, f.Columns)
		for _, part := range l.shapes[state].Parts {
			for k := range longer {
				longer[k] = f.part(own[k+1], part.Column)
			}
			match := l.file(longer, part.Shape)
			if f.Err != nil || match.shared && !bold {
				return nil
			}
			next[part.Column] = int(match.state)
		}
		a.Next = append(a.Next, next)
		a.Values = append(a.Values, int(valueOf(own[0])))
	}
	if f.Err != nil {
		return nil
	}
	return &a
}

// file returns the state whose future starts with these blocks, and makes one if there is none.
func (l *learner) file(blocks future, shape *numeration.Shape) owner {
	node, fresh := ^int32(shape.Number), false // each shape has a root of its own
	path := make([]int32, 0, 64)
	for _, b := range blocks {
		node, fresh = l.edges.number([]int32{node, b})
		if l.Err != nil {
			return owner{}
		}
		if fresh {
			l.owners = append(l.owners, owner{state: int32(len(l.futures))})
		} else {
			path = append(path, node)
		}
	}
	if fresh {
		for _, old := range path {
			l.owners[old].shared = true
		}
		const bytesPerState = 128 // beside its future and its transitions
		l.Take(float64(bytesPerState + 4*len(blocks) + 8*l.Columns))
		l.shapes = append(l.shapes, shape)
		l.futures = append(l.futures, append(future(nil), blocks...))
	}
	return l.owners[node]
}
