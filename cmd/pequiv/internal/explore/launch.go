package explore

import "context"

// Launch opens the page in a browser, which outlives pequiv. It may return only
// when that ends, and fails only if no browser has come for the page.
func (s *Server) Launch(ctx context.Context) error {
	err := launch(s.Address())
	if s.visited.Load() || ctx.Err() != nil {
		return nil
	}
	return err
}
