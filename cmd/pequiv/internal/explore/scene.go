package explore

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

// A scene is a question that has been read, with what has been found out about it.
type scene struct {
	question
	entries []entry
	games   []*game.Game
	result  atomic.Pointer[result]
}

// keptScenes is enough for going back a few steps.
const keptScenes = 16

// scenes are the latest, oldest first. Only the last may hold much memory.
type scenes struct {
	mutex sync.Mutex
	list  []*scene

	// The one easel, and the scene that is on it, belong to whoever has the turn to draw.
	easel   *search.Easel
	onEasel *scene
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

func (s *Server) sceneOf(ctx context.Context, q question) (*scene, error) {
	if known := s.scenes.use(q, nil); known != nil {
		return known, nil
	}
	fresh, err := q.scene(ctx, s.options.Engine.MaxMemory)
	if err != nil {
		return nil, err
	}
	return s.scenes.use(q, fresh), nil
}

// withSubject lends the easel to draw, with the scene on it.
func (s *Server) withSubject(ctx context.Context, on *scene, draw func(plot.Subject) error) error {
	if err := s.drawing.take(ctx); err != nil {
		return err
	}
	defer s.drawing.release()
	if s.scenes.onEasel != on {
		var second *game.Game
		if len(on.games) == 2 {
			second = on.games[1]
		}
		easel, err := search.NewEasel(on.games[0], second, s.options)
		if err != nil {
			return err
		}
		s.scenes.easel, s.scenes.onEasel = easel, on
	}
	subject := plot.Subject{Easel: s.scenes.easel, Games: on.games}
	for _, g := range on.games {
		subject.Names = append(subject.Names, plot.Spell(g))
	}
	if r := on.result.Load(); r != nil {
		subject.Easel.Adopt(r.solution)
		subject.Sectors = r.Sectors
	}
	return draw(subject)
}
