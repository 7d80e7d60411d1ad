package expr

// Wrapped syntax is embedded in an exported type, which then exports nothing of it.
type Wrapped[T any] struct{ syntax T }

// Wrap hides some syntax.
func Wrap[T any](syntax T) Wrapped[T] { return Wrapped[T]{syntax} }

func (w Wrapped[T]) unwrap() T { return w.syntax }

// Unwrap returns the syntax of a type that embeds [Wrapped].
func Unwrap[T any](w interface{ unwrap() T }) T { return w.unwrap() }
