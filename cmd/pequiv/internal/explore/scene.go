package explore

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
)

// A scene is a question that has been read, with what has been found out about it.
type scene struct {
	question
	entries      []entry
	games        []*game.Game
	formula      *game.Formula
	formulaNotes []string
	result       atomic.Pointer[result]
}

// keptScenes is enough for going back a few steps.
const keptScenes = 16

// scenes are the latest, oldest first. Only the last may hold much memory.
type scenes struct {
	mutex sync.Mutex
	list  []*scene

	// The one subject, and the scene that it is of, belong to whoever has the turn to draw.
	subject *plot.Subject
	drawn   *scene
}

// use returns the scene of a question and makes it the latest. If there is none, it keeps fresh, which may be nil.
func (c *scenes) use(q question, fresh *scene) *scene {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if i := slices.IndexFunc(c.list, func(s *scene) bool { return s.equal(q) }); i >= 0 {
		fresh = c.list[i]
	}
	if fresh == nil {
		return nil
	}
	c.list = slices.DeleteFunc(c.list, func(s *scene) bool { return s == fresh || s.result.Load().heavy() })
	c.list = append(c.list, fresh)
	c.list = slices.Delete(c.list, 0, max(0, len(c.list)-keptScenes))
	return fresh
}

// memoryOfScene lets the games of all the scenes that are kept fit together.
func (s *Server) memoryOfScene() int64 { return max(1, s.options.Engine.MaxMemory/keptScenes) }

func (s *Server) sceneOf(ctx context.Context, q question) (*scene, error) {
	if known := s.scenes.use(q, nil); known != nil {
		return known, nil
	}
	fresh, err := q.scene(ctx, s.memoryOfScene())
	if err != nil {
		return nil, err
	}
	return s.scenes.use(q, fresh), nil
}

// withSubject lends the subject of a scene to draw.
func (s *Server) withSubject(ctx context.Context, on *scene, draw func(plot.Subject) error) error {
	if err := s.drawing.take(ctx); err != nil {
		return err
	}
	defer s.drawing.release()
	if s.scenes.drawn != on {
		var names []string
		for _, g := range on.games {
			names = append(names, words.Game(g))
		}
		subject, err := plot.NewSubject(on.games, names, s.options)
		if err != nil {
			return err
		}
		if on.formula != nil {
			subject.Against(on.formula)
		}
		s.scenes.subject, s.scenes.drawn = subject, on
	}
	if r := on.result.Load(); r != nil {
		s.scenes.subject.Show(r.solution)
	}
	return draw(*s.scenes.subject)
}
